// Draws the same events with GMT's meca and coupe, and compares the pictures pixel by pixel.

import assert from "node:assert/strict";
import { createScope, readMechanisms } from "../../../mod.ts";
import { mapFigure, sectionFigure } from "../../../lib/plot/mod.ts";
import { rasterizer } from "../../../lib/plot/rasterizer.ts";
import { conformanceTest, outside } from "../../support/conformance.ts";
import { temporaryFolder } from "../../support/sources.ts";
import { elementsOf } from "../support.ts";

/** Pixels of the pictures to one of the figure, which GMT draws as one point. */
const ZOOM = 3;
/** On the equator, a degree is 111.43 km in coupe, and 111.2 km on our sphere. */
const COUPE_SCALE = 1.002;
const PLAIN = { width: 900, spread: false, coasts: false, caption: "" };

function run(folder, program, args) {
  const { success, stdout, stderr } = new Deno.Command(program, { args, cwd: folder.path })
    .outputSync();
  assert.ok(success, new TextDecoder().decode(stderr));
  return stdout;
}

/** Our frame's size, the balls' diameter, and whether each pixel of the frame is shaded. */
function ourPicture({ svg }) {
  const all = elementsOf(svg);
  const { attributes: frame, parent } = all.find((each) =>
    each.attributes["aria-label"] === "frame"
  );
  const { r } =
    all.find(({ name, attributes }) => name === "circle" && attributes.fill === "#ffffff")
      .attributes;
  const layout = rasterizer(svg, ZOOM);
  const image = layout.render();
  const { pixels, width } = image;
  image.free();
  layout.free();
  const [left, top] = [parent.x + +frame.x, parent.y + +frame.y].map((at) => Math.round(ZOOM * at));
  const isShaded = (x, y) => {
    const at = 4 * ((top + y) * width + left + x);
    return pixels[at + 2] - pixels[at] > 90;
  };
  return { width: +frame.width, height: +frame.height, diameter: 2 * r, isShaded };
}

function gmtPicture(module, args, events, { width, height, diameter }) {
  using folder = temporaryFolder();
  // GMT draws the last event on top, and we the first.
  const rows = events.toReversed().map(({ origin, strike, dip, rake }) =>
    `${origin.longitude} ${origin.latitude} ${origin.depthKm} ${strike} ${dip} ${rake} 5 0 0\n`
  );
  Deno.writeTextFileSync(folder.at("events.txt"), rows.join(""));
  const page = [width, height].map(Math.ceil);
  const look = [`-Sa${diameter}p`, "-G0/114/178", "-W0.5p", "-L0.5p", "-P", "-X0", "-Y0"];
  const script = run(folder, "gmt", [
    module,
    "events.txt",
    ...args,
    ...look,
    `--PS_MEDIA=${page[0]}px${page[1]}p`,
  ]);
  Deno.writeFileSync(folder.at("plot.ps"), script);
  const ppm = run(folder, "gs", [
    "-q",
    "-sDEVICE=ppmraw",
    `-r${72 * ZOOM}`,
    "-dGraphicsAlphaBits=4",
    "-o",
    "-",
    "plot.ps",
  ]);
  const [columns, lines] = page.map((points) => ZOOM * points);
  const start = ppm.length - 3 * columns * lines;
  const top = Math.round(lines - ZOOM * height);
  return (x, y) => {
    const at = start + 3 * ((top + y) * columns + x);
    return ppm[at + 2] - ppm[at] > 90;
  };
}

/** Of the pixels that are shaded in either picture, the share that is shaded in the other within a pixel. */
function agreement(ours, theirs) {
  const near = (isShaded, x, y) =>
    [-1, 0, 1].some((dx) => [-1, 0, 1].some((dy) => isShaded(x + dx, y + dy)));
  let [shaded, matched] = [0, 0];
  for (let y = 3; y < ZOOM * ours.height - 3; y++) {
    for (let x = 3; x < ZOOM * ours.width - 3; x++) {
      for (const [one, other] of [[ours.isShaded, theirs], [theirs, ours.isShaded]]) {
        if (!one(x, y)) continue;
        shaded++;
        if (near(other, x, y)) matched++;
      }
    }
  }
  assert.ok(shaded > 20_000, `only ${shaded} pixels are shaded`);
  return matched / shaded;
}

