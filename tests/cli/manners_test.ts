import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Arguments } from "../../lib/cli/command.ts";
import { commandHelp } from "../../lib/cli/help.ts";
import { COMMANDS } from "../../lib/cli/main.ts";
import { COMMAND as SOLVE } from "../../lib/cli/solve.ts";
import { VERSION } from "../../mod.ts";
import { fixture } from "../api/support.ts";
import { CLI, hashfm } from "../support/command.ts";
import { temporaryFolder } from "../support/sources.ts";

const flagsOf = (command) => Object.assign({}, ...Object.values(command.flags));
const tooWide = (text) => text.split("\n").filter((line) => line.length > 80);

Deno.test("every help fits 80 columns, and has examples with real flags", async () => {
  for (const [name, { load }] of Object.entries(COMMANDS)) {
    const { COMMAND: command } = await load();
    assert.deepEqual(tooWide(commandHelp(name, command)), []);
    const examples = command.examples.join("\n").replaceAll("\\\n", "").split("\n");
    const own = examples.filter((line) => line.startsWith(`hashfm ${name}`));
    assert.ok(own.length > 0, name);
    for (const line of own) new Arguments(line.split(" ").slice(2), flagsOf(command));
  }
  const { code, stdout } = await hashfm(["--help"]);
  assert.deepEqual([code, tooWide(stdout)], [0, []]);
  assert.match((await hashfm(["help", "run"])).stdout, /^Usage: hashfm run /);
  assert.equal((await hashfm(["--version"])).stdout, `hashfm ${VERSION}\n`);
});

Deno.test("a mistyped flag gets a suggestion, and is never taken for another", () => {
  const mistakes = {
    "--trails 3": /Did you mean --trials\?/,
    "--max_distance=3": /Did you mean --max-distance\?/,
    "--models a": /Did you mean --model\?/,
    "-trials 3": /Did you mean --trials\?/,
    "-output a.csv": /Did you mean --output\?/,
    "--nmc 3": /Did you mean --trials\?/,
    "--max-agap 3": /Did you mean --max-azimuthal-gap\?/,
    "-o -q": /-o needs a value/,
    "--png=yes": /takes no value/,
    "--seed 1 --seed 2": /given twice/,
  };
  for (const [line, message] of Object.entries(mistakes)) {
    assert.throws(() => new Arguments(line.split(" "), flagsOf(SOLVE)), message);
  }
});

Deno.test("bad usage exits with 2 and a hint, bad input with 1, both with no stack", async () => {
  const cases = [
    [["slove"], 2, /Did you mean solve\?/],
    [["example1.inp"], 2, /is for hashfm run/],
    [["--threads", "2", "run"], 2, /Options come after the command/],
    [["run"], 2, /Usage: hashfm run/],
    [["solve", "a", "--method", "hash12"], 2, /Did you mean hash1\.2\?/],
    [["solve", "absent.csv"], 1, /absent\.csv: there is no such file/],
  ];
  for (const [args, status, message] of cases) {
    const { code, stdout, stderr } = await hashfm(args);
    assert.deepEqual([code, stdout], [status, ""]);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  }
});

Deno.test("a control file's paths may have spaces, accents and backslashes", async () => {
  using folder = temporaryFolder();
  const at = (...parts) => folder.at("Été à Añasco", ...parts);
  Deno.mkdirSync(at("données brutes"), { recursive: true });
  Deno.copyFileSync(fixture("valley.reverse"), at("données brutes", "polarités inversées"));
  Deno.copyFileSync(fixture("valley1.phase"), at("données brutes", "séismes, 2021.phase"));
  const control = [
    ".\\données brutes\\polarités inversées",
    "données brutes/séismes, 2021.phase   ! the picks",
    "mes résultats\\mécanismes.out",
    '"mes résultats\\plans acceptables.out"',
    ...Deno.readTextFileSync(fixture("example1.inp")).split("\n").slice(4),
  ].join("\r\n");
  const latin1 = Uint8Array.from(control, (letter) => letter.charCodeAt(0));
  for (const bytes of [new TextEncoder().encode(control), latin1]) {
    Deno.writeFileSync(at("contrôle 1.inp"), bytes);
    const { code, stderr } = await hashfm(["run", at("contrôle 1.inp"), "-q"], {
      cwd: folder.path,
    });
    assert.deepEqual([code, stderr], [0, ""]);
    assert.ok(existsSync(at("mes résultats", "plans acceptables.out")));
    assert.deepEqual(
      Deno.readFileSync(at("mes résultats", "mécanismes.out")),
      Deno.readFileSync(fixture("example1.out")),
    );
    Deno.removeSync(at("mes résultats"), { recursive: true });
  }
});

async function intoClosedPipe(args, cwd) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "--allow-read", "--allow-write", CLI, ...args],
    cwd,
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  await child.stdout.cancel();
  const stderr = await new Response(child.stderr).text();
  return [(await child.status).code, stderr];
}

Deno.test("output into a closed pipe ends the command quietly", async () => {
  const commands = [
    ["--help"],
    ["solve", fixture("valley1.phase"), "--format", "jsonl", "--threads", "2", "-q"],
    ["compare", fixture("truth.csv"), fixture("example1.out")],
  ];
  for (const args of commands) assert.deepEqual(await intoClosedPipe(args), [0, ""]);
});

Deno.test("a closed pipe does not cost a run its other outputs", async () => {
  using folder = temporaryFolder();
  const args = ["solve", fixture("valley1.phase"), "--left-out", "left.csv", "-q"];
  assert.deepEqual(await intoClosedPipe(args, folder.path), [0, ""]);
  assert.match(Deno.readTextFileSync(folder.at("left.csv")), /^7012,/m);
});

Deno.test("a report carries the run's warnings, for those who never see the terminal", async () => {
  using folder = temporaryFolder();
  const picks = fileURLToPath(new URL("../../fixtures/valley1.phase", import.meta.url));
  const flags = ["--trials", "1", "--grid", "30", "--report", folder.at("report.html")];
  for (const pole of ["down", "up"]) {
    await hashfm(["solve", picks, "--takeoff-from", pole, ...flags]);
    const report = Deno.readTextFileSync(folder.at("report.html"));
    assert.equal(/Warning: [^<]*wrong pole/.test(report), pole === "up");
  }
});
