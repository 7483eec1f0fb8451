#!/usr/bin/env bash
# Deno stands in for the runtime that `deno compile` would download. What results cannot run hashfm,
# but shows what a real executable would hold and be permitted.
source tests/ship/support.sh
built=$(DENORT_BIN=$(deno eval 'console.log(Deno.execPath())') deno task --quiet compile linux-x64)
echo "$built"
mv dist/hashfm-linux-x64 "$work/executable"
EXECUTABLE=$work/executable deno test --no-check --allow-all tests/ship/executable.ts
