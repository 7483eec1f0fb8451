import assert from "node:assert/strict";
import * as fc from "fast-check";
import { beachball, focalSphere, plot, sphereFigure } from "../../lib/plot/mod.ts";
import { BLUE, SPHERE } from "../../lib/plot/drawing/palette.ts";
import { ballIcon } from "../../lib/plot/sphere/ball.ts";
import { serialize } from "../../lib/plot/drawing/markup.ts";
import { anyPlane, assertNear, between, holds } from "../support/checks.ts";
import {
  colorsAt,
  elementsOf,
  madeResult,
  pick,
  RADIANS,
  radiation,
  titled,
  wordsOf,
} from "./support.ts";

const SPECIAL = [[164, 90, -32], [0, 0, 0], [0, 90, 0], [0, 90, 90], [0, 45, 90], [0, 45, -90]]
  .map(([strike, dip, rake]) => ({ strike, dip, rake }));

const RADIUS = 140;

/** Amplitudes below this lie within about two pixels of a nodal line. */
const NODAL = 0.05;

/** Undoes the equal-area projection: the angle from the centre, and the direction from the top. */
function unproject(dx, dy) {
  const opening = 2 * Math.asin(Math.hypot(dx, dy) / RADIUS / Math.SQRT2) / RADIANS;
  return { opening, turn: Math.atan2(dx, -dy) / RADIANS };
}

const fromAbove = ({ opening, turn }) => [turn, 180 - opening];

function assertShading(plane, figure, center, shade, rayOf = fromAbove) {
  const colorAt = colorsAt(figure);
  const seen = new Set();
  for (let x = 0.5; x < center.x + RADIUS; x += 4) {
    for (let y = 0.5; y < center.y + RADIUS; y += 4) {
      const dx = x - center.x;
      const dy = y - center.y;
      if (Math.hypot(dx, dy) > RADIUS - 2) continue;
      const amplitude = radiation(plane, ...rayOf(unproject(dx, dy)));
      if (Math.abs(amplitude) < NODAL) continue;
      const color = colorAt(x, y);
      if (color !== (amplitude > 0 ? shade : SPHERE.face)) {
        assert.fail(
          `${JSON.stringify(plane)} is ${color} at ${dx}, ${dy}, where P is ${amplitude}`,
        );
      }
      seen.add(color);
    }
  }
  assert.equal(seen.size, 2);
}

function alone(mark) {
  return plot({ width: 340, height: 340, margin: 0, marks: [mark] });
}

function discOf({ svg }) {
  return elementsOf(svg).find(({ attributes }) => +attributes.r >= 100);
}

function checkBall(plane) {
  const figure = alone(beachball([plane], { r: RADIUS }));
  assertShading(plane, figure, discOf(figure), BLUE);
}

Deno.test("a beachball is shaded where P is positive, for the awkward mechanisms", () => {
  SPECIAL.forEach(checkBall);
});

Deno.test("a beachball is shaded where P is positive, for any mechanism", async () => {
  await holds(fc.property(anyPlane, checkBall), 150);
});

Deno.test("a table's icon is shaded where P is positive", () => {
  for (const plane of SPECIAL) {
    const svg = serialize(ballIcon({ ...plane, grade: "A" }, 2 * RADIUS + 2));
    assertShading(plane, { svg }, { x: RADIUS + 1, y: RADIUS + 1 }, BLUE);
  }
});

Deno.test("a ball in a section shows the far hemisphere, with up at the top", async () => {
  await holds(
    fc.property(anyPlane, between(0, 360), (plane, sectionAzimuth) => {
      const figure = alone(beachball([plane], { r: RADIUS, sectionAzimuth }));
      assertShading(plane, figure, discOf(figure), BLUE, ({ opening, turn }) => {
        const away = Math.cos(opening * RADIANS);
        const aside = Math.sin(opening * RADIANS);
        const right = aside * Math.sin(turn * RADIANS);
        const up = aside * Math.cos(turn * RADIANS);
        return [sectionAzimuth - 90 + Math.atan2(right, away) / RADIANS, Math.acos(up) / RADIANS];
      });
    }),
    40,
  );
});

