#!/usr/bin/env bash
# Takes the place of `deno compile`, with conda-forge's Deno 1.41.0, which is its own runtime and so
# needs no download. All that this old runtime needs is here: older syntax, and the built-ins that
# it lacks. $OLD_RUNTIME is a folder to install into.
set -euo pipefail
[[ -x $OLD_RUNTIME/bin/deno ]] || {
  micromamba create --yes --quiet --prefix "$OLD_RUNTIME" --channel conda-forge deno=1.41.0
  npm install --silent --prefix "$OLD_RUNTIME" esbuild@0.25 core-js@3 @pkgjs/parseargs@0.11 crc-32@1
} >&2

flags=()
for argument; do
  case $argument in
  --allow-* | --no-prompt | --output=*) flags+=("$argument") ;;
  esac
done
program=$(dirname "${!#}")
cd "$OLD_RUNTIME"

cat >built_ins.js <<'END'
import "core-js/actual/array/from-async";
import "core-js/actual/async-disposable-stack";
import "core-js/actual/disposable-stack";
import "core-js/actual/iterator";
import "core-js/actual/promise/try";
import "core-js/actual/promise/with-resolvers";
import "core-js/actual/set";
import "core-js/actual/typed-array";
import { Buffer } from "node:buffer";
import process from "node:process";
Object.assign(globalThis, { Buffer, global: globalThis, process });
// Plot would take this for a browser.
delete globalThis.window;
const { Deno: old } = globalThis;
const errors = { ...old.errors, NotCapable: old.errors.PermissionDenied };
const newer = { build: { ...old.build, standalone: true }, errors };
const own = Object.fromEntries(Object.entries(newer).map(([name, value]) => [name, { value }]));
Object.defineProperty(globalThis, "Deno", { value: Object.create(old, own) });
END
echo 'export * from "node:util"; export { parseArgs } from "@pkgjs/parseargs";' >util.js
echo 'export * from "node:zlib"; import { buf } from "crc-32"; export const crc32 = (b) => buf(b) >>> 0;' >zlib.js

esbuild() { node_modules/.bin/esbuild --log-level=error --format=esm --target=chrome120 "$@"; }
rm -rf lowered
esbuild "$program"/*.js --outdir=lowered
sed -i -E 's#"node:(util|zlib)"#"./\1.js"#' lowered/*.js
sed -i '1s|^\(#!.*\)\?|import "./built_ins.js";|' lowered/{cli,worker}.js
esbuild built_ins.js util.js zlib.js --bundle --external:node:* --outdir=lowered
DENORT_BIN=$PWD/bin/deno bin/deno compile --quiet --no-check --no-config "${flags[@]}" \
  --include lowered/worker.js lowered/cli.js
