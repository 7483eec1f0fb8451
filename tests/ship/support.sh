# What the checks of the shipped forms share. They run from the checkout, in a folder of their own.
set -Eeuo pipefail
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "Failed at line $LINENO: $BASH_COMMAND" >&2' ERR

passed() { echo "ok: $*"; }

from_source() { deno run --quiet --allow-read --allow-write "$checkout/cli.ts" "$@"; }

# fails_with PATTERN COMMAND...
fails_with() {
  local pattern=$1 said
  shift
  if said=$("$@" 2>&1); then said="it succeeded"; elif grep -q -- "$pattern" <<<"$said"; then return; fi
  echo "Expected $* to fail with \"$pattern\", but: $said" >&2
  return 1
}

# says PATTERN COMMAND...
says() {
  local pattern=$1 said
  shift
  said=$("$@" 2>&1) && grep -q -- "$pattern" <<<"$said" && return
  echo "Expected $* to say \"$pattern\", but: $said" >&2
  return 1
}

# Takes grep's arguments, and fails if it finds anything or cannot look.
lacks() {
  local status=0
  grep --files-with-matches "$@" || status=$?
  ((status == 1))
}

exercise() {
  local e=hashfm-example
  "$1" example 4
  "$1" verify
  "$1" verify "$HASHFM_CONFORMANCE/reference/hash-1.2"
  "$1" synth -n 300 --format quakeml --out-dir many
  "$1" solve many/picks.xml --threads 2 -o many.csv
  "$1" synth -n 300 --ratios 8 --out-dir table
  "$1" solve table/picks.csv --amplitudes table/amplitudes.csv --threads 2 -o table.csv
  "$1" compare many/truth.csv many.csv
  "$1" synth -n 2 --waveforms --out-dir traces
  "$1" measure traces/arrivals.csv --waveforms traces/waveforms -o measured.csv \
    --amplitudes-out sp.csv --plots onsets
  "$1" synth -n 3 --waveforms --out-dir waves
  "$1" measure waves/arrivals.csv --waveforms waves/waveforms -o measured.csv --amplitudes-out sp.csv
  "$1" example 3 --quiet
  "$1" solve $e/valley2.phase --stations $e/valley.stations --model $e/crust1.vz \
    --amplitudes $e/valley3.amp --threads 2 --report report.html --plots plots --png -o out.xml
  "$1" plot out.xml --figure map --color-by depth -o map.png
}

# Uses a shipped command in $work/field, and holds its files and messages to those of a clone.
equals_source() {
  mkdir -p "$work"/{field,source}
  (cd "$work/field" && exercise "$1" >said.txt 2>&1) || { cat "$work/field/said.txt"; exit 1; }
  (cd "$work/source" && exercise from_source >said.txt 2>&1)
  # A rake of exactly 180 takes its sign from the last bit of a sine, which differs between runtimes.
  sed -i 's/-180\.00/ 180.00/g' "$work"/{field,source}/hashfm-example/*.out2
  diff --brief --recursive --exclude=hashfm "$work/source" "$work/field"
  passed "$(find "$work/source" -type f | wc -l) files, messages included, equal those from source"
}

# Makes the worker in this file say whether it may read, once it has solved something.
probe_worker() { cat "$checkout/tests/ship/worker_probe.js" >>"$1"; }
