import assert from "node:assert/strict";
import * as figures from "../../lib/plot/mod.ts";
import { assertNear } from "../support/checks.ts";
import {
  catalogFigures,
  elementsOf,
  HOSTILE_NAMES,
  madeResult,
  namedResult,
  pick,
  rejectedResult,
  titled,
  wordsOf,
} from "./support.ts";

function at(id, latitude, longitude, depthKm = 8) {
  return madeResult(id, undefined, { origin: { latitude, longitude, depthKm } });
}

const placeOf = (figure, id) => titled(figure, `${id}:`)[0];

Deno.test("an empty or wholly rejected catalogue draws a message", () => {
  for (const results of [[], [rejectedResult("a"), rejectedResult("b")]]) {
    for (const [name, figure] of Object.entries(catalogFigures(results))) {
      const listsThem = name === "sheet" && results.length > 0;
      assert.match(wordsOf(figure), listsThem ? /No solution · E/ : /^Nothing to draw: /, name);
    }
  }
  assert.match(wordsOf(figures.velocityFigure([])), /^Nothing to draw/);
});

Deno.test("one event, or events with only an id and a plane, draw without a bad number", () => {
  const bare = [{ id: "a", strike: 0, dip: 90, rake: 0 }];
  for (const catalog of [[madeResult("a")], [at("pole", 90, 0)], bare]) {
    const drawn = catalog === bare
      ? [
        figures.mapFigure,
        figures.sectionFigure,
        figures.timelineFigure,
        figures.sheetFigure,
        figures.faultingFigure,
        figures.qualityFigure,
      ].map((draw) => draw(catalog))
      : Object.values(catalogFigures(catalog));
    for (const { svg } of drawn) assert.doesNotMatch(svg, /NaN|undefined|Infinity/);
  }
});

Deno.test("a figure says which events it lacks", () => {
  const results = [
    madeResult("a"),
    rejectedResult("b"),
    madeResult("c", undefined, { origin: undefined }),
  ];
  const { map, section, faulting, quality } = catalogFigures(results);
  for (const figure of [map, section]) {
    assert.match(
      wordsOf(figure),
      /Not shown: 1 event without a solution, 1 event without a location/,
    );
  }
  for (const figure of [faulting, quality]) {
    assert.match(wordsOf(figure), /Not shown: 1 event without a solution\./);
  }
});

Deno.test("a sphere gives the reason for a rejection and for each pick left out", () => {
  const omitted = [{ station: "FAR", kind: "polarity", reason: "too-far", distanceKm: 150 }];
  const words = wordsOf(figures.sphereFigure({ ...rejectedResult("a"), omitted }));
  assert.match(words, /No solution \(grade E\): the azimuthal gap is 140°/);
  assert.match(words, /Left out: 1 P pick, too far away \(150 km\)/);
  assert.match(words, /Lower hemisphere, equal area/);
});

Deno.test("a caption replaces the figure's own", () => {
  for (const figure of Object.values(catalogFigures([namedResult("a")], { caption: "Mine" }))) {
    assert.match(wordsOf(figure), /Mine$/);
  }
  assert.doesNotMatch(
    wordsOf(figures.sphereFigure(madeResult("a"), { caption: "" })),
    /hemisphere/,
  );
});

