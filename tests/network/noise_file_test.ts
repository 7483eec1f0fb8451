import assert from "node:assert/strict";
import { createScope, readNoise, writeNoise } from "../../mod.ts";
import { temporaryFolder } from "../support/sources.ts";

/** Files of this version must always open. */
const VERSION_1 = `\
level,station,network,location,channel,class,wrong_share,weight,takeoff_scatter,sp_correction,sp_spread,polarities,ratios,after_reversals,noise_version
network,,,,,,0.12,,4.5,0.1,0.31,900,40,,1
class,,,,,emergent,,0.45,,,,300,,,1
sensor,KAVA,SY,--,HHZ,,0.96,,,-0.25,0.2,80,12,yes,1
sensor,007,,,,,0.04,,,,,,,,1
`;
const NOISE = {
  wrongShare: 0.12,
  takeoffScatter: 4.5,
  ratioCorrection: 0.1,
  ratioSpread: 0.31,
  polarityCount: 900,
  ratioCount: 40,
  classes: [{ name: "emergent", weight: 0.45, polarityCount: 300 }],
  sensors: [{
    ...{ station: "KAVA", network: "SY", location: "", channel: "HHZ", afterReversals: true },
    ...{ wrongShare: 0.96, ratioCorrection: -0.25, ratioSpread: 0.2 },
    ...{ polarityCount: 80, ratioCount: 12 },
  }, { station: "007", wrongShare: 0.04 }],
};

async function read(text) {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at("noise.csv"), text);
  return await readNoise(folder.at("noise.csv"), { scope: createScope({ read: [folder.path] }) });
}

Deno.test("a noise file of version 1 is read", async () => {
  assert.deepEqual(await read(VERSION_1), NOISE);
});

Deno.test("a noise file of version 2 carries all that was learned", async () => {
  const reversedPeriods = [
    { startMs: Date.UTC(2022, 0, 3, 4, 5, 6, 70), endMs: Date.UTC(2022, 1, 1) },
    { startMs: Date.UTC(2023, 0, 1) },
  ];
  const noise = {
    ...NOISE,
    effectiveCount: 55,
    sensors: [{ ...NOISE.sensors[0], reversedPeriods }, { ...NOISE.sensors[1], undecided: true }],
  };
  const text = `\
level,station,network,location,channel,class,wrong_share,weight,takeoff_scatter,sp_correction,sp_spread,polarities,ratios,after_reversals,noise_version,start_time,end_time,effective_polarities,undecided
network,,,,,,0.12,,4.5,0.1,0.31,900,40,,2,,,55,
class,,,,,emergent,,0.45,,,,300,,,2,,,,
sensor,KAVA,SY,--,HHZ,,0.96,,,-0.25,0.2,80,12,yes,2,,,,
reversal,KAVA,SY,--,HHZ,,,,,,,,,,2,2022-01-03 04:05:06.070,2022-02-01 00:00:00.000,,
reversal,KAVA,SY,--,HHZ,,,,,,,,,,2,2023-01-01 00:00:00.000,,,
sensor,007,,,,,0.04,,,,,,,,2,,,,yes
`;
  using folder = temporaryFolder();
  const scope = createScope({ write: [folder.path] });
  await writeNoise(folder.at("noise.csv"), { sensors: [], noise }, { scope });
  assert.equal(Deno.readTextFileSync(folder.at("noise.csv")), text);
  assert.deepEqual(await read(text), noise);
  await assert.rejects(read(text.replace("2023-01-01 00:00:00.000", "")), /csv:6: a reversal row/);
});

Deno.test("a noise file may come from a spreadsheet, or be typed with few columns", async () => {
  const german = VERSION_1.replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", "\r\n");
  assert.deepEqual(await read(`\ufeffsep=;\r\nOur network\r\n${german};;;\r\n`), NOISE);
  assert.equal((await read(german.replace("900", "2.900"))).polarityCount, 2900);
  assert.deepEqual(
    await read("# by hand\nStation, Level, wrong_share, noise_version\nKAVA, Sensor, 0.5,\n"),
    { classes: [], sensors: [{ station: "KAVA", wrongShare: 0.5 }] },
  );
});

Deno.test("a faulty noise file is refused, with its line and the cause", async () => {
  const faults = [
    ["40,,1", "40,,3", /csv:2: .*A newer hashfm/],
    ["0.96", "96", /csv:4: .*wrong_share.*0 to 1/],
    ["0.12", "0.7", /csv:2: .*wrong_share.*0 to 0.5/],
    ["wrong_share", "wrong_shares", /csv:1: .*wrong_shares.*wrong_share/],
    ["emergent", "emergant", /csv:3: .*class.*Did you mean emergent/],
    ["0.04,,", "0.04,1,", /csv:5: .*weight.*only a class row/],
    ["007,,,", "KAVA,SY,--,HHZ", /csv:5: .*also in line 4/],
    ["0.04,,,,,,,,1", "0.04", /csv:5: .*found 7 cells/],
  ];
  for (const [right, wrong, cause] of faults) {
    await assert.rejects(read(VERSION_1.replace(right, wrong)), cause);
  }
});
