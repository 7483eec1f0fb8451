// Looks into the executable that EXECUTABLE names, where Deno keeps its settings and files as text.

import assert from "node:assert/strict";
import { join } from "node:path";
import { PERMISSIONS } from "../../tools/checkout.ts";
import { buildProgram, PROGRAM } from "../../tools/ship/program.ts";
import { temporaryFolder } from "../support/sources.ts";

const bytes = Buffer.from(Deno.readFileSync(Deno.env.get("EXECUTABLE")));
const start = bytes.lastIndexOf('{"argv":');
const settings = JSON.parse(bytes.toString("utf8", start, start + bytes.readUInt32LE(start - 8)));

Deno.test("the executable may use files and a few variables, and nothing else", () => {
  const { allow_import: _, ...permissions } = settings.permissions;
  const granted = Object.entries(permissions).filter(([, value]) => value).map(([name, list]) =>
    `--${name.replace("_", "-")}${list.length > 0 ? `=${list}` : ""}`
  );
  assert.deepEqual(granted.sort(), [...PERMISSIONS, "--deny-import"].sort());
});

Deno.test("its workers are confined, with the flag that this needs", () => {
  assert.deepEqual(settings.unstable_config.features, ["worker-options"]);
  assert.match(settings.workspace_resolver.import_map.json, /hashfm-worker-options/);
});

Deno.test("it contains every file of the program", () => {
  using folder = temporaryFolder();
  buildProgram(folder.path);
  assert.equal(settings.entrypoint_key, PROGRAM.main);
  for (const { name } of Deno.readDirSync(folder.path)) {
    if (name === PROGRAM.config) continue;
    assert.ok(bytes.includes(Deno.readFileSync(join(folder.path, name)), start), name);
  }
});
