import assert from "node:assert/strict";
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { beachball, focalSphere, plot, toPng } from "../../lib/plot/mod.ts";
import { assertNear } from "../support/checks.ts";
import { elementsOf, madeResult, rejectedResult, titled, wordsOf } from "./support.ts";

const PLANES = [0, 45, 90].map((rake, i) => ({ strike: 30, dip: 60, rake, side: "lrr"[i] }));

function inOwnPlot(mark) {
  const { document } = parseHTML("<html></html>");
  return { svg: Plot.plot({ document, height: 300, marks: [mark] }).outerHTML };
}

Deno.test("a beachball stands where Plot's own dot would, with its channels", () => {
  const channels = {
    x: "rake",
    y: ({ rake }) => rake ** 2,
    r: ({ rake }) => rake + 10,
    fx: "side",
    fill: "side",
    href: ({ rake }) => `#${rake}`,
    title: ({ rake }) => `rake ${rake}`,
  };
  const figure = inOwnPlot(beachball(PLANES, channels));
  const balls = titled(figure, "rake");
  const dots = titled(inOwnPlot(Plot.dot(PLANES, channels)), "rake");
  assert.equal(balls.length, 3);
  balls.forEach((ball, i) => {
    const { x, y, attributes: dot, parent } = dots[i];
    const disc = elementsOf(figure.svg).filter(({ attributes }) =>
      attributes.fill === "#ffffff"
    )[i];
    assertNear(ball.x, x + +dot.cx, 0.01);
    assertNear(ball.y, y + +dot.cy, 0.01);
    assertNear(+disc.attributes.r, +dot.r, 0.01);
    assert.equal(ball.attributes.fill, dot.fill);
    assert.deepEqual(ball.parent.attributes, parent.attributes);
  });
});

Deno.test("beachballs take results, skip the rejected, and obey filter", () => {
  const results = [madeResult("a"), rejectedResult("b"), madeResult("c"), madeResult("d")];
  const mark = beachball(results, {
    x: "id",
    filter: ({ id }) => id !== "d",
    title: ({ id }) => `#${id}`,
  });
  const titles = elementsOf(inOwnPlot(mark).svg).filter(({ name }) => name === "title");
  assert.deepEqual(titles.map(({ text }) => text), ["#a", "#c"]);
});

Deno.test("spread balls do not touch, and each has a leader to its place", () => {
  const planes = Array(12).fill(PLANES[0]);
  const all = elementsOf(inOwnPlot(beachball(planes, { r: 10, spread: true })).svg);
  const discs = all.filter(({ attributes }) => attributes.fill === "#ffffff");
  const leaders = all.filter(({ name }) => name === "line");
  assert.equal(discs.length, 12);
  discs.forEach((a, i) => {
    for (const b of discs.slice(i + 1)) assert.ok(Math.hypot(a.x - b.x, a.y - b.y) > 20);
    assertNear(leaders[i].x + +leaders[i].attributes.x2, a.x, 0.02);
    assertNear(leaders[i].y + +leaders[i].attributes.y2, a.y, 0.02);
  });
});

Deno.test("focal spheres fill their facets", () => {
  const figure = inOwnPlot(focalSphere([madeResult("a"), madeResult("b")], { fx: "id" }));
  const [left, right] = titled(figure, "T axis");
  assert.ok(right.x - left.x > 250);
  assert.equal(titled(figure, "S").length, 24);
});

Deno.test("plot draws the title, caption and colour legend into the one SVG", () => {
  const marks = [beachball(PLANES, { x: "rake", fill: "side" })];
  const figure = plot({ title: "Head", caption: "Foot", color: { legend: true }, marks });
  assert.match(wordsOf(figure), /^Head l r .* Foot$/);
});

Deno.test("a PNG has the figure's size times the scale", async () => {
  const figure = plot({ width: 400, marks: [beachball(PLANES, { x: "rake" })] });
  const png = await toPng(figure, { scale: 3 });
  assert.equal(new TextDecoder().decode(png.subarray(1, 4)), "PNG");
  assert.equal(new DataView(png.buffer, png.byteOffset).getUint32(16), 1200);
  await assert.rejects(toPng(figure, { scale: 0 }), /`scale` is 0/);
});
