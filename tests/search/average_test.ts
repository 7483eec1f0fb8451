import assert from "node:assert/strict";
import * as fc from "fast-check";
import { kaganAngle } from "../../lib/mechanism/kagan.ts";
import { doubleCoupleOf } from "../../lib/mechanism/planes.ts";
import { Random } from "../../lib/rays/random.ts";
import { preferredOfSet } from "../../lib/search/kernel.ts";
import { plainPreferred } from "../../lib/search/plain_average.ts";
import { randomMechanism } from "../../lib/synthetic/mechanisms.ts";
import { assertNear, holds } from "../support/checks.ts";

/** Clouds about a few centres. Half of the members are given by their auxiliary plane. */
function setOf({ seed, size, centers, scatter }) {
  const random = new Random(String(seed));
  const planes = Array.from({ length: centers }, () => randomMechanism(random));
  return Array.from({ length: size }, (_, index) => {
    const [strike, dip, rake] = ["strike", "dip", "rake"].map((angle) =>
      planes[Math.floor(centers * index / size)][angle] + scatter * random.normal()
    );
    const { normal, slip } = doubleCoupleOf({ strike, dip, rake });
    return random.uniform() < 0.5 ? { normal, slip } : { normal: slip, slip: normal };
  });
}

Deno.test("the kernel and the plain averaging find the same preferred mechanisms", () => {
  const shapes = fc.record({
    seed: fc.nat(),
    size: fc.constantFrom(1, 5, 30, 150, 400),
    centers: fc.integer({ min: 1, max: 4 }),
    scatter: fc.constantFrom(3, 15, 40),
    clusterAngle: fc.constantFrom(20, 45, 100),
    minProbability: fc.constantFrom(0.1, 0.3),
  });
  let multiple = 0;
  holds(
    fc.property(shapes, (shape) => {
      const set = setOf(shape);
      const [fast, plain] = [preferredOfSet, plainPreferred].map((find) => find(set, shape));
      assert.deepEqual(...[fast, plain].map((all) => all.map(({ probability }) => probability)));
      if (plain.length > 1) multiple++;
      plain.forEach((expected, index) => {
        assertNear(kaganAngle(fast[index], expected), 0, 0.01, "angle");
        for (const name of ["faultPlaneUncertainty", "auxiliaryPlaneUncertainty"]) {
          assertNear(fast[index][name], expected[name], 0.03, name);
        }
      });
    }),
    60,
  );
  assert.ok(multiple >= 10, `only ${multiple} sets had several solutions`);
});
