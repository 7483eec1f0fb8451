#!/usr/bin/env bash
# `deno compile` downloads a runtime, which CI cannot. So the program is compiled twice: by an old
# Deno that is its own runtime, to run it, and by today's, to look at what it holds and may do.
source tests/ship/support.sh
file=$work/hashfm
OLD_RUNTIME=$work/runtime HASHFM_COMPILER=$checkout/tests/ship/old_runtime.sh \
  says "5 passed, 0 failed" deno task --quiet compile
mv dist/hashfm-linux-x64 "$file"
rm -r "$work/runtime"
mkdir "$work"/{home,tmp}
compiled() { unshare --map-root-user --net env -i HOME="$work/home" TMPDIR="$work/tmp" "$file" "$@"; }
equals_source compiled

# Today's Deno stands in for the runtime. That result cannot run hashfm, which the task must notice.
DENORT_BIN=$(deno eval 'console.log(Deno.execPath())') \
  fails_with "does not pass hashfm verify" deno task --quiet compile
mv dist/hashfm-linux-x64 "$file"
EXECUTABLE=$file deno test --no-check --allow-all tests/ship/executable.ts
