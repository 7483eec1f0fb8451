// The fitted constants of lib/network. Each loss compares what is learned from small synthetic
// catalogues, in which the priors matter, with what was planted in them.

import { Random } from "../../../lib/rays/random.ts";
import { wrongChance } from "../../../lib/likelihood/input.ts";
import { checkStations, type EventRecord, type NetworkCheck } from "../../../mod.ts";
import { catalogOf, LIKELIHOOD, solveAll } from "../catalogs.ts";
import { keysOf, type Repeaters, repeaters, repeaterScores } from "../repeaters.ts";
import type { FittedConstant } from "./constant.ts";

/** A sound sensor that is called reversed costs as much as this many reversals that are missed. */
const COST_OF_FALSE_ALARM = 5;

async function checked(events: EventRecord[]): Promise<NetworkCheck> {
  return await checkStations(await solveAll(events, LIKELIHOOD));
}

async function meanOver(
  name: string,
  count: number,
  lossOf: (key: string, at: number, random: Random) => Promise<number>,
): Promise<number> {
  let sum = 0;
  for (const [at, key] of keysOf("tuning", name, count).entries()) {
    sum += await lossOf(key, at, new Random(key));
  }
  return sum / count;
}

const FAMILIES: Partial<Repeaters>[] = [
  { sensors: 40, scatter: 5, events: 60 },
  { sensors: 40, takeoffError: 15, wrongShare: 0.03, scatter: 5, events: 60 },
  { families: 5, scatter: 5, inOnePlace: true },
  { backgroundShare: 1 },
];

/** Two sensors are reversed throughout, one up to a day, and one for a period. */
function verdictLoss(): Promise<number> {
  return meanOver("verdicts", 32, async (key, at, random) => {
    const { events } = repeaters(key, FAMILIES[at % FAMILIES.length]);
    const [first, length] = [0.5, 0.3].map((part) => events.length * part * random.uniform());
    const days: Record<string, number[]> = {
      S1: [0, Infinity],
      S2: [0, Infinity],
      S3: [0, 15 + first],
      S4: [first, first + 15 + length],
    };
    events.forEach(({ polarities }, day) => {
      for (const pick of polarities) {
        if (day >= days[pick.station]?.[0] && day < days[pick.station][1]) pick.polarity *= -1;
      }
    });
    const called = (await checked(events)).sensors.filter(({ verdict }) => verdict === "reversed");
    const found = called.filter(({ station }) => station in days).length;
    return Object.keys(days).length - found + COST_OF_FALSE_ALARM * (called.length - found);
  });
}

/** The mean Kullback-Leibler divergence of the learned chance that a pick is wrong. */
function shareLoss(): Promise<number> {
  return meanOver("shares", 24, async (key, at, random) => {
    const recipe = { region: { stations: 40 }, picks: { wrongShare: 0, picks: 25 } };
    const { events, region } = catalogOf(key, at % 2 ? 100 : 30, recipe);
    const typical = 1.5 + 1.5 * random.uniform();
    const spread = [0.1, 0.4, 0.8][at % 3];
    const emergentWeight = 0.1 + 0.9 * random.uniform();
    const shares = new Map(region.stations.map(({ station }) => {
      const share = 1 / (1 + Math.exp(typical + spread * random.normal()));
      const fate = random.uniform();
      return [station, fate < 0.03 ? 1 - share : fate < 0.08 ? 0.5 * random.uniform() : share];
    }));
    const picks = events.flatMap(({ polarities }) => polarities).map((pick) => {
      pick.emergent = random.uniform() < 0.2;
      const truth = wrongChance(shares.get(pick.station)!, pick.emergent ? emergentWeight : 1);
      if (random.uniform() < truth) pick.polarity *= -1;
      return { ...pick, truth };
    });
    const noise = (await checked(events)).noise!;
    const weight = noise.classes.find(({ name }) => name === "emergent")!.weight;
    return picks.reduce((sum, { station, emergent, truth }) => {
      const row = noise.sensors.find((row) => row.station === station);
      const learned = wrongChance(row?.wrongShare ?? noise.wrongShare!, emergent ? weight : 1);
      return sum + truth * Math.log(truth / learned) +
        (1 - truth) * Math.log((1 - truth) / (1 - learned));
    }, 0) / picks.length;
  });
}

