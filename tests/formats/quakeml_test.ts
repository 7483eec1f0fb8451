import assert from "node:assert/strict";
import * as fc from "fast-check";
import { QUAKEML } from "../../lib/formats/quakeml/family.ts";
import { kaganAngle } from "../../lib/mechanism/kagan.ts";
import { assertNear, holds } from "../support/checks.ts";
import { readWith } from "./support.ts";

const tag = (name, content) => `<${name}>${content}</${name}>`;
const value = (name, number) => tag(name, tag("value", number));
const document = (...events) =>
  `<q:quakeml><eventParameters>\n${events.join("\n")}\n</eventParameters></q:quakeml>`;
const event = (id, ...parts) => `<event publicID="smi:test/event/${id}">${parts.join("")}</event>`;
const pick = (id, station, more = "") =>
  `<pick publicID="${id}"><waveformID networkCode="XX" stationCode="${station}" locationCode="--"/>${more}</pick>`;
const arrival = (id, takeoff, phase = "P") =>
  tag(
    "arrival",
    tag("pickID", id) + tag("phase", phase) + tag("azimuth", -10) + tag("distance", 0.5) +
      value("takeoffAngle", takeoff),
  );
const origin = (id, metres, ...arrivals) =>
  `<origin publicID="${id}">${value("time", "2031-04-09T19:26:08.25+02:00")}${
    value("latitude", -21.5)
  }` +
  `${value("longitude", 190)}${value("depth", metres)}${arrivals.join("")}</origin>`;
const UP = tag("polarity", "positive");
const HINT = tag("phaseHint", "Pg");
const read = (...events) => readWith(QUAKEML.picks[0], document(...events));

Deno.test("QuakeML's units and conventions are converted", async () => {
  const { items: [found], detected } = await read(
    event(
      "e1",
      pick("a", "A", UP + tag("onset", "emergent")),
      origin("o", 11500, arrival("a", 117)),
    ),
  );
  assert.ok(detected);
  assert.deepEqual([found.id, found.time], ["e1", "2031-04-09T17:26:08.250Z"]);
  assert.deepEqual([found.origin.longitude, found.origin.depthKm, found.origin.datumM], [
    -170,
    11.5,
    0,
  ]);
  const [{ location, polarity, emergent, azimuth, takeoff, distanceKm }] = found.polarities;
  assert.deepEqual([location, polarity, emergent, azimuth, takeoff], ["", 1, true, 350, 63]);
  assertNear(distanceKm, 55.6, 0.01);
});

Deno.test("arrivals find their picks by id, in any order", async () => {
  const numbers = [1, 2, 3, 4, 5];
  const order = fc.shuffledSubarray(numbers, { minLength: 5 });
  await holds(
    fc.asyncProperty(order, order, async (picks, arrivals) => {
      const { items } = await read(event(
        "e1",
        origin("o", 0, ...arrivals.map((n) => arrival(`p${n}`, 180 - n))),
        ...picks.map((n) => pick(`p${n}`, n, UP)),
      ));
      assert.deepEqual(
        items[0].polarities.map((p) => [Number(p.station), p.takeoff]),
        picks.map((n) => [n, n]),
      );
    }),
    20,
  );
});

Deno.test("the preferred origin's picks count, with those of no origin; the rest are reported", async () => {
  const { items: [found], warnings } = await read(event(
    "e1",
    origin("first", 1000, arrival("old", 10), arrival("a", 10)),
    origin(
      "second",
      2000,
      arrival("a", 100),
      arrival("s", 100, "S"),
      arrival("bare", 90),
      arrival("lost", 1),
    ),
    tag("preferredOriginID", "second"),
    pick("old", "OLD", UP),
    pick("a", "A", UP),
    pick("s", "S", UP),
    pick("bare", "B"),
    pick("added", "B", UP + HINT),
    pick("again", "A", UP + HINT),
    pick("nameless", "N", UP),
    pick("bad", "R", UP + HINT + tag("evaluationStatus", "rejected")),
  ));
  assert.equal(found.origin.depthKm, 2);
  assert.deepEqual(found.polarities.map((p) => [p.station, p.polarity, p.leftOut ?? p.takeoff]), [
    ["OLD", 1, "superseded"],
    ["A", 1, 80],
    ["S", 1, "not-first-p"],
    ["B", 0, 90],
    ["B", 1, undefined],
    ["A", 1, "superseded"],
    ["N", 1, "not-first-p"],
    ["R", 1, "rejected"],
  ]);
  assert.match(warnings.join("\n"), /^.*no phaseHint.*\n.*not in the event$/);
});

