// A test on real picks, whose true mechanisms nobody knows: hide a fifth of each event's stations,
// solve with the rest, and count the hidden polarities that the solution mispredicts.

import { doubleCoupleOf } from "../../lib/mechanism/planes.ts";
import { pRadiation, rayVector } from "../../lib/mechanism/radiation.ts";
import type { PolarityObservation, SolveOptions } from "../../mod.ts";
import { solveAll } from "./catalogs.ts";
import { realSamples, type Sample } from "./samples.ts";
import { percent, printHeading, printRow } from "./tables.ts";

const PARTS = 5;

/** The first is the one that the others are compared with. */
const METHODS: Record<string, SolveOptions> = {
  "`standard`": {},
  "`hash1.2`": { method: "hash1.2" },
  "`likelihood`": { method: "likelihood" },
  "`--learn`": { method: "likelihood", learn: true },
};

/** A station's picks are hidden together, since one channel would give away another. */
function stationsOfPart(picks: PolarityObservation[], part: number): Set<string> {
  const stations = [...new Set(picks.map(({ station }) => station))];
  return new Set(stations.filter((_, at) => at % PARTS === part));
}

/** For each event: how many polarities were hidden, and how many of them each method got wrong. */
async function countsOf(
  { events, network }: Sample,
): Promise<{ hidden: number; wrong: number[] }[]> {
  const whole = await solveAll(events, { ...network, method: "likelihood" });
  const counts = events.map(() => ({ hidden: 0, wrong: Object.keys(METHODS).map(() => 0) }));
  for (let part = 0; part < PARTS; part++) {
    const hiddenStations = whole.map(({ polarities }) => stationsOfPart(polarities, part));
    const rest = events.map((event, at) => ({
      ...event,
      polarities: event.polarities.filter(({ station }) => !hiddenStations[at].has(station)),
    }));
    const runs = await Array.fromAsync(
      Object.values(METHODS),
      (options) => solveAll(rest, { ...network, ...options }),
    );
    counts.forEach((count, at) => {
      if (runs.some((results) => results[at].solutions.length === 0)) return;
      const hidden = whole[at].polarities.filter(({ station }) => hiddenStations[at].has(station));
      count.hidden += hidden.length;
      runs.forEach((results, method) => {
        const couple = doubleCoupleOf(results[at].solutions[0]);
        count.wrong[method] += hidden.filter(({ azimuth, takeoff, polarity }) =>
          polarity * pRadiation(couple, rayVector(azimuth, takeoff)) < 0
        ).length;
      });
    });
  }
  return counts.filter(({ hidden }) => hidden > 0);
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export async function studyHiddenPolarities(): Promise<void> {
  printHeading(
    "Mispredicted polarities",
    "Sample",
    "Events",
    "Polarities",
    ...Object.keys(METHODS),
  );
  for (const sample of await realSamples()) {
    const counts = await countsOf(sample);
    const total = sum(counts.map(({ hidden }) => hidden));
    const cells = Object.keys(METHODS).map((_, method) => {
      const share = percent(sum(counts.map(({ wrong }) => wrong[method])), total);
      if (method === 0) return share;
      // The standard error of the difference from the first method, with events as the samples.
      const differences = counts.map(({ wrong }) => wrong[method] - wrong[0]);
      const mean = sum(differences) / counts.length;
      const error = Math.sqrt(sum(differences.map((each) => (each - mean) ** 2))) / total;
      return `${share} (± ${(100 * error).toFixed(1)})`;
    });
    printRow(sample.name, counts.length, total, ...cells);
  }
}
