#!/usr/bin/env bash
# Takes each release from git, and holds today's code to what that release ran and stored.
set -euo pipefail
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

against() {
  local version=$1 commit=$2 old=$work/$1
  mkdir -p "$old/source" "$old/work" && git archive "$commit" | tar -x -C "$old/source"
  earlier() { deno run --quiet --allow-read --allow-write "$old/source/cli.ts" "$@"; }
  today() { deno run --quiet --allow-read --allow-write "$checkout/cli.ts" "$@"; }
  cd "$old/work"
  mkdir data && cp "$old"/source/fixtures/* data

  echo "A program of $version has the same types and the same output."
  cp "$checkout/tests/releases/$version.ts" program.ts
  for side in "$old/source" "$checkout"; do
    rm -rf out && mkdir out
    echo "{ \"links\": [\"$side\"], \"unstable\": [\"raw-imports\"], \"lock\": false }" >deno.json
    deno run --quiet --check --allow-read --allow-write program.ts >"$(basename "$side").txt"
  done
  rm deno.json
  diff source.txt "$(basename "$checkout").txt"
  (($(wc -l <source.txt) > 10))

  echo "Its result files are read, with every solution."
  earlier synth -q -n 60 --format nordic --ratios 12 --out-dir in
  local solve=(solve in/picks.nor --amplitudes in/amplitudes.csv --trials 5 --quiet)
  for shard in 1 2; do earlier "${solve[@]}" --shard $shard/2 -o $shard.gz; done
  for format in csv jsonl hash fpfit nordic quakeml gmt; do
    earlier merge -q 1.gz 2.gz --format $format -o stored.$format
    earlier compare stored.$format in/truth.csv -o earlier.csv 2>/dev/null
    today compare stored.$format in/truth.csv -o today.csv 2>/dev/null
    cmp earlier.csv today.csv
  done

  echo "Its shards merge to the same bytes, but for new columns and fields."
  for format in hash fpfit nordic gmt; do
    today merge -q 1.gz 2.gz --format $format | cmp - stored.$format
  done
  today merge -q 1.gz 2.gz | cut -d, -f "1-$(head -n 1 stored.csv | tr , '\n' | wc -l)" >merged.csv
  cut -d, -f "1-$(head -n 1 stored.csv | tr , '\n' | wc -l)" stored.csv | cmp - merged.csv
  today merge -q 1.gz 2.gz --format jsonl | tail -n +2 | cmp - <(tail -n +2 stored.jsonl)
  for shard in 1 2; do earlier run -q data/example2.inp --out-dir shards --shard $shard/2; done
  today merge -q shards/*
  cmp shards/test2.out data/example2.out

  echo "The lists of its station check give the same mechanisms."
  local traced=(data/valley4.phase --stations data/valley4.stations --model data/crust1.vz --quiet)
  for ending in csv txt; do
    earlier stations "${traced[@]}" -o sensors.csv --write-reversals reversals.$ending
    earlier stations in/picks.nor --amplitudes in/amplitudes.csv -q -o sensors.csv \
      --write-corrections corrections.$ending
    [[ $(grep -c . corrections.$ending) -gt 5 && -s reversals.$ending ]]
    for side in earlier today; do
      $side solve "${traced[@]}" --reversals reversals.$ending --format hash >$side.out
      $side "${solve[@]}" --corrections corrections.$ending --format hash >>$side.out
    done
    cmp earlier.out today.out
  done
  [[ $version == 1.0.0 ]] || noise_file
  cd "$checkout"
}

# The mechanisms may differ, since a release may correct the likelihood. What the file says may not.
noise_file() {
  echo "Its noise file is read whole, and gives each pick the same chance and correction."
  local picks=(noisy/picks.csv --amplitudes noisy/amplitudes.csv --quiet)
  earlier synth -q -n 300 --ratios 12 --out-dir noisy
  awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
    NR == 2 { reversed = $at["station"] }
    NR > 1 && $at["station"] == reversed { $at["p_polarity"] *= -1 } 1' noisy/picks.csv >flipped.csv
  mv flipped.csv noisy/picks.csv
  earlier stations "${picks[@]}" -o sensors.csv --write-noise noise.csv
  for side in earlier today; do
    $side solve "${picks[@]}" --noise noise.csv --format jsonl |
      grep -oE '"(reversed|wrongChance|correction)":[^,}]*' >$side.txt
  done
  cmp earlier.txt today.txt
  grep -q '"reversed":true' today.txt && grep -q correction today.txt
}

against 1.0.0 cb48091
against 1.1.0 bae8989
