import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { CHECKOUT } from "../../tools/checkout.ts";
import { hashfm } from "../support/command.ts";

const fixture = (name) => `${CHECKOUT}/fixtures/${name}`;
const INPUTS = [
  fixture("valley4.phase"),
  ...["--stations", fixture("valley4.stations"), "--model", fixture("crust1.vz"), "--grid", "15"],
];
const reversedIn = ({ stdout }) =>
  parse(stdout, { columns: true }).filter(({ verdict }) => verdict === "reversed")
    .map(({ station }) => station);

async function inFolder(use) {
  const cwd = Deno.makeTempDirSync();
  try {
    await use(cwd);
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
}

Deno.test("stations finds the example's reversals, and reads the list that it writes", () =>
  inFolder(async (cwd) => {
    const planted = Deno.readTextFileSync(fixture("valley4.reverse")).match(/^[A-Z]+/gm);
    const first = await hashfm(["stations", ...INPUTS, "--write-reversals", "found"], { cwd });
    assert.equal(first.code, 0);
    assert.deepEqual(reversedIn(first), planted);
    assert.match(first.said, /Wrote found Checked 80 sensors: 2 reversed/);
    const second = await hashfm(["stations", ...INPUTS, "--reversals", "found", "-q"], { cwd });
    assert.deepEqual([reversedIn(second), second.stderr], [[], ""]);
  }));

Deno.test("stations replaces no input, and says when it has no corrections to write", () =>
  inFolder(async (cwd) => {
    Deno.copyFileSync(fixture("valley4.reverse"), `${cwd}/list`);
    const same = ["--reversals", "list", "--write-reversals", "list"];
    const refused = await hashfm(["stations", ...INPUTS, ...same], { cwd });
    assert.deepEqual([refused.code, refused.stdout], [1, ""]);
    assert.match(refused.said, /it is an input of this run/);
    const { said } = await hashfm(["stations", ...INPUTS, "--write-corrections", "sp"], { cwd });
    assert.match(said, /No sensor has 10 S\/P ratios/);
  }));
