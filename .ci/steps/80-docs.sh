#!/usr/bin/env bash
# The exports' comments and their examples, then every code block and link of the manual.
set -euo pipefail
deno doc --lint mod.ts cli.ts lib/plot/mod.ts lib/jupyter/mod.ts lib/run/worker.ts
# Deno imports all of a file's exports into its examples, which noUnusedLocals would refuse.
deno test --doc --no-check --allow-all $(grep -rl '^ \* ```ts' mod.ts lib)
# The recipes need ObsPy. With neither it nor micromamba, they are reported as skipped.
source .ci/obspy.sh
# The README's commands, the tests among them, must work with no outside data.
env -u HASHFM_CONFORMANCE deno task --quiet docs README.md
deno task --quiet docs CHANGELOG.md CONTRIBUTING.md $(find docs -name '*.md' | sort)
