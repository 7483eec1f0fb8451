import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { kaganAngle, readMechanisms, solveControlFile } from "../../mod.ts";
import { EXAMPLE_FILES } from "../../lib/synthetic/example_files.ts";
import { median } from "../../lib/records/quantile.ts";
import { exampleInputs } from "../../lib/synthetic/examples.ts";
import { fixture, FIXTURES, scope } from "../api/support.ts";
import { hashfm } from "../support/command.ts";
import { temporaryFolder } from "../support/sources.ts";

const change = (path, edit) => Deno.writeTextFileSync(path, edit(Deno.readTextFileSync(path)));

Deno.test("the command holds every fixture", () => {
  const names = Array.from(Deno.readDirSync(FIXTURES), ({ name }) => name);
  assert.deepEqual(Object.keys(EXAMPLE_FILES).sort(), names.sort());
});

Deno.test("the fixtures are what their generator gives; deno task fixtures renews them", () => {
  for (const [name, text] of exampleInputs()) assert.ok(text === EXAMPLE_FILES[name], name);
});

for (const number of [1, 2, 3, 4, 5]) {
  Deno.test(`example ${number} recovers the mechanisms that it was made from`, async () => {
    const truth = await Array.fromAsync(readMechanisms(fixture("truth.csv"), { scope }));
    const results = await Array.fromAsync(
      solveControlFile(fixture(`example${number}.inp`), { scope }),
    );
    const errors = (grades) =>
      results.filter(({ grade }) => grades.includes(grade)).map(({ id, solutions }) =>
        kaganAngle(solutions[0], truth.find((event) => event.id === id))
      );
    // Two random mechanisms lie a median of 78° apart.
    assert.ok(errors("ABCD").length >= 0.8 * results.length);
    assert.ok(median(errors("ABCD")) <= 20, `median ${median(errors("ABCD"))}°`);
    assert.ok(median(errors("A")) <= 15, `median of grade A ${median(errors("A"))}°`);
  });
}

Deno.test("example writes a folder that verifies, and keeps a file that was edited", async () => {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const at = (name) => folder.at("hashfm-example", name);
  const { code, stdout } = await hashfm(["example"], { cwd });
  assert.equal(code, 0);
  assert.match(stdout, /^7007 +\d+ +F /m);
  assert.match(stdout, /^7012 +\d+ +E /m);
  assert.equal(stdout.match(/^7019 /gm).length, 2);
  assert.deepEqual(Deno.readFileSync(at("test1.out")), Deno.readFileSync(at("example1.out")));
  const verified = await hashfm(["verify", "hashfm-example"], { cwd });
  assert.match(verified.stdout, /1 passed, 0 failed, 4 not in/);

  change(at("example1.inp"), (text) => `${text}\n`);
  const again = await hashfm(["example"], { cwd });
  assert.equal(again.code, 1);
  assert.match(again.said, /example1\.inp: it differs/);
  assert.ok(Deno.readTextFileSync(at("example1.inp")).endsWith("\n\n"));
});

Deno.test("verify passes", async () => {
  const { code, stdout } = await hashfm(["verify"]);
  assert.equal(code, 0);
  assert.equal(stdout.match(/ ok .*byte for byte/g).length, 5);
});

Deno.test("verify fails each example whose stored output is changed", async () => {
  using folder = temporaryFolder();
  cpSync(FIXTURES, folder.path, { recursive: true });
  change(folder.at("example1.out"), (text) => text.replace(/ A /, " B "));
  change(folder.at("example2.out"), (text) => text.replace(/.*\n$/, ""));
  change(folder.at("example3.out"), (text) => text + text);
  Deno.removeSync(folder.at("example4.out"));
  const { code, stdout } = await hashfm(["verify", folder.path]);
  assert.equal(code, 1);
  assert.deepEqual(stdout.match(/FAILED|\bok\b/g), ["FAILED", "FAILED", "FAILED", "FAILED", "ok"]);
});

Deno.test("verify names the line of a stored output that it cannot read", async () => {
  using folder = temporaryFolder();
  cpSync(FIXTURES, folder.path, { recursive: true });
  for (const n of [2, 3, 4, 5]) Deno.removeSync(folder.at(`example${n}.inp`));
  change(folder.at("example1.inp"), (text) => `${text}\n`);
  change(folder.at("example1.out"), (text) => `${text.slice(0, 136)}1x3${text.slice(139)}`);
  const { stdout } = await hashfm(["verify", folder.path]);
  assert.match(stdout.replace(/\s+/g, " "), /example1\.out:1, columns 137-139: found "1x3"/);
});

Deno.test("verify holds other folders to events, polarity counts and angles", async () => {
  using folder = temporaryFolder();
  cpSync(FIXTURES, folder.path, { recursive: true });
  for (const n of [1, 2, 3, 4, 5]) change(folder.at(`example${n}.inp`), (text) => `${text}\n`);
  const overwrite = (start, value) => (text) =>
    text.replace(/^.+$/gm, (line) => line.slice(0, start) + value + line.slice(start + 3));
  change(folder.at("example1.out"), (text) => text.replace(/^.*\n/, ""));
  change(folder.at("example2.out"), overwrite(153, " 99"));
  change(folder.at("example4.out"), overwrite(132, " 10"));
  const { code, stdout } = await hashfm(["verify", folder.path]);
  const said = stdout.replace(/\s+/g, " ");
  assert.equal(code, 1);
  assert.match(said, /1 FAILED event 7001 is solved in only one/);
  assert.match(said, /2 FAILED event 7001 has \d+ polarities, not 99/);
  assert.match(said, /3 ok 1 event, .* Only the first event is compared/);
  assert.match(said, /4 FAILED \d+ events, same polarity counts, median Kagan angle \d\d/);
  assert.match(said, /5 ok /);
});
