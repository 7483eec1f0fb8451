import assert from "node:assert/strict";
import * as fc from "fast-check";
import { QUAKEML } from "../../lib/formats/quakeml/family.ts";
import { QUAKEML_PICKS } from "../../lib/formats/quakeml/write_picks.ts";
import { SEISCOMP } from "../../lib/formats/seiscomp/family.ts";
import { assertNear, holds } from "../support/checks.ts";
import { SEISCOMP_PICKS } from "./seiscomp_file.ts";
import { pickFile, readWith, sampleEvent, SAVINGS } from "./support.ts";

const tag = (name, ...content) => `<${name}>${content.join("")}</${name}>`;
const element = (name, id, ...content) => `<${name} publicID="${id}">${content.join("")}</${name}>`;
const value = (name, number, ...more) => tag(name, tag("value", number), ...more);
const document = (...parts) => tag("seiscomp", tag("EventParameters", "\n", parts.join("\n")));
const pick = (id, polarity = "positive") =>
  element("pick", id, `<waveformID stationCode="${id}"/>`, tag("polarity", polarity));
const arrival = (id, takeoff = 100) =>
  tag(
    "arrival",
    tag("pickID", id),
    tag("phase", "Pg"),
    tag("takeOffAngle", takeoff),
    tag("weight", 0),
  );
const origin = (id, km, ...more) =>
  element(
    "origin",
    id,
    value("latitude", 46, tag("uncertainty", 1)),
    value("longitude", 7, tag("uncertainty", 7)),
    value("depth", km),
    ...more,
  );
const event = (id, preferred, ...more) =>
  element("event", id, tag("preferredOriginID", preferred), ...more);
const read = (...parts) => readWith(SEISCOMP.picks[0], document(...parts));
const outline = ({ items }) =>
  items.map((
    { id, origin, polarities },
  ) => [id, origin?.depthKm, polarities.map((p) => p.leftOut ?? p.station).sort().join()]);
const withoutLines = (records) =>
  JSON.stringify(records, (key, kept) => key === "line" ? undefined : kept);

Deno.test("SeisComP XML gives what the same events give as QuakeML, however it is saved", async () => {
  const events = [sampleEvent("1"), sampleEvent("2")];
  const { items: expected } = await readWith(QUAKEML.picks[0], pickFile(QUAKEML_PICKS, events));
  const text = pickFile(SEISCOMP_PICKS, events);
  for (const save of [...Object.values(SAVINGS), (text) => text.replaceAll("\n", "")]) {
    const { items, warnings, detected } = await readWith(SEISCOMP.picks[0], save(text));
    assert.deepEqual([withoutLines(items), warnings, detected], [withoutLines(expected), [], true]);
  }
});

Deno.test("events find their origins and picks in any order", async () => {
  const parts = [
    ...["A", "B", "C", "D"].map((id) => pick(id)),
    origin("old", 1, arrival("A"), arrival("B")),
    origin("new", 2, arrival("A"), arrival("C")),
    origin("other", -0.5, arrival("D")),
    origin("centroid", 9),
    event("e1", "new", tag("originReference", "old"), tag("originReference", "new")),
    event("e2", "other"),
  ];
  await holds(
    fc.asyncProperty(fc.shuffledSubarray(parts, { minLength: parts.length }), async (shuffled) => {
      assert.deepEqual(outline(await read(...shuffled)).sort(), [["e1", 2, "A,C,superseded"], [
        "e2",
        -0.5,
        "D",
      ]]);
    }),
    20,
  );
});

Deno.test("a catalogue too long for one buffer keeps each event's picks", async () => {
  const ids = Array.from({ length: 700 }, (_, number) => `é${number}`);
  const found = await read(
    ...ids.map((id) => pick(id)),
    ...ids.map((id) => origin(id, 3, arrival(id))).reverse(),
    ...ids.map((id) => event(id, id)),
  );
  assert.deepEqual(outline(found), ids.map((id) => [id, 3, id]));
});

Deno.test("an origin with no event is one, and picks of no origin are counted", async () => {
  const lone = [pick("A"), pick("B"), pick("C", "undecidable"), origin("o1", 4, arrival("A"))];
  const expected = [["o1", 4, "A"], ["no-event", undefined, "no-event"]];
  assert.deepEqual(outline(await read(...lone)), expected);
  const located = [
    pick("Z"),
    origin("o2", 5, arrival("Z")),
    origin("o3", 6, arrival("Z")),
    event("e1", "o2"),
  ];
  assert.deepEqual(outline(await read(...lone, ...located)), [["e1", 5, "Z"], ...expected]);
});