Deno.test("a Pg after its station's Pn is no first motion, and a bad time costs none", async () => {
  const timed = (id, phase, time) =>
    pick(id, id[0], UP + tag("phaseHint", phase) + value("time", time));
  const { items: [found] } = await read(event(
    "e1",
    timed("A1", "Pg", "2031-04-09T17:26:33Z"),
    timed("A2", "Pn", "2031-04-09T17:26:31Z"),
    timed("B1", "Pg", "soon"),
  ));
  assert.deepEqual(found.polarities.map((p) => p.leftOut), ["not-first-p", undefined, undefined]);
});

Deno.test("a filler or impossible take-off costs its pick the angle, and no more", async () => {
  const angles = [-1, -999, 999, "NaN", 217, 250, 60];
  const { items: [found], warnings } = await read(event(
    "e1",
    origin("o", 0, ...angles.map((angle) => arrival(angle, angle))),
    ...angles.map((angle) => pick(angle, "A", UP)),
  ));
  assert.deepEqual(found.polarities.map((p) => p.takeoff), [...Array(6).fill(undefined), 120]);
  assert.ok(found.polarities.every((p) => p.azimuth === 350 && !p.leftOut));
  assert.deepEqual(warnings, [
    "input:2: takeoffAngle/value: expected a number from 0 to 180; the pick is read without it " +
    "(and 1 more like it)",
  ]);
});

Deno.test("uncertainties become standard deviations by their confidence level", async () => {
  const errors = async (ofDepth, ofEpicentre = "") => {
    const text = origin("o", 9000, tag("originUncertainty", ofEpicentre))
      .replace("</depth>", `${ofDepth}</depth>`);
    return (await read(event("e1", text))).items[0].origin;
  };
  const level = (percent) => tag("confidenceLevel", percent);
  for (
    const [more, km] of [["", 1], [level(68.27), 1], [level(90), 1 / 1.6449], [
      level(0.99),
      1 / 2.5758,
    ], [level(100), 1]]
  ) {
    assertNear((await errors(tag("uncertainty", 1000) + more)).verticalErrorKm, km, 1e-4, more);
  }
  const uneven = tag("lowerUncertainty", 1000) + tag("upperUncertainty", 2920) + level(95);
  assertNear((await errors(uneven)).verticalErrorKm, 1, 1e-4);
  const circle = tag("horizontalUncertainty", 2448) + level(95);
  assertNear((await errors("", circle)).horizontalErrorKm, 1, 1e-3);
  const ofEllipsoid = circle + tag("preferredDescription", "confidence ellipsoid");
  assert.equal((await errors("", ofEllipsoid)).horizontalErrorKm, 2.448);
  const ray = arrival("a", 60).replace(
    "</takeoffAngle>",
    `${tag("uncertainty", 9.8)}${level(95)}</takeoffAngle>`,
  );
  const { items } = await read(event("e1", origin("o", 0, ray), pick("a", "A", UP)));
  assertNear(items[0].polarities[0].takeoffError, 5, 1e-3);
});

Deno.test("an event that does not exist, or whose origin is rejected, is left out with its picks", async () => {
  const { items } = await read(
    event("e1", tag("type", "not existing"), pick("a", "A", HINT + UP)),
    event("e2", origin("o", 0, tag("evaluationStatus", "rejected"))),
    event("e3", tag("type", "earthquake"), tag("description", tag("type", "not existing"))),
  );
  assert.deepEqual(items.map(({ leftOut }) => leftOut?.reason), [
    "withdrawn",
    "withdrawn",
    undefined,
  ]);
  assert.equal(items[0].polarities.length, 1);
});

Deno.test("a new origin with no arrivals keeps the picks, but not the old angles", async () => {
  const { items } = await read(
    event("e1", origin("new", 0), origin("old", 0, arrival("a", 10)), pick("a", "A", UP)),
  );
  assert.deepEqual(items[0].polarities.map((p) => [p.polarity, p.takeoff]), [[1, undefined]]);
});