/** The pictures must agree, and must not once GMT gets slightly different mechanisms. */
function assertSame(name, figure, module, argsOf, events) {
  const ours = ourPicture(figure);
  const turned = events.map((event) => ({
    ...event,
    strike: event.strike + 15,
    dip: event.dip * 0.85,
  }));
  const [same, control] = [events, turned]
    .map((each) => agreement(ours, gmtPicture(module, argsOf(ours), each, ours)));
  console.log(
    `${name}: ${(100 * same).toFixed(2)} % agree, and ${(100 * control).toFixed(2)} % once turned`,
  );
  assert.ok(same > 0.99 && control < 0.95, `${name}: ${same} and ${control}`);
}

/**
 * coupe takes the Earth for flat, which moves events by half a km on a profile of 150 km. So GMT's
 * project first gives each event its km along and beside the great circle, and the line runs north.
 */
function flattened(events, [aEast, aNorth, bEast, bNorth]) {
  using folder = temporaryFolder();
  const gmt = (module, rows, ...args) => {
    Deno.writeTextFileSync(folder.at("in.txt"), rows.map((row) => `${row.join(" ")}\n`).join(""));
    const text = new TextDecoder().decode(
      run(folder, "gmt", [module, "in.txt", ...args, "--PROJ_ELLIPSOID=Sphere"]),
    );
    return text.trim().split("\n").map((line) => line.split(/\s+/).map(Number));
  };
  const sites = events.map(({ origin }) => [origin.longitude, origin.latitude]);
  const places = gmt(
    "project",
    sites,
    `-C${aEast}/${aNorth}`,
    `-E${bEast}/${bNorth}`,
    "-Q",
    "-Fpqrs",
  );
  const azimuths = gmt(
    "mapproject",
    places.map((place) => place.slice(2)),
    `-Ab${bEast}/${bNorth}`,
  );
  return events.map((event, i) => ({
    ...event,
    origin: { ...event.origin, longitude: -places[i][1], latitude: places[i][0] },
    strike: (event.strike - azimuths[i][2] + 720) % 360,
  }));
}

function compare(name, mechanisms, { region, profile, swathKm, bottomKm, isLong }) {
  // coupe 6.4 swaps the colours of 40/90/90, so no plane is quite vertical.
  // One grade gives one colour, and no magnitude one size.
  const events = mechanisms.map(({ origin, strike, dip, rake }, i) => ({
    id: `${i}`,
    origin,
    strike,
    dip: Math.min(dip, 89.9),
    rake,
    grade: "A",
  }));
  const [west, east, south, north] = region;
  const center = `${(west + east) / 2}/${(south + north) / 2}`;
  assertSame(
    `${name}, map`,
    mapFigure(events, { ...PLAIN, region }),
    "psmeca",
    ({ width }) => [`-R${region.join("/")}`, `-JQ${center}/${width}p`],
    events,
  );
  assertSame(
    `${name}, section`,
    sectionFigure(events, { ...PLAIN, profile, swathKm, depthKm: [0, bottomKm], exaggeration: 1 }),
    "pscoupe",
    ({ width, height }) => [
      `-R0/${(isLong ? 1 : COUPE_SCALE) * bottomKm * width / height}/0/${bottomKm}`,
      `-JX${width}p/-${height}p`,
      (isLong ? `-Ad0/0/0/${bottomKm * width / height}` : `-Aa${profile.join("/")}`) +
      `+d90+w${swathKm}+z0/${bottomKm}`,
      "-Q",
    ],
    isLong ? flattened(events, profile) : events,
  );
}

Deno.test("a map and a section of all kinds of mechanism look as GMT draws them", () => {
  const share = (i, step) => i * step % 1;
  const events = Array.from({ length: 150 }, (_, i) => ({
    origin: {
      longitude: 30 + 0.05 * share(i + 1, 0.7549),
      latitude: -0.025 + 0.05 * share(i + 1, 0.5698),
      depthKm: 0.2 + 2.6 * share(i, 0.618),
    },
    strike: 37 * i % 360,
    dip: 8 + 13 * i % 80,
    rake: 53 * i % 360 - 180,
  }));
  const region = [29.995, 30.055, -0.03, 0.03];
  compare("Made up", events, {
    region,
    profile: [30.05, 0, 30, 0],
    swathKm: 1.5,
    bottomKm: 3,
  });
});

conformanceTest("a map and a section of the Mendocino sample look as GMT draws them", async () => {
  const path = outside("samples/fpfit/ncsn-mendocino/2008-2024.fps");
  const options = { scope: createScope({ read: [path] }), onWarning() {} };
  const events = (await Array.fromAsync(readMechanisms(path, options))).filter((_, i) =>
    i % 8 === 0
  );
  compare("Mendocino", events, {
    region: [-125.5, -122.8, 39.6, 41.6],
    profile: [-124.9, 40.45, -123.1, 40.65],
    swathKm: 25,
    bottomKm: 50,
    isLong: true,
  });
});