Deno.test("the eight kinds of pick differ without their colours", () => {
  const thrust = { strike: 0, dip: 45, rake: 90 };
  const looks = new Set();
  for (const takeoff of [175, 100]) {
    for (const polarity of [1, -1]) {
      for (const emergent of [true, false]) {
        const polarities = [pick("S", 90, takeoff, polarity, { emergent })];
        const { svg } = figures.sphereFigure(madeResult("a", thrust, { polarities }));
        looks.add(
          /<title>S \w+<\/title>(.*?)<\/g>/.exec(svg)[1].replace(/#(?!ffffff)\w{6}/g, "ink"),
        );
      }
    }
  }
  assert.equal(looks.size, 8);
});

Deno.test("a map across the date line stays in one piece, with a true scale bar", () => {
  const across = [at("west", -18, 179.8), at("mid", -18.2, 179.95), at("east", -18, -179.7)];
  const away = across.map(({ id, origin }) =>
    at(id, origin.latitude, (origin.longitude + 360) % 360 - 60)
  );
  for (const draw of [figures.mapFigure, figures.sectionFigure]) {
    const [cut, whole] = [draw(across), draw(away)];
    for (const { id } of across) assertNear(placeOf(cut, id).x, placeOf(whole, id).x, 0.02, id);
  }
  const map = figures.mapFigure(across);
  const words = wordsOf(map);
  assert.match(words, /179\.9°E 180\.0° 179\.9°W/);
  const halfBar = elementsOf(map.svg).find(({ parent }) =>
    parent.attributes?.["aria-label"] === "scale bar"
  );
  const kmPerPixel = +/([\d.]+) km/.exec(words)[1] / (2 * halfBar.attributes.width);
  // Half a degree along the 18th parallel, and a fifth of a degree of latitude.
  assertNear((placeOf(map, "east").x - placeOf(map, "west").x) * kmPerPixel, 52.9, 0.2);
  assertNear((placeOf(map, "mid").y - placeOf(map, "west").y) * kmPerPixel, 22.2, 0.1);
});

Deno.test("a tight cluster on a map of the stations is drawn as dots", () => {
  const stations = [{ station: "AAA", latitude: 41, longitude: 21 }, {
    station: "BBB",
    latitude: 39,
    longitude: 19,
  }];
  const options = { stations, extent: "stations", stationNames: true };
  const tight = figures.mapFigure([at("a", 40, 20), at("b", 40.001, 20)], options);
  assert.match(wordsOf(tight), /2 epicentres.*AAA BBB/);
  assert.ok(placeOf(figures.mapFigure([at("a", 40, 20), at("b", 40.5, 20)], options), "a"));
});

Deno.test("a section runs along its azimuth, with depth downward at true scale", () => {
  const events = [at("south", 40, 20, 5), at("north", 40.1, 20, 5 + 11.12)];
  const section = figures.sectionFigure(events, { azimuth: 0 });
  const [south, north] = ["south", "north"].map((id) => placeOf(section, id));
  assert.ok(north.x > south.x);
  assertNear(north.y - south.y, north.x - south.x, 0.1);
  assert.match(wordsOf(figures.sectionFigure(events, { azimuth: 180 })), /looking toward 90°/);
});

Deno.test("pure styles of faulting lie at the corners that name them", () => {
  const styles = { "Strike-slip": [90, 0], "Normal": [45, -90], "Reverse": [45, 90] };
  const figure = figures.faultingFigure(
    Object.entries(styles).map(([id, [dip, rake]]) => ({ id, strike: 20, dip, rake })),
  );
  for (const id of Object.keys(styles)) {
    const label = elementsOf(figure.svg).find(({ text }) => text === `${id} (1)`);
    const ball = placeOf(figure, id);
    assert.ok(Math.hypot(label.x - ball.x, label.y - ball.y) < 30, id);
  }
});

Deno.test("Kagan angles pair events by id", () => {
  const slip = (id, strike) => ({ id, strike, dip: 90, rake: 0 });
  const figure = figures.kaganFigure([slip("a", 0), slip("b", 50), slip("c", 0)], [
    slip("b", 70),
    slip("a", 10),
  ]);
  assert.match(wordsOf(figure), /Median 15\.0°.*2 events in both.*1 event solved in only one/);
});

Deno.test("names stay text in every figure", () => {
  for (const name of HOSTILE_NAMES) {
    const result = namedResult(name);
    const drawn = {
      ...catalogFigures([result], { title: name }),
      sphere: figures.sphereFigure(result, { stationNames: true }),
      takeoff: figures.takeoffFigure(result),
      velocity: figures.velocityFigure([{ name, points: [{ depthKm: 0, velocity: 5 }] }], {
        title: name,
      }),
    };
    for (const [which, { svg }] of Object.entries(drawn)) {
      const all = elementsOf(svg);
      assert.ok(all.some(({ text }) => text.includes(name)), `${name} in ${which}`);
      assert.ok(all.every((element) => !["script", "img"].includes(element.name)));
    }
  }
});

Deno.test("a bad width or theme is refused", () => {
  assert.throws(() => figures.sphereFigure(madeResult("a"), { width: 10 }), /`width` is 10/);
  assert.throws(() => figures.mapFigure([], { theme: "blue" }), /expected light or dark/);
});

Deno.test("a map of 10,000 events stays small, and gives the largest a ball", () => {
  const events = Array.from({ length: 10_000 }, (_, i) => ({
    ...{ id: `e${i}`, strike: i % 360, dip: 50, rake: 90, magnitude: i === 7777 ? 6 : 1 },
    origin: { latitude: i % 100 / 100, longitude: i / 10_000, depthKm: 5 },
  }));
  const map = figures.mapFigure(events);
  const all = elementsOf(map.svg);
  assert.ok(map.svg.length < 1e6, `${map.svg.length} bytes`);
  assert.equal(placeOf(map, "e7777").name, "g");
  const count = (name, value) => all.filter(({ attributes }) => attributes[name] === value).length;
  // Each ball has one white disc; the paper is white too.
  assert.equal(count("r", "1.1") + count("fill", "#ffffff") - 1, 10_000);
});

Deno.test("alike mechanisms do not hide each other in the faulting triangle", () => {
  for (const count of [20, 400]) {
    const events = Array.from({ length: count }, (_, i) => ({
      ...{ id: `e${i}`, strike: 0, dip: 45 + i % 7, rake: -90 + i % 23 },
    }));
    const discs = elementsOf(figures.faultingFigure(events).svg)
      .filter(({ name, attributes }) => name === "circle" && attributes.fill === "#ffffff");
    assert.ok(count === 20 ? discs.length === count : discs.length > 1, `${discs.length} balls`);
    discs.forEach((a, i) => {
      for (const b of discs.slice(i + 1)) {
        assert.ok(Math.hypot(a.x - b.x, a.y - b.y) > +a.attributes.r + +b.attributes.r);
      }
    });
  }
});

Deno.test("whatever a figure cannot draw, it says what it needs", async () => {
  const run = { summary: {}, async *[Symbol.asyncIterator]() {} };
  const mistakes = [
    [run, /but was given a run .* await Array.fromAsync\(run\)/],
    [Promise.resolve([]), /but was given a promise. Put await/],
    ["out.csv", /but was given the text "out.csv"/],
    [undefined, /but was given undefined/],
    [null, /but was given null/],
    [[null], /item 0 is null|given a list/],
    [[{ id: "a", strike: "30", dip: 60, rake: 0 }], /an object with id, strike|given a list/],
    [[{ id: "a", polarities: [], ratios: [] }], /an object with id, polarities|given a list/],
  ];
  const others = ["plot", "collectCatalog", "readOverlay", "writeFigure"];
  for (const [name, draw] of Object.entries(figures).filter(([name]) => !others.includes(name))) {
    for (const [mistake, message] of mistakes) {
      const expected = new RegExp(`^UsageError: ${name} needs .*(${message.source})`);
      await assert.rejects(async () => await draw(mistake), expected);
    }
  }
  const result = madeResult("a");
  assert.throws(() => figures.mapFigure(result), /a single one. Put it in \[ \]/);
  assert.throws(() => figures.sphereFigure([result]), /a list. Give it one item/);
  assert.throws(() => figures.kaganFigure([result]), /kaganFigure needs a list/);
  assert.throws(() => figures.mapFigure([result], { stations: ["A"] }), /stations needs a list/);
  assert.throws(() => figures.mapFigure([result], { extent: "all" }), /`extent` is all/);
  assert.throws(() => figures.sectionFigure([result], { azimuth: NaN }), /`azimuth` is NaN/);
});

Deno.test("a time line has a 24-hour clock, and always gives the year", () => {
  const ticks = (...times) =>
    wordsOf(figures.timelineFigure(times.map((time) => madeResult(time, undefined, { time }))))
      .replace(/ +/g, " ");
  assert.match(
    ticks("2031-04-09T00:00:50Z", "2031-04-09T00:04:00Z"),
    /00:01:00 9 Apr 2031 00:01:30/,
  );
  assert.match(ticks("2031-04-09T14:00Z", "2031-04-10T04:00Z"), /21:00 00:00 10 Apr 2031 03:00/);
  assert.match(ticks("2031-12-29T00:00Z", "2032-01-03T00:00Z"), /31 Dec 1 Jan 2032 2 Jan/);
  assert.match(ticks("2031-01-01T00:00Z", "2037-01-01T00:00Z"), /2031 2032 2033/);
});

Deno.test("draws from the likelihood are not called acceptable", () => {
  const acceptable = { gridSpacing: 5, count: 3, gridNumbers: [7, 7, 900] };
  const words = (method) =>
    wordsOf(figures.sphereFigure(madeResult("a", undefined, { method, acceptable })));
  assert.match(words("standard"), /Acceptable \(3 of 3\)/);
  assert.match(words("likelihood"), /Likely planes \(3 draws\)/);
});
