// A test of the radius on real picks: solve each event from two halves of its sites. If both radii
// are right, the two solutions lie within √(r₁² + r₂²) of each other about nine times in ten.

import { doubleCoupleOf } from "../../lib/mechanism/planes.ts";
import { pRadiation, rayVector } from "../../lib/mechanism/radiation.ts";
import { Random } from "../../lib/rays/random.ts";
import { type EventRecord, kaganAngle, type SolveOptions } from "../../mod.ts";
import { LIKELIHOOD, solveAll } from "./catalogs.ts";
import { realSamples, type Sample } from "./samples.ts";
import { degrees, percent, printHeading, printRow } from "./tables.ts";

const SPLITS = 20;
/** Nearly any two mechanisms keep a wider promise than this, so it tests nothing. */
const WIDEST_PROMISE = 80;

/** The two solutions of one event. Angles are in degrees. */
export interface Pair {
  apart: number;
  promised: number;
}

/** A station is in the same half for all events, so that each half learns from its own picks. */
async function pairsOf(
  { events, network }: Sample,
  split: number,
  options: SolveOptions,
): Promise<Pair[]> {
  const halfOf = (station: string): number =>
    new Random(`${split}/${station}`).uniform() < 0.5 ? 0 : 1;
  const [first, second] = await Array.fromAsync([0, 1], (half) =>
    solveAll(
      events.map((event) => ({
        ...event,
        polarities: event.polarities.filter(({ station }) => halfOf(station) === half),
      })),
      { ...network, ...options },
    ));
  return first.flatMap(({ solutions: [a] }, at) => {
    const [b] = second[at].solutions;
    return a && b
      ? [{ apart: kaganAngle(a, b), promised: Math.hypot(a.radius90!, b.radius90!) }]
      : [];
  });
}

/** Each event's solution is taken for its truth, and gives new picks with the default noise. */
export async function syntheticTwin(
  { name, events, network }: Sample,
  seed: number,
): Promise<Sample> {
  const random = new Random(`twin/${seed}`);
  const results = await solveAll(events, { ...network, ...LIKELIHOOD });
  const twins = results.filter(({ solutions }) => solutions.length > 0).map(
    (result): EventRecord => {
      const couple = doubleCoupleOf(result.solutions[0]);
      const polarities = result.polarities.map((pick) => {
        const { station, channel, emergent, azimuth, takeoff } = pick;
        const { azimuthSpread: azimuthError, takeoffSpread: takeoffError } = pick;
        const stray = new Random(`twin/${seed}/${result.id}/${station}`);
        const ray = rayVector(
          azimuth + azimuthError * stray.normal(),
          takeoff + takeoffError * stray.normal(),
        );
        const isWrong = random.uniform() < (emergent ? 0.25 : 0.1);
        const polarity = pRadiation(couple, ray) > 0 === isWrong ? -1 : 1;
        return {
          station,
          channel,
          emergent,
          azimuth,
          takeoff,
          azimuthError,
          takeoffError,
          polarity,
        };
      });
      return { id: result.id, polarities };
    },
  );
  return { name, events: twins, network: {} };
}

export async function halvesOf(
  sampleOf: (split: number) => Sample | Promise<Sample>,
  options: SolveOptions,
  splits = SPLITS,
): Promise<Pair[]> {
  const pairs: Pair[] = [];
  for (let split = 0; split < splits; split++) {
    pairs.push(...await pairsOf(await sampleOf(split), split, options));
  }
  return pairs;
}

export function keptCount(pairs: Pair[]): number {
  return pairs.filter(({ apart, promised }) => apart <= promised).length;
}

export function telling(pairs: Pair[]): Pair[] {
  return pairs.filter(({ promised }) => promised <= WIDEST_PROMISE);
}

export function pairCells(pairs: Pair[]): (string | number)[] {
  const narrow = telling(pairs);
  return [
    pairs.length,
    degrees(pairs.map(({ apart }) => apart)),
    percent(keptCount(pairs), pairs.length),
    narrow.length,
    percent(keptCount(narrow), narrow.length),
  ];
}

export async function studyHalves(): Promise<void> {
  const narrow = [`Pairs that promise at most ${WIDEST_PROMISE}°`, "Kept"];
  printHeading("Two halves", "Sample", "Run", "Pairs", "Apart", "Kept", ...narrow);
  for (const sample of await realSamples()) {
    const runs = {
      "`standard`": () => halvesOf(() => sample, {}),
      "`likelihood`": () => halvesOf(() => sample, LIKELIHOOD),
      "`--learn`": () => halvesOf(() => sample, { ...LIKELIHOOD, learn: true }),
      "synthetic, `likelihood`": () =>
        halvesOf((split) => syntheticTwin(sample, split), LIKELIHOOD),
    };
    for (const [name, run] of Object.entries(runs)) {
      printRow(sample.name, name, ...pairCells(await run()));
    }
  }
}
