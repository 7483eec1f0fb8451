import assert from "node:assert/strict";
import { QUAKEML } from "../../lib/formats/quakeml/family.ts";
import { QUAKEML_PICKS } from "../../lib/formats/quakeml/write_picks.ts";
import { AccessError } from "../../lib/records/errors.ts";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";
import { readContext, sourceOf } from "../support/sources.ts";
import { agencyDocument } from "./agency_quakeml.ts";
import { pickFile, readWith, resultOf, sampleEvent, SAVINGS } from "./support.ts";
import { WarningLog } from "../../lib/records/warnings.ts";

const PLANE = { strike: 212, dip: 61, rake: -100 };

async function recordsOf(inputs) {
  const records = [];
  for (const [name, content] of inputs) {
    const source = await sourceOf(content, name);
    records.push(...await Array.fromAsync(await QUAKEML.picks[0].read(source, readContext())));
  }
  return records;
}

async function write(results, pickSources) {
  const warnings = [];
  const writer = await QUAKEML.outputs[0].create({
    settings: DEFAULT_SETTINGS,
    pickSources,
    warn: new WarningLog({ onWarning: (text) => warnings.push(text) }).warn,
  });
  let text = await writer.start();
  for (const result of results) text += await writer.event(result);
  return { text: text + await writer.end(), warnings };
}

const sourcesOf = (inputs) =>
  async function* () {
    for (const [name, content] of inputs) yield await sourceOf(content, name);
  };

/** `choose` picks and orders the results. */
async function rewrite(inputs, planes = [PLANE], choose = (results) => results) {
  const results = (await recordsOf(inputs)).map((record) =>
    record.fault
      ? { ...resultOf(record, []), rejection: { reason: "bad-input", message: "cut" } }
      : resultOf(record, planes)
  );
  return write(choose(results), sourcesOf(inputs));
}

