#!/usr/bin/env bash
# Compares maps and sections with those that GMT's meca and coupe draw of the same events.
set -euo pipefail
deno test --no-check --allow-all tests/plot/slow/gmt.ts