function scatterLoss(): Promise<number> {
  return meanOver("scatter", 32, async (key, at) => {
    const scatter = [0, 4, 10, 18][at % 4];
    const { events } = catalogOf(key, 40, { picks: { takeoffNoise: Math.hypot(5, scatter) } });
    for (const pick of events.flatMap(({ polarities }) => polarities)) pick.takeoffError = 5;
    return ((await checked(events)).noise!.takeoffScatter! - scatter) ** 2;
  });
}

function spreadLoss(): Promise<number> {
  return meanOver("spreads", 8, async (key, _, random) => {
    const recipe = { region: { stations: 30 }, picks: { ratios: 20, ratioNoise: 0 } };
    const { events, region } = catalogOf(key, 60, recipe);
    const spreads = new Map(
      region.stations.map(({ station }) => [station, 0.3 * Math.exp(0.25 * random.normal())]),
    );
    for (const pick of events.flatMap(({ ratios }) => ratios!)) {
      pick.ratio *= 10 ** (spreads.get(pick.station)! * random.normal());
    }
    const { sensors } = (await checked(events)).noise!;
    return sensors.reduce(
      (sum, row) => sum + Math.log(row.ratioSpread! / spreads.get(row.station)!) ** 2,
      0,
    ) / sensors.length;
  });
}

/** The rays are worse than stated, as in a fault zone. */
function errorLoss(): Promise<number> {
  return meanOver("errors", 32, async (key, at) => {
    const pickedShare = [0.25, 0.5, 0.75, 1][at % 4];
    const { learned } = await repeaterScores([key], {
      ...{ events: 60, sensors: Math.round(20 / pickedShare), pickedShare },
      ...{ takeoffError: 15, azimuthError: 10, scatter: 3 },
    });
    return learned.reduce((sum, { error }) => sum + error, 0) / learned.length;
  });
}

function fittedTo(
  criterion: string,
  loss: FittedConstant["loss"],
  constants: [file: string, name: string, candidates: number[]][],
): FittedConstant[] {
  return constants.map(([file, name, candidates]) => ({
    ...{ file: `lib/network/${file}.ts`, name, candidates, criterion, loss },
    guard: { file: "tests/network/constants_test.ts", filter: name },
  }));
}

export const NETWORK_CONSTANTS: FittedConstant[] = [
  ...fittedTo(`missed reversals, and ${COST_OF_FALSE_ALARM} for each false alarm`, verdictLoss, [
    ["families", "JOINING_CORRELATION", [0.6, 0.95]],
    ["looks", "LEAST_TESTED_CORRELATION", [0.15, 0.6]],
    ["verdicts", "PRIOR_CHANGE_CHANCE", [0.02, 0.5]],
    ["verdicts", "MARGIN_OF_LOOKS", [1, 10]],
    ["reversals", "LEAST_RAY_SPREAD", [0, 10]],
    ["stretches", "PRIOR_THROUGHOUT", [0.1, 0.6]],
    ["stretches", "PRIOR_AT_ONE_END", [0.03, 0.3]],
    ["stretches", "SHORTEST_MEAN_LENGTH", [6, 96]],
  ]),
  ...fittedTo("divergence from the true chances of a wrong polarity", shareLoss, [
    ["looks", "SELECTION_GAIN", [0, 3]],
    ["looks", "PRIOR_REVERSED_SHARE", [0.005, 0.08]],
    ["polarity_noise", "PRIOR_OUTLIER_SHARE", [0.01, 0.2]],
    ["polarity_noise", "PRIOR_LOG_ODDS_SPREAD", [0.2, 0.8]],
    ["polarity_noise", "PRIOR_SENSOR_COUNT", [3, 40]],
    ["polarity_noise", "PRIOR_WEIGHT_SPREAD", [0.1, 1.5]],
    ["polarity_noise", "DAMPING", [0, 0.7]],
  ]),
  ...fittedTo("squared error of the scatter", scatterLoss, [
    ["scatter", "PRIOR_MEAN_SCATTER", [3, 20]],
  ]),
  ...fittedTo("squared error of ln(S/P spread)", spreadLoss, [
    ["corrections", "PRIOR_RATIO_COUNT", [5, 80]],
  ]),
  ...fittedTo("mean error of repeaters, in degrees", errorLoss, [
    ["stack", "MOST_OVERLAP", [0.3, 1]],
    ["stack", "BEST_RELIABILITY", [0.6, 0.99]],
  ]),
];
