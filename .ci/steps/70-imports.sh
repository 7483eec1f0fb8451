#!/usr/bin/env bash
# Imports run one way, and no file is dead.
set -euo pipefail
deno run --allow-all tools/check_imports.ts
