import assert from "node:assert/strict";
import { checksum } from "../../lib/formats/waveforms/miniseed_header.ts";
import { miniseedBytes } from "../../lib/formats/waveforms/write_miniseed.ts";
import { CODES, concat, decoded, ENCODINGS, records, sacBytes, START_MS } from "./files.ts";
import { fuzz, variedTrace } from "./fuzzing.ts";

const TRACE = variedTrace();
const WHOLE = [{ codes: CODES, ...TRACE }];

Deno.test("miniSEED 2 and 3 decode in every encoding and byte order", () => {
  for (const [name, encoding] of Object.entries(ENCODINGS)) {
    const trace = name === "int16" ? variedTrace(450, 2 ** 14) : TRACE;
    for (const options of [{}, { isLittle: true }, { version: 3 }]) {
      const { traces, faults } = decoded(concat(records(CODES, trace, { encoding, ...options })));
      assert.deepEqual([traces, faults], [[{ codes: CODES, ...trace }], []], name);
    }
  }
  assert.deepEqual(decoded(miniseedBytes(CODES, TRACE)).traces, WHOLE);
});

Deno.test("a sample that equals SAC's version does not make a file SAC", () => {
  const trace = { ...TRACE, samples: new Float64Array(200).fill(6) };
  assert.deepEqual(decoded(miniseedBytes(CODES, trace)).traces, [{ codes: CODES, ...trace }]);
});

Deno.test("the checksum is CRC-32C, and a miniSEED 3 record must have the right one", () => {
  assert.equal(checksum(new TextEncoder().encode("123456789")), 0xe3069283);
  const bytes = concat(records(CODES, TRACE, { version: 3, encoding: ENCODINGS.int32 }));
  bytes[200] ^= 1;
  assert.throws(() => decoded(bytes), /SY.ABC.00.HHZ at byte 0 .* checksum is wrong/);
});

Deno.test("a time correction is added unless it has been applied", () => {
  const startOf = (options) => decoded(concat(records(CODES, TRACE, options))).traces[0].startMs;
  assert.equal(startOf({ correctionMs: -250 }), START_MS - 250);
  assert.equal(startOf({ correctionMs: -250, isApplied: true }), START_MS);
});

Deno.test("records join in any order, with repeats and other channels, but not over a gap", () => {
  const [a, b, c, d, e] = records(CODES, TRACE);
  const [other] = records({ ...CODES, channel: "HHN" }, TRACE, { version: 3 });
  assert.deepEqual(decoded(concat([e, a, other, c, b, b, d, a])).traces.slice(0, 1), WHOLE);
  const spans = decoded(concat([a, b, d, e])).traces
    .map(({ startMs, samples }) => [startMs - START_MS, samples.length]);
  assert.deepEqual(spans, [[0, 200], [3000, 150]]);
});

Deno.test("only the records that a window needs are decoded", () => {
  const parts = records(CODES, TRACE);
  parts[3][100] ^= 4;
  const { traces } = decoded(concat(parts), [START_MS + 1200, START_MS + 2500]);
  assert.deepEqual(traces[0].samples, TRACE.samples.subarray(100, 300));
  assert.throws(() => decoded(concat(parts)), /at byte 1536 cannot be read/);
});

Deno.test("a damaged header is named, and the records after it are found", () => {
  const parts = records(CODES, TRACE);
  parts[0].fill(0xaa, 0, 48);
  const { traces, faults } = decoded(concat([...parts, new Uint8Array(512).fill(32)]));
  assert.deepEqual(traces[0].samples, TRACE.samples.subarray(100));
  assert.equal(faults.length, 1);
  assert.match(faults[0].message, /^test: the record near byte 0 /);
});

Deno.test("SAC decodes in both byte orders, with the rate that delta means", () => {
  for (const isLittle of [true, false]) {
    assert.deepEqual(decoded(sacBytes(CODES, TRACE, { isLittle })).traces, WHOLE);
  }
  for (const rate of [125, 250, 30, 62.5, 0.1, 1 / 0.003]) {
    assert.equal(decoded(sacBytes(CODES, { ...TRACE, rate })).traces[0].rate, rate);
  }
  const { faults } = decoded(sacBytes(CODES, TRACE).subarray(0, 1000));
  assert.match(faults[0].message, /does not contain its 450 samples/);
});

Deno.test("SAC 7 takes its times from the footer", () => {
  const footer = new Float64Array(22).fill(-12345);
  footer.set([0.01, 86_400.001]);
  const head = sacBytes(CODES, TRACE, { nvhdr: 7, b: 86_400.001 });
  const [{ startMs }] = decoded(concat([head, new Uint8Array(footer.buffer)])).traces;
  assert.equal(startMs, START_MS + 86_400_001);
});

Deno.test("SAC headers are read as programs write them", () => {
  const segmentOf = (fields) => decoded(sacBytes(CODES, TRACE, fields)).segments[0];
  const timesOf = (fields) => {
    const { pTimeMs, sTimeMs } = segmentOf(fields).header;
    return [pTimeMs - START_MS, sTimeMs - START_MS];
  };
  assert.deepEqual([0, -90, 180, 90].map((cmpinc) => segmentOf({ cmpinc }).header.dip), [
    -90,
    -90,
    90,
    0,
  ]);
  assert.deepEqual(timesOf({ a: 1, t0: 2 }), [1000, 2000]);
  assert.deepEqual(timesOf({ t0: 1, kt0: "P", t2: 2, kt2: "Sg" }), [1000, 2000]);
  assert.deepEqual(timesOf({ a: 1, ka: "IPU0", t0: 2, kt0: "PmP" }), [1000, NaN]);
  assert.deepEqual(timesOf({ a: 1, ka: "pP", t1: 2 }), [NaN, NaN]);
  assert.deepEqual(segmentOf({ kstnm: "ABC  00", khole: undefined }).codes, CODES);
  const channels = [[0, 0], [90, 0], [90, 90]].map(([cmpinc, cmpaz]) =>
    segmentOf({ kcmpnm: undefined, cmpinc, cmpaz }).codes.channel
  );
  assert.deepEqual(channels, ["Z", "N", "E"]);
  assert.match(decoded(sacBytes(CODES, TRACE, { kcmpnm: undefined })).faults[0].message, /kcmpnm/);
});

Deno.test("damaged files give a clear error or a bounded trace", () => {
  const { refused, read } = fuzz(600);
  assert.ok(refused > 100 && read > 100, `${refused} refused, ${read} read`);
});