const again = async (text, planes) => (await rewrite([["a", text]], planes)).text;
const withoutOurs = (text) =>
  text.replace(/\s*<((?:\w+:)?(?:focalMechanism|comment)) \w+="smi:local\/hashfm.*?<\/\1>/gs, "")
    .replace(/\s*<(\w+:)?preferredFocalMechanismID>[^<]*<[^>]*>/g, "");
const outline = async (text) =>
  (await recordsOf([["out", text]])).map(({ id, fault, polarities }) =>
    fault?.message ?? `${id}:${polarities.length}`
  ).join(" ");

Deno.test("QuakeML output is the input with our mechanisms added, and ours is preferred", async () => {
  // Long enough to span several chunks of the file.
  const input = agencyDocument(Array.from({ length: 120 }, (_, id) => id));
  const { text, warnings } = await rewrite([["a", input]], [PLANE, { ...PLANE, strike: 10 }]);
  assert.deepEqual([withoutOurs(text), warnings], [withoutOurs(input), []]);
  const { items } = await readWith(QUAKEML.mechanisms[0], text);
  assert.deepEqual(items.slice(-3).map(({ strike }) => strike), [212, 77, 10]);
  assert.match(text, /<triggeringOriginID>smi:agency\/origin\/119</);
  assert.doesNotMatch(text, /<x:review.*\n\s*<(?!\/event)/, "an extension stays last");
});

Deno.test("a second run replaces ours, and a rejection restores the agency's preference", async () => {
  const input = agencyDocument([1, 2]);
  const solved = await again(input);
  assert.equal(await again(await again(input, [PLANE, PLANE])), solved);
  assert.equal(await again(await again(input, [])), solved);
  const rejected = await again(solved, []);
  assert.equal(withoutOurs(rejected), withoutOurs(input));
  assert.match(rejected, /<preferredFocalMechanismID>smi:agency\/mechanism\/2<[^]*\/reason"/);
  assert.doesNotMatch(rejected, /hashfm\/event\/\d\/mechanism/);
});

Deno.test("the input may be prefixed, on one line, or in another encoding", async () => {
  const input = agencyDocument([1, 2]);
  const prefixed = input.replace(/<(\/?)(?=\w+[ >/])/g, "<$1bed:").replace(
    ' xmlns="',
    ' xmlns:bed="',
  );
  for (const text of [prefixed, input.replace(/\n */g, ""), input.replaceAll("\n", "\r\n")]) {
    const output = await again(text);
    assert.equal(withoutOurs(output), withoutOurs(text));
    assert.equal((await readWith(QUAKEML.mechanisms[0], output)).items[2].strike, 212);
    assert.equal(await again(output), output);
  }
  const latin = SAVINGS["latin-1"](input.replace("UTF-8", "ISO-8859-1"));
  assert.equal(await again(latin), await again(input));
  const bare = '<quakeml><eventParameters><event publicID="e1"/></eventParameters></quakeml>';
  assert.equal((await readWith(QUAKEML.mechanisms[0], await again(bare))).items[0].strike, 212);
});

Deno.test("several files, and files that were joined, become one document", async () => {
  const plain = pickFile(QUAKEML_PICKS, [sampleEvent("1")]);
  const [second, third] = [agencyDocument([2]), agencyDocument([3])];
  for (
    const inputs of [[["a", plain], ["b", second], ["c", third]], [["a", plain + second + third]]]
  ) {
    const { text, warnings } = await rewrite(inputs);
    assert.equal(await outline(text), "1:3 2:1 3:1");
    assert.deepEqual(
      [/<\?xml/g, /<\/eventParameters>/g, /<event xmlns:x=/g].map((mark) =>
        text.match(mark).length
      ),
      [1, 1, 2],
    );
    assert.match(warnings.join("\n"), /^[^\n]*of the first alone[^\n]*$/);
  }
  assert.equal(await outline((await rewrite([["a", plain], ["a", plain]])).text), "1:3 1:3");
});

Deno.test("a filtered list gives its own events, and one out of order loses only picks", async () => {
  const inputs = [["a", agencyDocument([1, 2, 3, 4])]];
  const filtered = await rewrite(inputs, [PLANE], (results) => results.slice(1, 3));
  assert.deepEqual(filtered, await rewrite([["a", agencyDocument([2, 3])]]));
  const { text, warnings } = await rewrite(inputs, [PLANE], ([a, b, c]) => [b, a, c]);
  assert.equal(await outline(text), "2:1 1:0 3:1");
  assert.match(warnings.join(), /without their picks/);
});

Deno.test("with no QuakeML to copy, the document is new", async () => {
  const results = [resultOf({ ...sampleEvent(), place: { file: "a", line: 3 } }, [PLANE])];
  const fresh = await write(results, undefined);
  assert.deepEqual([await outline(fresh.text), fresh.warnings], ["7001:0", []]);
  assert.deepEqual(await write(results, sourcesOf([["a", "event_id,station\n"]])), fresh);
  const gone = await write(results, () => {
    throw new AccessError("Cannot read a");
  });
  assert.deepEqual([gone.text, gone.warnings.length], [fresh.text, 1]);
});

Deno.test("an input that breaks off gives a whole document", async () => {
  const input = agencyDocument([1, 2]);
  for (
    const broken of [
      input.slice(0, input.lastIndexOf("</pick>")),
      input.replace(/<\/event>(?![^]*<\/event>)/, "</evnt>"),
    ]
  ) {
    const { text, warnings } = await rewrite([["a", broken]]);
    assert.deepEqual([await outline(text), warnings], ["1:1 2:0", []]);
  }
});

Deno.test("a hypocentre from elsewhere is not credited to the file's origin", async () => {
  const relocated = (results) =>
    results.map((result) => ({ ...result, origin: { ...result.origin, depthKm: 3 } }));
  const { text } = await rewrite([["a", agencyDocument([1])]], [PLANE], relocated);
  assert.doesNotMatch(text, /triggeringOriginID/);
});

Deno.test("the gap lies between the stations, and a new origin's depth counts from sea level", async () => {
  const polarities = [10, 50, 130].map((azimuth) => ({ azimuth, takeoff: 120 }));
  const result = {
    ...resultOf(sampleEvent(), [PLANE]),
    polarities,
    azimuthalGap: 80,
    datum: { hypocenterM: 1500 },
  };
  const { text } = await write([result], undefined);
  assert.match(text, /<depth><value>10000<[^]*<azimuthalGap>240</);
});

Deno.test("no id of ours is written twice, though events share an id", async () => {
  const first = await write([
    resultOf(sampleEvent("7"), [PLANE]),
    resultOf(sampleEvent("7"), [PLANE]),
  ]);
  const once = await again(agencyDocument([1]));
  const twice = await rewrite([["a", once], ["b", once]]);
  for (const text of [first.text, await again(first.text), twice.text]) {
    const ids = text.match(/ (publicID|id)="smi:local[^"]*"/g);
    assert.deepEqual(ids, [...new Set(ids)]);
  }
  assert.equal(await outline(first.text), "7:0 7:0");
});

Deno.test("an origin is written only with both its time and its position", async () => {
  const { time, origin } = sampleEvent();
  const headers = [{ id: "timed", time }, { id: "placed", origin }];
  const { text } = await write(headers.map((header) => resultOf(header, [PLANE])));
  assert.doesNotMatch(text, /<origin|OriginID/);
  assert.match(
    text,
    /timed\/time"><text>2031-04-09T17:26:08.250Z<[^]*placed\/longitude"><text>169.25</,
  );
  const { items: [timed, placed] } = await readWith(QUAKEML.mechanisms[0], text);
  assert.deepEqual([timed.time, placed.origin], [time, {
    latitude: -21.5,
    longitude: 169.25,
    depthKm: 11.5,
  }]);
});

Deno.test("XML is read in the encoding that it declares", async () => {
  const event = sampleEvent();
  event.polarities[0].station = "#OD%";
  const text = pickFile(QUAKEML_PICKS, [event]).replace("UTF-8", "ISO-8859-2");
  const bytes = SAVINGS["latin-1"](text.replace("#OD%", "\xa3OD\xac"));
  assert.equal((await readWith(QUAKEML.picks[0], bytes)).items[0].polarities[0].station, "ŁODŹ");
  assert.match((await rewrite([["a", bytes]])).text, /encoding="UTF-8"[^]*"ŁODŹ"/);
});
