// Real traces and their analysts' first motions. No constant of the reader was fitted to them.

import assert from "node:assert/strict";
import { createScope, measureEvents } from "../../../mod.ts";
import { hashfm } from "../../support/command.ts";
import { conformanceTest, outside } from "../../support/conformance.ts";
import { folderWith } from "../scene.ts";

const path = (name) => outside("samples", "waveforms", name);
const JANUARY_18 = "corinth/2010.01.18-17.03.51";
const JANUARY_20 = "corinth/2010.01.20-08.10.27";

conformanceTest("85 % of the analysts' traces are decided, and 97 % of those agree", async () => {
  const all = { read: 0, decided: 0, agreed: 0 };
  for (
    const [picks, waveforms] of [[`${JANUARY_18}.phs`, JANUARY_18], [
      `${JANUARY_20}.phs`,
      JANUARY_20,
    ], ["ingv/Phases_file", "ingv/mseed"]]
  ) {
    const events = await Array.fromAsync(measureEvents(
      { picks: path(picks), waveforms: path(waveforms) },
      {
        scope: createScope({ read: [path("")] }),
        onWarning: (_, { code }) => assert.equal(code, "assumed-value"),
      },
    ));
    const read = events.flatMap(({ polarities }) => polarities)
      .filter(({ analystPolarity, onset }) =>
        analystPolarity !== 0 && onset.declined?.reason !== "no-trace"
      );
    const counts = {
      read: read.length,
      decided: read.filter(({ onset }) => onset.polarity !== 0).length,
      agreed: read.filter(({ analystPolarity, onset }) =>
        onset.polarity === analystPolarity
      ).length,
    };
    console.log(waveforms, counts);
    for (const name in all) all[name] += counts[name];
  }
  assert.equal(all.read, 113);
  assert.ok(all.decided >= 0.85 * all.read && all.agreed >= 0.97 * all.decided);
});

conformanceTest("the Corinth event of 20 January goes to a mechanism in two commands", async () => {
  using folder = folderWith({});
  const options = { cwd: folder.path };
  const measure = await hashfm([
    ...["measure", path(`${JANUARY_20}.phs`), "--catalog", path(`${JANUARY_20}.phs.h`)],
    ...["--stations", path("corinth/added.stations.csv"), "--waveforms", path(JANUARY_20)],
    ...["-o", "measured.csv", "--amplitudes-out", "sp.csv"],
  ], options);
  assert.equal(measure.code, 0, measure.stderr);
  // The stations leave a gap of 100°, which is too wide for the default method.
  const { stdout, stderr } = await hashfm([
    ...["solve", "measured.csv", "--amplitudes", "sp.csv", "--method", "likelihood"],
    ...["--model", path("corinth/added.model.txt"), "--format", "jsonl"],
  ], options);
  const { solutions: [best], polarities, ratios } = JSON.parse(stdout.trim().split("\n").at(-1));
  console.log(stderr, best);
  assert.deepEqual([polarities.length, ratios.length], [17, 13]);
  assert.ok(best.rake < -30 && best.rake > -150, "the Gulf of Corinth has normal faults");
});