Deno.test("extensions, prefixes, bare ampersands and joined documents are taken", async () => {
  const plain = document(
    event("x?a=1&eventid=42", pick("a", "A", HINT + UP + tag("my:polarity", "0.9"))),
  );
  const declared = `\n<?xml version="1.0"?>\n${plain}`;
  const prefixed = plain.replace(/<(\/?)(?!\w+:)(?=\w)/g, "<$1bed:");
  const { items } = await readWith(QUAKEML.picks[0], declared + declared + prefixed);
  assert.deepEqual(
    items.map((found) => [found.id, found.polarities[0].polarity]),
    Array(3).fill(["42", 1]),
  );
});

Deno.test("a bad value corrupts its event or its pick, and no other", async () => {
  const { items, warnings } = await read(
    event("e1", origin("o", "deep"), pick("a", "A", HINT + UP)),
    event(
      "e2",
      ...["up", "Unknown", "NEGATIVE"].map((word) => pick(word, "A", HINT + tag("polarity", word))),
    ),
    event("e3", origin("o", 0, arrival("a", 9)), pick("a", "A"), pick("a", "B")),
    event("e4", pick("a", "", HINT + UP)),
  );
  assert.match(items[0].fault.message, /^input:2: depth\/value: found "deep"; expected a number/);
  assert.match(warnings[1], /^input:4: .*another has its publicID/);
  assert.deepEqual(
    items.map(({ polarities }) => polarities.map((p) => p.leftOut ?? p.polarity)),
    [[1], ["unreadable", 0, -1], ["unreadable", "unreadable"], ["unreadable"]],
  );
  assert.match(warnings[0], /^input:3: polarity: expected positive.*; the pick is left out$/);
});

Deno.test("a file that breaks off keeps its whole events, and says so", async () => {
  const whole = document(event("e1"), event("e2", pick("a", "A", HINT)));
  const { items } = await readWith(QUAKEML.picks[0], whole.slice(0, whole.indexOf("</pick>")));
  assert.deepEqual(items.map((found) => [found.id, !!found.fault]), [["e1", false], ["e2", true]]);
  assert.match(items[1].fault.message, /^input:3: the file is cut short/);
  await assert.rejects(read("<event></pick></event>"), /input:2: the XML is malformed/);
  await assert.rejects(readWith(QUAKEML.picks[0], "<html></html>"), /"html"; expected quakeml/);
  await assert.rejects(readWith(QUAKEML.picks[0], "a,b\n"), /found no XML/);
});

Deno.test("entities are not expanded", async () => {
  const text = `<!DOCTYPE q [<!ENTITY up "positive">]>` +
    document(event("e1", pick("a", "A", HINT + tag("polarity", "&up;"))), event("e2"));
  const { items } = await readWith(QUAKEML.picks[0], text);
  assert.match(items[0].fault.message, /entities are not expanded/);
  assert.equal(items[1].fault, undefined);
});

Deno.test("mechanisms come preferred first, from planes or from axes", async () => {
  const plane = (n, strike) =>
    tag(`nodalPlane${n}`, value("strike", strike) + value("dip", 45) + value("rake", 270));
  const axis = (name, trend, plunge) =>
    tag(name, value("azimuth", trend) + value("plunge", plunge));
  const { items, warnings } = await readWith(
    QUAKEML.mechanisms[0],
    document(event(
      "e1",
      tag("focalMechanism", tag("principalAxes", axis("pAxis", 90, 0) + axis("tAxis", 0, 90))),
      tag("focalMechanism", ""),
      `<focalMechanism publicID="m"><nodalPlanes preferredPlane="2">${plane(1, 10)}${
        plane(2, 190)
      }</nodalPlanes></focalMechanism>`,
      tag("preferredFocalMechanismID", "m"),
    )),
  );
  assert.deepEqual([items.length, items[0].strike, items[0].rake], [2, 190, -90]);
  assertNear(kaganAngle(items[1], { strike: 0, dip: 45, rake: 90 }), 0, 1e-3);
  assert.match(warnings[0], /expected a nodal plane/);
});
