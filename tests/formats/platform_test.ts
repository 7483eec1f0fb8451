import assert from "node:assert/strict";
import { expandPatterns } from "../../lib/files/patterns.ts";
import { fixed } from "../../lib/formats/fields/columns.ts";
import { CLI } from "../support/command.ts";
import { temporaryFolder } from "../support/sources.ts";

function run(program, ...args) {
  const { code, stderr } = new Deno.Command(program, { args }).outputSync();
  return { status: code, stderr: new TextDecoder().decode(stderr) };
}

Deno.test("patterns are expanded in order of name, and other words stay", () => {
  using folder = temporaryFolder();
  Deno.mkdirSync(folder.at("loc"));
  for (const name of ["b.hyp", "A.HYP", "a.hyp.bak", ".c.hyp"]) {
    Deno.writeTextFileSync(folder.at(`loc/${name}`), "");
  }
  const found = ["loc/A.HYP", "loc/b.hyp"].map((name) => folder.at(name));
  const words = ["solve", folder.at("loc/*.hyp"), folder.at("l?c/b.*"), folder.at("*.arc"), "-?"];
  assert.deepEqual(expandPatterns(words), ["solve", ...found, found[1], ...words.slice(3)]);
});

Deno.test("a file on standard input is not replaced by the output", () => {
  using folder = temporaryFolder();
  const [path, text] = [folder.at("p.csv"), "event_id,p_polarity,takeoff,azimuth\n1,1,30,40\n"];
  Deno.writeTextFileSync(path, text);
  const command = '"$0" run -RW --no-check "$1" solve - -o "$2" < "$2"';
  const { status, stderr } = run("sh", "-c", command, Deno.execPath(), CLI, path);
  assert.deepEqual([status, Deno.readTextFileSync(path)], [1, text]);
  assert.match(stderr, /it is an input/);
});

Deno.test("a Deno that lacks what we need is told which version to get", () => {
  const platform = new URL("../../lib/cli/platform.ts", import.meta.url);
  const { status, stderr } = run(
    Deno.execPath(),
    "eval",
    `delete Uint8Array.fromBase64; (await import("${platform}")).requireRecentDeno()`,
  );
  assert.equal(status, 1);
  assert.match(stderr, /needs Deno 2.5 or later/);
});

Deno.test("a negative magnitude keeps its sign in the narrow columns of HASH's outputs", () => {
  assert.deepEqual(
    [fixed(-0.3, 3, 1), fixed(-0.3, 5, 3), fixed(-1.2, 5, 3), fixed(0.3, 3, 1), fixed(-0.04, 3, 1)],
    ["-.3", "-.300", "-1.20", "0.3", "0.0"],
  );
});
