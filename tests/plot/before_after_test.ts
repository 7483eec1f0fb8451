import assert from "node:assert/strict";
import { beforeAfterFigure, sphereFigure } from "../../lib/plot/mod.ts";
import { withoutPicks } from "../../lib/records/saved_result.ts";
import { assertNear } from "../support/checks.ts";
import { elementsOf, madeResult, pick, rejectedResult, titled, wordsOf } from "./support.ts";

const slip = (strike, polarities, more) =>
  madeResult("a", { strike, dip: 90, rake: 0 }, { polarities, ...more });

Deno.test("before and after marks just the picks that differ, and gives the Kagan angle", () => {
  const same = pick("SAME", 200, 120, 1);
  const ratios = [{ ...pick("AMP", 300, 140), logRatio: 1 }];
  const before = slip(10, [pick("FLIP", 40, 120, 1), same, pick("GONE", 130, 150, -1)], { ratios });
  const after = slip(35, [pick("NEW", 280, 100, -1), same, pick("FLIP", 40, 120, -1)]);
  const figure = beforeAfterFigure(before, after);
  assert.match(
    wordsOf(figure),
    /Kagan angle between the first solutions: 25°.*10\/90\/0.*35\/90\/0/,
  );
  assert.match(
    figure.note,
    /^Changed: FLIP up to down; GONE down, left out; NEW down, added; AMP S\/P 10, left out\. Lower/,
  );
  assert.deepEqual(titled(figure, "SAME changed"), []);
  const picks = [...titled(figure, "FLIP up"), ...titled(figure, "FLIP down")];
  const patches = titled(figure, "FLIP changed");
  assert.equal(patches.length, 2);
  patches.forEach(({ x, y }, i) => assertNear(Math.hypot(x - picks[i].x, y - picks[i].y), 0, 0.01));
  assert.ok(picks[0].x < 320 && picks[1].x > 320);
});

Deno.test("two picks of one sensor pair by their lines", () => {
  const [up, down] = [pick("S", 40, 120, 1, { line: 2 }), pick("S", 40, 120, -1, { line: 3 })];
  assert.match(
    beforeAfterFigure(slip(0, [up, down]), slip(0, [down])).note,
    /^Changed: S up, left out\./,
  );
});

Deno.test("before and after says what it cannot compare, and how far rays moved", () => {
  const result = slip(0, [pick("S", 40, 120, 1)]);
  const moved = slip(0, [pick("S", 40, 127, 1)]);
  assert.match(beforeAfterFigure(result, moved).note, /^No pick differs. Rays moved by up to 7°/);
  assert.match(
    beforeAfterFigure(result, withoutPicks(result)).note,
    /^The picks cannot be compared/,
  );
  assert.match(
    wordsOf(beforeAfterFigure(result, rejectedResult("b"))),
    /^Events a and b There is no Kagan angle.*No solution \(grade E\)/,
  );
});

Deno.test("a sphere shows each edit and each reversal as such", () => {
  const polarities = [
    pick("PLAIN", 10, 120, 1),
    pick("EDIT", 50, 120, -1, { edit: { action: "down", was: 1, note: "clear on the trace" } }),
    pick("REV", 90, 120, 1, { reversed: true }),
    pick("BOTH", 130, 120, -1, { reversed: true, edit: { action: "up", was: 0 } }),
  ];
  const dropped = { kind: "polarity", reason: "dropped", edit: { action: "drop", was: 1 } };
  const omitted = [{ ...dropped, station: "DROP", azimuth: 200, takeoff: 130 }];
  const figure = sphereFigure(slip(0, polarities, { omitted }));
  const all = elementsOf(figure.svg);
  const frames = (station) =>
    all.filter(({ parent, attributes }) =>
      attributes.stroke === "#7b3294" &&
      all.some((title) => title.parent === parent && title.text.startsWith(`${station} `))
    ).map(({ name }) => name);
  assert.deepEqual(
    ["PLAIN", "EDIT", "REV", "BOTH", "DROP"].map(frames),
    [[], ["rect"], ["path"], ["rect", "path"], ["rect", "path"]],
  );
  assert.match(wordsOf(figure), /Reversed Edited Dropped/);
  assert.match(
    figure.note,
    /Edits: EDIT changed from up to down .*clear on the trace.*BOTH .*none to up.*DROP dropped.* Reversed: REV; BOTH\./,
  );
});
