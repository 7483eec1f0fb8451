#!/usr/bin/env bash
# Gives our outputs to xmllint and GMT, and tries each stated limit under caps on memory and time.
set -euo pipefail
deno test --no-check --allow-all tests/formats/slow/other_programs.ts
timeout 300 deno test --no-check --allow-all tests/formats/slow/limits.ts
