#!/usr/bin/env bash
# What only a terminal shows: colour, progress, and help that follows its width.
source tests/ship/support.sh
cd "$work"
hashfm="deno run --quiet --allow-read --allow-write '$checkout/cli.ts'"
in_terminal() { script --quiet --return --command "$1" /dev/null; }
colour=$'\e\\[[0-9]*m'

unset NO_COLOR
fails_with "$colour" in_terminal "$hashfm slove"
for line in "NO_COLOR=1 $hashfm example" "NO_COLOR=1 $hashfm slove || true" "$hashfm example 2>&1 | cat"; do
  in_terminal "$line" >shown
  [[ -s shown ]]
  lacks "$colour" shown
done
passed "colour is for terminals, and obeys NO_COLOR"

from_source synth -n 1000 --out-dir . --quiet
says "events, .* a second" in_terminal "$hashfm solve picks.csv -o out.csv"
passed "a terminal shows progress"

in_terminal "stty cols 60; $hashfm solve --help" | tr -d '\r' | grep -v '^  hashfm ' >shown
(($(wc -L <shown) <= 60))
passed "help fits 60 columns, but for its examples"
