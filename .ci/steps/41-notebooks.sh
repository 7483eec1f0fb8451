#!/usr/bin/env bash
# Executes every notebook in the Deno kernel on both sets of data, and uses one in Chromium.
set -euo pipefail
unset HASH_EXAMPLES
deno task notebooks --check
HASH_EXAMPLES="$HASHFM_CONFORMANCE/reference/hash-1.2" deno task notebooks --check
deno test --no-check --allow-all tests/jupyter/browser/notebook.ts
deno test --no-check --allow-all tests/jupyter/slow/exercises.ts