/** The sphere with nothing on it that could hide its shading. */
function bare({ svg }) {
  return { svg: svg.replace(/<g [^>]*transform=[^>]*><title>.*?<\/g>|<text.*?<\/text>/g, "") };
}

Deno.test("a focal sphere is shaded where P is positive", async () => {
  const check = (plane) => {
    const figure = alone(focalSphere([madeResult("e", plane)], { r: RADIUS }));
    assertShading(plane, bare(figure), discOf(figure), SPHERE.shade);
  };
  SPECIAL.forEach(check);
  await holds(fc.property(anyPlane, check), 30);
});

Deno.test("a fitted up pick lies in the shade and a fitted down pick outside, up-going or not", async () => {
  const rays = fc.array(fc.tuple(between(0, 360), between(0, 180)), {
    minLength: 30,
    maxLength: 30,
  });
  let checked = 0;
  const check = (plane, angles) => {
    const polarities = angles.flatMap(([azimuth, takeoff]) => {
      const amplitude = radiation(plane, azimuth, takeoff);
      const isClear = Math.abs(amplitude) > NODAL && Math.abs(takeoff - 90) > 2;
      return isClear ? pick("S", azimuth, takeoff, Math.sign(amplitude)) : [];
    });
    const figure = sphereFigure(madeResult("e", plane, { polarities }));
    const colorAt = colorsAt(bare(figure));
    for (const { x, y } of titled(figure, "S up")) assert.equal(colorAt(x, y), SPHERE.shade);
    for (const { x, y } of titled(figure, "S down")) assert.equal(colorAt(x, y), SPHERE.face);
    assert.equal(titled(figure, "S ").length, polarities.length);
    assert.doesNotMatch(wordsOf(figure), /Wrong (up|down)/);
    checked += polarities.length;
  };
  await holds(fc.property(fc.oneof(anyPlane, fc.constantFrom(...SPECIAL)), rays, check), 50);
  assert.ok(checked > 300, `only ${checked} picks`);
});

Deno.test("T lies where P is greatest and P where it is least", async () => {
  await holds(
    fc.property(anyPlane, (plane) => {
      const figure = alone(focalSphere([madeResult("e", plane)], { r: RADIUS }));
      const disc = discOf(figure);
      for (const [axis, expected] of [["T axis", 1], ["P axis", -1]]) {
        const [{ x, y }] = titled(figure, axis);
        assertNear(
          radiation(plane, ...fromAbove(unproject(x - disc.x, y - disc.y))),
          expected,
          1e-3,
        );
      }
    }),
    30,
  );
});

Deno.test("the 90 % radius is drawn at that angle from P and T", () => {
  const plane = { strike: 40, dip: 70, rake: 30 };
  const result = madeResult("e", plane);
  const cones = (radius90) => {
    const solutions = [{ ...result.solutions[0], radius90 }];
    const figure = alone(focalSphere([{ ...result, solutions }], { r: RADIUS }));
    const paths = elementsOf(figure.svg)
      .filter(({ parent }) => parent.attributes?.["aria-label"] === "90 % confidence");
    return { figure, paths };
  };
  const vector = (dx, dy) => {
    const { opening, turn } = unproject(dx, dy);
    const aside = Math.sin(opening * RADIANS);
    return [
      aside * Math.cos(turn * RADIANS),
      aside * Math.sin(turn * RADIANS),
      Math.cos(opening * RADIANS),
    ];
  };
  const { figure, paths } = cones(27);
  const disc = discOf(figure);
  ["P axis", "T axis"].forEach((name, i) => {
    const [{ x, y }] = titled(figure, name);
    const axis = vector(x - disc.x, y - disc.y);
    for (const point of paths[i].attributes.d.split(/[ML]/).slice(1)) {
      const cosine = vector(...point.split(",").map(Number)).reduce(
        (sum, each, k) => sum + each * axis[k],
        0,
      );
      assertNear(Math.acos(Math.abs(cosine)) / RADIANS, 27, 0.05);
    }
  });
  assert.equal(cones(undefined).paths.length, 0);
  assert.equal(cones(95).paths.length, 0);
});
