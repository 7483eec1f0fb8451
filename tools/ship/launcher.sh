#!/bin/sh
# hashfm @VERSION@ for @SYSTEM@: earthquake focal mechanisms. Run it with --help.
# A gzipped tar of the program and of Deno follows this script, and is unpacked once into a cache.

build=@BUILD@
files='@FILES@'

fail() {
  printf 'error: %s\n' "$@" >&2
  exit 1
}

# Cleaners of temporary folders remove single files, and a power cut leaves empty ones.
is_whole() {
  for file in $files; do [ -s "$1/$file" ] || return 1; done
}

# Whoever else could write to the cache would choose what we run.
is_ours() {
  [ -d "$1" ] && [ -O "$1" ] && [ ! -h "$1" ]
}

archive() {
  tail -n +@FIRST_LINE@ <"$0"
}

# Unpacks beside the final folder, then renames. Of two copies that start together, one wins.
unpack() {
  umask 077
  trap 'rm -rf "$part"' EXIT
  trap 'exit 130' HUP INT TERM
  part=
  problem() {
    echo "$1"
    exit 1
  }
  mkdir -p "$cache" || problem "it cannot be made"
  is_ours "$cache" || problem "it is a link, or belongs to someone else"
  chmod 700 "$cache"
  find "$cache" -maxdepth 1 -name 'part.*' -mmin +60 -exec rm -rf {} +
  part=$(mktemp -d "$cache/part.XXXXXX") || problem "it cannot be written"
  mkdir "$part/$build"
  archive | tar -xzmof - -C "$part/$build" && is_whole "$part/$build" ||
    problem "it has less than @MEGABYTES@ MB free, or tar and gzip are missing"
  [ -x "$part/$build/deno" ] || problem "programs may not run from there"
  "$part/$build/deno" --version >/dev/null ||
    problem "Deno does not start there; on Linux it needs glibc"
  [ -d "$cache/$build" ] && ! is_whole "$cache/$build" && mv "$cache/$build" "$part/damaged"
  mv "$part/$build" "$cache/"
  is_whole "$cache/$build" || problem "it cannot be written"
}

# Calls a function with each place for the cache, best first, until that succeeds.
try_caches() {
  if [ -n "${HASHFM_CACHE-}" ]; then
    cache=$HASHFM_CACHE/hashfm && $1
    return
  fi
  if [ -n "${XDG_CACHE_HOME-}${HOME-}" ]; then
    cache=${XDG_CACHE_HOME:-$HOME/.cache}/hashfm && $1 && return
  fi
  cache=${TMPDIR:-/tmp}/hashfm-$(id -u) && $1
}

is_unpacked() {
  is_ours "$cache" && is_whole "$cache/$build"
}

unpacks() {
  why=$(unpack 2>/dev/null </dev/null) && return
  problems="$problems
  $cache: $why"
  return 1
}

if ! try_caches is_unpacked; then
  [ "$(uname -sm)" = "@SYSTEM@" ] || fail "This copy of hashfm is for @SYSTEM@, not $(uname -sm)"
  [ "$(archive | cksum)" = "@CHECKSUM@" ] || fail "$0 is cut or damaged; copy it again, as binary"
  problems=
  try_caches unpacks || fail "hashfm has nowhere to unpack itself:$problems
Set HASHFM_CACHE to a folder of yours with @MEGABYTES@ MB free, from which programs may run."
fi

# Deno stops at a home that it cannot look into.
[ -d "${HOME-}" ] && [ -x "$HOME" ] || unset HOME
program=$cache/$build
export DENO_DIR="$program/cache" DENO_NO_UPDATE_CHECK=1 DENO_NO_PACKAGE_JSON=1 DENO_DISABLE_NODE_SHIM=1
exec "$program/deno" run --quiet --no-prompt --deny-import --config "$program/@CONFIG@" \
  @PERMISSIONS@ "$program/@MAIN@" "$@"
