#!/usr/bin/env bash
# Drives the report, and measures the figures' labels, in Chromium.
set -euo pipefail
deno test --no-check --allow-all tests/plot/browser/report.ts tests/plot/browser/report_marks.ts \
  tests/plot/browser/labels.ts
