import assert from "node:assert/strict";
import * as fc from "fast-check";
import { doubleCoupleOf } from "../../lib/mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../../lib/mechanism/radiation.ts";
import { Random } from "../../lib/rays/random.ts";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";
import { gridOf } from "../../lib/search/grid.ts";
import { searchGrid, stopSearchesBy } from "../../lib/search/kernel.ts";
import { plainSearch } from "../../lib/search/plain_search.ts";
import { searchProblem } from "../../lib/solve/data.ts";
import { randomMechanism } from "../../lib/synthetic/mechanisms.ts";
import { holds } from "../support/checks.ts";

function problemOf(
  {
    seed,
    polarities,
    ratios = 0,
    trials,
    scatter,
    wrong,
    emergent = 0,
    weighted = false,
    share = 0.1,
  },
) {
  const random = new Random(String(seed));
  const couple = doubleCoupleOf(randomMechanism(random));
  const picks = polarities + ratios;
  const azimuths = new Float64Array(picks * trials);
  const takeoffs = new Float64Array(picks * trials);
  const rays = Array.from({ length: picks }, (_, pick) => {
    const azimuth = 360 * random.uniform();
    const takeoff = 180 * random.uniform();
    for (let trial = 0; trial < trials; trial++) {
      azimuths[pick * trials + trial] = azimuth + scatter[0] * random.normal();
      takeoffs[pick * trials + trial] = takeoff + scatter[1] * random.normal();
    }
    return rayVector(azimuth, takeoff);
  });
  const signs = rays.slice(0, polarities).map((ray) =>
    pRadiation(couple, ray) > 0 === random.uniform() < wrong ? -1 : 1
  );
  const data = {
    polarities: signs,
    emergent: signs.map(() => random.uniform() < emergent),
    weights: weighted ? signs.map(() => random.uniform()) : undefined,
    logRatios: rays.slice(polarities).map((ray) =>
      predictedLogRatio(couple, ray) + 4 * wrong * random.normal()
    ),
  };
  return searchProblem(data, { count: trials, azimuths, takeoffs }, {
    ...DEFAULT_SETTINGS,
    badPolarityShare: share,
  });
}

/** The kernel has single precision, so a ray within 1e-7 of a nodal plane may fall on either side. */
function assertAgree(spacing, shape) {
  const grid = gridOf(spacing);
  const problem = problemOf(shape);
  const listed = Array.from(searchGrid(grid, problem));
  const plain = new Set(plainSearch(grid, problem));
  assert.deepEqual(listed, listed.toSorted((a, b) => a - b));
  const differing = new Set(listed).symmetricDifference(plain).size;
  assert.ok(differing <= 1, `${differing} of ${plain.size} mechanisms differ`);
  return differing;
}

const shapes = {
  seed: fc.nat(),
  polarities: fc.integer({ min: 1, max: 70 }),
  trials: fc.constantFrom(1, 2, 7, 30, 33, 70),
  scatter: fc.constantFrom([0, 0], [0, 4], [2, 10], [25, 25], [200, 200]),
  wrong: fc.constantFrom(0, 0.1, 0.5),
  share: fc.constantFrom(0, 0.1, 0.3),
};
const spacings = fc.constantFrom(13, 15, 20, 45);
const KINDS = {
  "impulsive polarities": {},
  "emergent polarities": { emergent: fc.constantFrom(0.2, 0.8, 1) },
  "weighted polarities": { weighted: fc.constant(true) },
  "S/P ratios": { ratios: fc.integer({ min: 1, max: 40 }), weighted: fc.boolean() },
};

for (const [kind, more] of Object.entries(KINDS)) {
  Deno.test(`the kernel and the plain search agree on ${kind}`, () => {
    let differing = 0;
    holds(
      fc.property(
        spacings,
        fc.record({ ...shapes, ...more }),
        (spacing, shape) => void (differing += assertAgree(spacing, shape)),
      ),
      60,
    );
    assert.ok(differing <= 2, `${differing} mechanisms differ in all`);
  });
}

Deno.test("the kernel and the plain search agree on fine grids and on composites", () => {
  const usual = { seed: 1, trials: 30, scatter: [2, 10], wrong: 0.1 };
  assertAgree(5, { ...usual, polarities: 30, emergent: 0.2 });
  assertAgree(5, { ...usual, polarities: 20, ratios: 8 });
  assertAgree(2, { ...usual, polarities: 12, trials: 3 });
  assertAgree(20, { ...usual, polarities: 1000, trials: 8 });
  assertAgree(30, { ...usual, polarities: 4000, wrong: 0.2, share: 0.3, trials: 4 });
  // So many picks that not every normal keeps its sides.
  assertAgree(9, { ...usual, polarities: 4000, scatter: [25, 25], trials: 2 });
  assertAgree(20, { ...usual, polarities: 300, emergent: 0.5, wrong: 0.5, trials: 8 });
  assertAgree(20, { ...usual, polarities: 500, ratios: 500, weighted: true, trials: 8 });
});

Deno.test("a search can be stopped at any point, and the next is not harmed", () => {
  for (const scatter of [[0, 1], [2, 10]]) {
    const problem = problemOf({
      seed: 2,
      polarities: 200,
      ratios: 8,
      trials: 9,
      scatter,
      wrong: 0.1,
    });
    const search = () => Array.from(searchGrid(gridOf(5), problem));
    let checks = 0;
    stopSearchesBy(() => checks++);
    const whole = search();
    assert.ok(checks > 4);
    for (let stopAt = 0; stopAt < checks - 1; stopAt++) {
      let left = stopAt;
      stopSearchesBy(() => assert.ok(left-- > 0, "stopped"));
      assert.throws(search, /stopped/);
      stopSearchesBy(() => {});
      assert.deepEqual(search(), whole);
    }
  }
});

Deno.test("the grid has HASH's sizes", () => {
  assert.deepEqual([gridOf(5).size, gridOf(2).size], [31_032, 472_410]);
});
