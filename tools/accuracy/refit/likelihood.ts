// The fitted constants of the likelihood. All events here have other seeds than those of the studies.

import { likelihoodInput } from "../../../lib/likelihood/input.ts";
import { likelihoods } from "../../../lib/likelihood/plain.ts";
import { doubleCoupleOf } from "../../../lib/mechanism/planes.ts";
import { predictedLogRatio, rayVector } from "../../../lib/mechanism/radiation.ts";
import { RADIANS_PER_DEGREE } from "../../../lib/mechanism/vector.ts";
import { Random } from "../../../lib/rays/random.ts";
import { randomMechanism } from "../../../lib/synthetic/mechanisms.ts";
import { arrayScores } from "../arrays.ts";
import { LIKELIHOOD } from "../catalogs.ts";
import { GIVEN, MISLED, OTHERS, type Scenario, TRACED } from "../scenarios.ts";
import { type Score, scoresOf } from "../scores.ts";
import { ARRAY_CASES } from "../shared_errors.ts";
import type { FittedConstant } from "./constant.ts";

const EVENTS = 600;
const ARRAY_SEEDS = { firstSeed: 1, seeds: 40, events: 5 };
const RATIOS = 40_000;

type Fit = Pick<FittedConstant, "criterion" | "loss">;

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** The interval score of ln(error). It is least for small radii that contain 90 % of the errors. */
function intervalScore(scores: Score[]): number {
  return mean(
    scores.map(({ error, radius }) =>
      Math.log(radius) + 10 * Math.max(0, Math.log(error / radius))
    ),
  );
}

/** Each case counts alike. Those of the arrays are chosen by their names. */
function onEvents(criterion: string, scenarios: Scenario[], arrays?: RegExp): Fit {
  return {
    criterion: `interval score, ${criterion}`,
    async loss(): Promise<number> {
      const ordinary = await Array.fromAsync(
        scenarios,
        (each) =>
          scoresOf({ ...each, seeds: "tuning", events: EVENTS, eventsPerNetwork: 50 }, LIKELIHOOD),
      );
      const shared = await Array.fromAsync(
        ARRAY_CASES.filter(({ name }) => arrays?.test(name)),
        (each) => arrayScores(each, ARRAY_SEEDS, LIKELIHOOD),
      );
      return mean([...ordinary, ...shared].map(intervalScore));
    },
  };
}

const ON_SINGLE_RATIOS: Fit = {
  criterion: "-ln likelihood of single ratios, on rays with errors of 4° to 10°",
  loss(): number {
    const random = new Random("refit/ratios");
    return mean(Array.from({ length: RATIOS }, () => {
      const couple = doubleCoupleOf(randomMechanism(random));
      const azimuth = 360 * random.uniform();
      const takeoff = Math.acos(2 * random.uniform() - 1) / RADIANS_PER_DEGREE;
      const takeoffSpread = 4 + 6 * random.uniform();
      const ray = rayVector(
        azimuth + 2 * random.normal(),
        takeoff + takeoffSpread * random.normal(),
      );
      const input = likelihoodInput({
        rays: [{ azimuth, takeoff, azimuthSpread: 2, takeoffSpread }],
        traced: true,
        polarities: [],
        logRatios: [predictedLogRatio(couple, ray) + 0.3 * random.normal()],
      }, { wrongChances: [], ratioSpreads: [0.3], takeoffScatter: 0 });
      return -Math.log(likelihoods([couple], input)[0]);
    }));
  },
};

const matching = (pattern: RegExp): Scenario[] =>
  [...OTHERS, ...MISLED].filter(({ name }) => pattern.test(name));

