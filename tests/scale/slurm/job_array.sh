#!/usr/bin/env bash
# Runs docs/slurm/shard.sbatch as job arrays on a real Slurm, and compares with single runs.
set -euo pipefail
checkout=$PWD script=$PWD/docs/slurm/shard.sbatch
source tests/scale/slurm/cluster.sh
work=$(mktemp -d)
chmod 755 "$work"

finish() {
  local status=$?
  ((status == 0)) || tail -n 20 "$work"/*.log "$work"/cluster/*.log || true
  stop_cluster
  rm -rf "$work"
  exit "$status"
}
trap finish EXIT
trap 'exit 143' INT TERM

cd "$work"
mkdir bin
printf '#!/bin/bash\nexec deno run --quiet --allow-read --allow-write %q "$@"\n' \
  "$checkout/cli.ts" >bin/hashfm
chmod +x bin/hashfm
PATH=$work/bin:$PATH
start_cluster "$work/cluster"

echo "Four shards of solve, and a merge job that waits for them"
hashfm synth --quiet --events 400 --ratios 5 --out-dir data
solve=(solve data/picks.csv --catalog data/catalog.csv --amplitudes data/amplitudes.csv)
hashfm "${solve[@]}" --quiet -o single.jsonl
array=$(sbatch --parsable --array=1-4 "$script" 4 shards "${solve[@]}")
timeout 300 sbatch --wait --dependency="afterany:$array" --mem=1G --output=merge.log \
  --wrap 'hashfm merge shards/*.gz -o merged.jsonl'
cmp single.jsonl merged.jsonl
[[ $(wc -l <merged.jsonl) == 401 ]]

echo "A control file, of whose shards one is lost and rerun alone"
run=(run "$checkout/fixtures/example4.inp")
hashfm "${run[@]}" --quiet --out-dir single
timeout 300 sbatch --wait --array=1-4 "$script" 4 parts "${run[@]}"
rm parts/*-3-of-4.gz
if hashfm merge parts/*.gz --out-dir merged 2>refusal.log; then exit 1; fi
grep 'shard 3 of 4 is missing' refusal.log
timeout 300 sbatch --wait --array=3 "$script" 4 parts "${run[@]}"
hashfm merge parts/*.gz --quiet --out-dir merged
diff -r single merged
[[ -s merged/test4.out && -s merged/test4.out2 ]]
echo "Both merged to the bytes of a single run."
