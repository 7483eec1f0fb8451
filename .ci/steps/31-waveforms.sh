#!/usr/bin/env bash
# Compares the decoders with ObsPy and fuzzes them, and tries measure on real and synthetic onsets.
set -euo pipefail
source .ci/obspy.sh
has_obspy || { echo "This step needs ObsPy in \$HASHFM_PYTHON, or micromamba to install it."; exit 1; }
timeout 900 deno test --no-check --allow-all --parallel --v8-flags=--max-old-space-size=300 \
  tests/measure/slow/*.ts