const ON_DENSE = onEvents(
  "ordinary networks and arrays",
  [GIVEN[1], GIVEN[2], TRACED[2]],
  /over 10 km|Square|30 nodes|1 km apart/,
);
const ON_RATIOS = onEvents("events with ratios", [GIVEN[4], TRACED[4]], /Fibre with S\/P/);
const ON_POOLS = onEvents(
  "picks on one ray",
  matching(/^Composite/),
  /ten runs|whole|misread apart/,
);
const ON_GIVEN = onEvents("given angles", [
  GIVEN[1],
  GIVEN[2],
  GIVEN[3],
  ...matching(/^True rays/),
]);
const ON_NOISE = onEvents("5 to 20 % wrong", [
  GIVEN[1],
  GIVEN[2],
  GIVEN[4],
  ...matching(/^(5|20) % wrong$/),
]);
const ON_MODELS = onEvents("right and wrong models", [
  TRACED[1],
  TRACED[2],
  ...matching(/^Traced in/),
]);

const RULES = "tests/likelihood/shared_errors_test.ts";
const NODAL_RATIO = { file: "tests/likelihood/kernel_test.ts", filter: "a ratio has the centre" };
const RADIUS = { file: "tests/likelihood/radius_test.ts", filter: "the formula" };
const figures = (filter: string): FittedConstant["guard"] => ({
  file: "tests/likelihood/slow/coverage.ts",
  filter: `likelihood: ${filter}`,
});

const ROWS: [file: string, name: string, candidates: number[], Fit, FittedConstant["guard"]][] = [
  ["likelihood/pools", "SAME_RAY", [2, 3, 4, 6, 9], ON_DENSE, { file: RULES, filter: "pooled by" }],
  ["likelihood/pools", "LEAST_COMMON_SHARE", [0.02, 0.1, 0.2, 0.5], ON_POOLS, {
    file: RULES,
    filter: "average away",
  }],
  ["likelihood/neighbors", "CORRELATION_RANGE", [15, 25, 35, 50, 70], ON_DENSE, {
    file: RULES,
    filter: "a fibre",
  }],
  ["likelihood/neighbors", "POLARITY_CORRELATION", [0.002, 0.007, 0.015, 0.03, 0.06], ON_DENSE, {
    file: RULES,
    filter: "a line of",
  }],
  ["likelihood/neighbors", "RATIO_CORRELATION", [0.005, 0.02, 0.05, 0.1, 0.2], ON_RATIOS, {
    file: RULES,
    filter: "a line of",
  }],
  [
    "likelihood/dispersion",
    "DISPERSION_PRIOR_PRECISION",
    [1, 4, 16],
    ON_NOISE,
    figures("20 % wrong"),
  ],
  ["likelihood/recenter", "BANDWIDTH", [0.5, 1.1, 1.8], ON_GIVEN, figures("150 polarities")],
  [
    "likelihood/recenter",
    "SHRINKAGE_GAIN",
    [0.8, 1.4, 2],
    ON_GIVEN,
    figures("150 polarities"),
  ],
  ["likelihood/radius", "COMMON_ERROR_OF_TRACED", [0.5, 1.25, 2], ON_MODELS, RADIUS],
  [
    "likelihood/radius",
    "COMMON_ERROR_OF_GIVEN",
    [0, 0.3, 0.6],
    onEvents("many given angles", [GIVEN[2], ...matching(/^150/)]),
    RADIUS,
  ],
  [
    "solve/likelihood_input",
    "SINGLE_MODEL_ERROR",
    [6, 12, 18],
    ON_MODELS,
    figures("Traced in a uniform"),
  ],
  [
    "likelihood/assembly/constants",
    "NODAL_OFFSET",
    [0.17, 0.25, 0.35],
    ON_SINGLE_RATIOS,
    NODAL_RATIO,
  ],
  [
    "likelihood/assembly/constants",
    "NODAL_SLOPE",
    [0.5, 0.68, 0.9],
    ON_SINGLE_RATIOS,
    NODAL_RATIO,
  ],
  [
    "likelihood/assembly/constants",
    "T_SCALE_SQUARED",
    [0.8, 0.9, 1],
    ON_SINGLE_RATIOS,
    NODAL_RATIO,
  ],
];

export const LIKELIHOOD_CONSTANTS = ROWS.map((
  [file, name, candidates, fit, guard],
): FittedConstant => (
  { file: `lib/${file}.ts`, name, candidates, ...fit, guard }
));