Deno.test("errors are in km, magnitudes lie in origins, and a negative take-off goes up", async () => {
  const magnitude = (id, size) => element("magnitude", id, value("magnitude", size));
  const { items: [found], warnings } = await read(
    ...["A", "B", "C"].map((id) => pick(id)),
    origin(
      "o",
      4,
      arrival("A", -36.5),
      arrival("B", 143.5),
      arrival("C", -1),
      magnitude("m1", 1),
      magnitude("m2", 2.5),
    ),
    event("e1", "o", tag("preferredMagnitudeID", "m2")),
  );
  assert.deepEqual([found.magnitude, found.origin.datumM], [2.5, 0]);
  assertNear(found.origin.horizontalErrorKm, 5, 1e-9);
  assert.deepEqual(found.polarities.map((p) => p.takeoff), [36.5, 36.5, undefined]);
  assert.match(warnings.join(), /^input:5: a negative take-off[^(]*$/);
});

Deno.test("a file that breaks off says so, and keeps what came before", async () => {
  const text = document(pick("A"), origin("o", 4, arrival("A")), event("e1", "o"), pick("B"));
  const { items } = await readWith(SEISCOMP.picks[0], text.slice(0, text.lastIndexOf("</pick>")));
  assert.match(items[0].fault.message, /^input:5: the file is cut short/);
  assert.deepEqual(outline({ items }).slice(1), [["e1", 4, "A"]]);
});

Deno.test("mechanisms are found by reference", async () => {
  const mechanism = (id, strike) =>
    element(
      "focalMechanism",
      id,
      tag(
        "nodalPlanes",
        tag("nodalPlane1", value("strike", strike), value("dip", 60), value("rake", 20)),
      ),
    );
  const { items } = await readWith(
    SEISCOMP.mechanisms[0],
    document(
      mechanism("m1", 10),
      mechanism("m2", 20),
      mechanism("m3", 30),
      origin("o", 4),
      event(
        "e1",
        "o",
        tag("focalMechanismReference", "m1"),
        tag("preferredFocalMechanismID", "m3"),
      ),
    ),
  );
  assert.deepEqual(items.map(({ id, strike }) => [id, strike]), [["e1", 30], ["e1", 10]]);
});

Deno.test("QuakeML-RT is flat, with QuakeML's names and units", async () => {
  const { items: [found] } = await readWith(
    QUAKEML.picks[0],
    `<quakeml xmlns="http://quakeml.org/xmlns/bed-rt/1.2">${
      tag(
        "eventParameters",
        event("e1", "o", tag("magnitudeReference", "m"), tag("pickReference", "B")),
        origin("o", 4000, arrival("A").replace(/<takeOff.*Angle>/, value("takeoffAngle", 100))),
        element("magnitude", "m", value("mag", 3.1)),
        pick("A"),
        pick("B").replace("<pol", `${tag("phaseHint", "P")}<pol`),
      )
    }</quakeml>`,
  );
  assert.deepEqual([found.magnitude, found.origin.depthKm, found.origin.horizontalErrorKm], [
    3.1,
    4,
    undefined,
  ]);
  assert.deepEqual(found.polarities.map((p) => [p.station, p.takeoff]), [["A", 80], [
    "B",
    undefined,
  ]]);
});

Deno.test("an inventory gives a row for each stream, or for a station that has none", async () => {
  const site = (latitude, metres) =>
    tag("latitude", latitude) + tag("longitude", 7) + tag("elevation", metres);
  const text = `<seiscomp><Inventory><network code="XX">
    <station code="KAVA">${tag("start", "2020-01-01T00:00:00.0000Z")}${site(46, 800)}
      <sensorLocation code="">${site(46.1, 650)}
        <stream code="HHZ">${tag("start", "2030-01-01T00:00:00.0000Z")}${
    tag("end", "2032-01-01T00:00:00Z")
  }
        ${tag("depth", 150)}${tag("dip", -90)}${tag("gain", -5e8)}</stream>
      </sensorLocation>
    </station>
    <station code="TARO">${site(45, 20)}</station>
  </network></Inventory></seiscomp>`;
  const { items, warnings, detected } = await readWith(SEISCOMP.stations[0], text);
  assert.deepEqual(items[0], {
    network: "XX",
    station: "KAVA",
    location: "",
    channel: "HHZ",
    latitude: 46.1,
    longitude: 7,
    elevationM: 800,
    sensorDepthM: 150,
    dip: -90,
    hasNegativeGain: true,
    startMs: Date.UTC(2030, 0),
    endMs: Date.UTC(2032, 0),
  });
  assert.deepEqual([items[1].station, items[1].channel, items[1].elevationM], [
    "TARO",
    undefined,
    20,
  ]);
  assert.match(warnings.join(), /^input:4: a vertical channel has a negative gain/);
  const eventsOnly = [document(pick("A"))];
  assert.deepEqual([
    detected,
    SEISCOMP.picks[0].detect([text]),
    SEISCOMP.stations[0].detect(eventsOnly),
  ], [true, false, false]);
});
