import assert from "node:assert/strict";
import { createScope, solveFiles } from "../../mod.ts";
import { temporaryFolder } from "../support/sources.ts";

/** Each text starts at its column, counted from 1. */
function card(...fields) {
  return fields.reduce((line, [column, text]) => line.padEnd(column - 1) + text, "");
}

const CODES = [0, 0, 0, 1, 1, 2, 2, 3, 4];
const lines = (pickLine) => CODES.map((code, at) => pickLine(`ST${at}`, code, `${100 + 25 * at}`));

const FILES = {
  hypoinverse: [
    card([1, "202403011200 50037 1712121 3977  630"], [137, "      4711"]),
    ...lines((name, code, azimuth) =>
      card([1, name], [6, "SY  HHZ IPU"], [17, `${code}202403011200 700`], [75, " 100 95"], [
        92,
        azimuth,
      ])
    ),
    card([63, "      4711"]),
  ],
  nordic: [
    card([2, "2024  3 1 1200  5.0 L  37.285-121.663  6.3"], [80, "1"]),
    " STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ7",
    ...lines((name, code, azimuth) =>
      card([2, name], [7, "HZ IP"], [15, `${code || " "} C 12 0  7.00`], [59, "95"], [74, "10"], [
        77,
        `${azimuth} `,
      ])
    ),
    "",
  ],
};

async function solved(format, options) {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at("picks"), `${FILES[format].join("\n")}\n`);
  const scope = createScope({ read: [folder.path] });
  const settings = { method: "likelihood", threads: 1, onWarning() {}, ...options };
  const [result] = await Array.fromAsync(
    solveFiles({ picks: folder.at("picks") }, { scope, ...settings }),
  );
  assert.ok(result.omitted.every(({ reason }) => reason === "low-quality"));
  return result;
}

Deno.test("maxWeightCode sets the limit, and each format keeps its default", async () => {
  for (const [format, byDefault] of [["hypoinverse", 5], ["nordic", 9]]) {
    const counts = [];
    for (const maxWeightCode of [undefined, 0, 2, 4]) {
      counts.push((await solved(format, { maxWeightCode })).polarities.length);
    }
    assert.deepEqual(counts, [byDefault, 3, 7, 9], format);
  }
});

Deno.test("each weight code has its own class in a noise model", async () => {
  const classes = [["impulsive", 2], ["impulsive code 2", 0], ["emergent code 2", 0]]
    .map(([name, weight]) => ({ name, weight }));
  const noise = { wrongShare: 0.25, classes, sensors: [] };
  const chances = async (format) =>
    (await solved(format, { maxWeightCode: 3, noise })).polarities
      .map(({ wrongChance }) => Math.round(100 * wrongChance));
  assert.deepEqual(await chances("hypoinverse"), [10, 10, 10, 37, 37, 50, 50, 37]);
  assert.deepEqual(await chances("nordic"), [10, 10, 10, 10, 10, 50, 50, 10]);
});
