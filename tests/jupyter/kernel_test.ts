import assert from "node:assert/strict";
import { resolve } from "node:path";
import { temporaryFolder } from "../support/sources.ts";

function install(env, ...flags) {
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", ...flags, "cli.ts", "kernel", "install"],
    env: { NO_COLOR: "1", JUPYTER_DATA_DIR: "", ...env },
  }).outputSync();
  const decoder = new TextDecoder();
  return { success, text: decoder.decode(stdout) + decoder.decode(stderr) };
}

Deno.test("kernel install registers this Deno, and says what to type next", () => {
  using folder = temporaryFolder();
  const { success, text } = install({ JUPYTER_DATA_DIR: folder.at("new") }, "--allow-all");
  assert.ok(success, text);
  const { argv } = JSON.parse(Deno.readTextFileSync(folder.at("new/kernels/hashfm/kernel.json")));
  assert.deepEqual([argv[0], argv[1], argv.at(-1)], [
    Deno.execPath(),
    "jupyter",
    "{connection_file}",
  ]);
  assert.ok(text.includes(`{ "links": [${JSON.stringify(resolve("."))}] }`), text);
  assert.match(text, /import \* as hashfm from "@hashfm\/hashfm\/jupyter"/);
});

Deno.test("kernel install names the flag that it lacks", () => {
  using folder = temporaryFolder();
  const env = { JUPYTER_DATA_DIR: folder.path };
  assert.match(install(env, "--allow-read", "--allow-write").text, /--allow-env=JUPYTER_DATA_DIR/);
  assert.match(install(env, "--allow-read", "--allow-env").text, /--allow-write=/);
});
