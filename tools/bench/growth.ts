// How the time of one event grows with its picks, trials and grid: deno task bench growth

import { type Settings, solveEvent } from "../../mod.ts";
import { gridOf } from "../../lib/search/grid.ts";
import { Synthesizer } from "../../lib/synthetic/earthquakes.ts";
import { syntheticRegion } from "../../lib/synthetic/region.ts";
import { printHeading, printRow } from "../accuracy/tables.ts";
import { startTimer } from "./support/timer.ts";

const EVENTS = 8;
const PASSES = 3;
const USUAL = { picks: 40, trials: 30, gridSpacing: 5 };
const CASES = [
  USUAL,
  ...[400, 4000].map((picks) => ({ ...USUAL, picks })),
  ...[300, 3000].map((trials) => ({ ...USUAL, trials })),
  ...[2, 1].map((gridSpacing) => ({ ...USUAL, gridSpacing })),
];
const synthesizer = new Synthesizer(syntheticRegion({ stations: 4000 }), 0);

/** Processor time, so that other work on the machine counts little. */
function millisecondsOf(picks: number, ratios: number, settings: Partial<Settings>): number {
  const events = Array.from(
    { length: EVENTS },
    (_, index) => synthesizer.picked(synthesizer.earthquake(index), { picks, ratios }),
  );
  let least = Infinity;
  for (let pass = 0; pass < PASSES; pass++) {
    const elapsed = startTimer();
    for (const event of events) {
      solveEvent(event, { ...settings, maxAzimuthalGap: 360, maxTakeoffGap: 360 });
    }
    least = Math.min(least, 1000 * elapsed().cpuSeconds / EVENTS);
  }
  return least;
}

function sizeOf({ picks, trials, gridSpacing }: typeof USUAL): number {
  return picks * trials * gridOf(gridSpacing).size;
}

const timesOf = ({ picks, ...settings }: typeof USUAL): number[] =>
  [0, picks / 4].map((ratios) => millisecondsOf(picks, ratios, settings));
// The first rounds compile the code.
for (let round = 0; round < 8; round++) timesOf(USUAL);
const usual = timesOf(USUAL);
const columns = ["Polarities, ms", "Growth", "With S/P ratios, ms", "Growth"];
printHeading("Processor time of one event", "Picks", "Trials", "Grid", "Job", ...columns);
for (const job of CASES) {
  const times = (job === USUAL ? usual : timesOf(job)).flatMap((
    ms,
    index,
  ) => [ms.toFixed(1), (ms / usual[index]).toFixed(1)]);
  const size = (sizeOf(job) / sizeOf(USUAL)).toFixed(0);
  printRow(job.picks, job.trials, `${job.gridSpacing}°`, size, ...times);
}
