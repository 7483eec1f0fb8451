#!/usr/bin/env bash
# dist/hashfm on a bare machine: an empty home, no network, and only the tools that the manual names.
source tests/ship/support.sh
deno task --quiet bundle
mkdir "$work"/{tools,home,tmp,field}
for tool in cksum chmod find gzip id mkdir mktemp mv rm tail tar uname; do
  ln -s "$(command -v $tool)" "$work/tools"
done
cp dist/hashfm "$work/field"
cp dist/hashfm "$work"
file=$work/field/hashfm
bare() { unshare --map-root-user --net env -i PATH="$work/tools" HOME="$work/home" TMPDIR="$work/tmp" "$@"; }
shipped() { bare "$file" "$@"; }

equals_source shipped

cd "$work"
cache=$work/home/.cache/hashfm
program=$(echo "$cache"/*)
[[ $(stat -c %a "$cache") == 700 && $(ls -A home) == .cache && -z $(ls -A tmp) ]]
lacks -rF --include='*.js' -e "$checkout/" -e /deno/npm/ "$program"
passed "the cache is private, and the program names no path of this machine"

for chunk in $(grep -lE '^// npm:(@observablehq|linkedom|@resvg|saxes|csv-|topojson)' "$program"/*.js); do
  echo 'console.error("a library loads");' >>"$chunk"
done
says "a library loads" shipped solve field/many/picks.xml -o out.csv
shipped run field/hashfm-example/example3.inp --out-dir out 2>said.txt
lacks "a library loads" said.txt
passed "a HASH run loads no library for figures, XML or CSV"

probe_worker "$program/worker.js"
says "worker may read: prompt" shipped solve field/many/picks.xml --threads 2 --trials 200 -o out.csv
passed "workers start, with no permission"

: >"$program/worker.js"
says hashfm shipped --version
[[ -s $program/worker.js ]]
passed "a damaged cache is unpacked again"

rm -r "$cache"
starts=()
for _ in 1 2 3; do
  says hashfm shipped --version &
  starts+=($!)
done
for start in "${starts[@]}"; do wait "$start"; done
[[ $(ls -A "$cache") == $(basename "$program") ]]
passed "three copies start together"

rm -r "$cache"
set -m
shipped --version &
set +m
until compgen -G "$cache/part.*/*/deno" >/dev/null || [[ -d $program ]]; do sleep 0.02; done
{ kill -KILL -- -$! && wait $!; } 2>/dev/null || true
touch -d yesterday "$cache"/part.*
says hashfm shipped --version
[[ $(ls -A "$cache") == $(basename "$program") ]]
passed "a start that was killed does no harm, and what it left is removed"

# A folder below a file cannot be made, even by root.
says hashfm bare HOME="$file/home" "$file" --version
rm -r tmp/hashfm-0
ln -s "$cache" tmp/hashfm-0
fails_with "is a link" bare HOME="$file/home" "$file" --version
fails_with "nowhere to unpack" bare HOME="$file/home" TMPDIR="$file/tmp" "$file" --version
on_disk() {
  mkdir -p disk
  HASHFM_CACHE=disk unshare --map-root-user --mount sh -c "mount -t tmpfs -o $1 none disk && $file --version"
}
fails_with "disk/hashfm: it has less than" on_disk size=20m
fails_with "disk/hashfm: programs may not run" on_disk noexec
truncate --size=-1000 hashfm
fails_with "cut or damaged" bare HASHFM_CACHE=elsewhere ./hashfm --version
passed "with no home it uses the temporary folder; with nowhere to write, or cut short, it says so"
