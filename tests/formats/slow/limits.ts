// Each stated limit, met by an input far beyond it, under a cap on the heap and on time.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { polarityWriter } from "../../../lib/formats/csv/write_picks.ts";
import { HASH1_PICKS, HASH2_PICKS } from "../../../lib/formats/hash/write_inputs.ts";
import { HYPOINVERSE_PICKS } from "../../../lib/formats/hypoinverse/write_picks.ts";
import { NORDIC_PICKS } from "../../../lib/formats/nordic/write_picks.ts";
import { QUAKEML_PICKS } from "../../../lib/formats/quakeml/write_picks.ts";
import { formatsOf } from "../../../lib/formats/registry/choose.ts";
import { InputError } from "../../../lib/records/errors.ts";
import { LIMITS } from "../../../lib/records/limits.ts";
import { hashfm } from "../../support/command.ts";
import { temporaryFolder } from "../../support/sources.ts";
import { pickFile, readWith, sampleEvent } from "../support.ts";

const HEAP_MB = 400;
const SECONDS = 60;
const PICKS = pickFile(polarityWriter({ origins: true }), [sampleEvent()]);

/** Runs the command beside picks.csv and `big`: gzip of the start, the part many times, the end. */
async function capped(args, [start, part, times, end] = ["", "", 0, ""]) {
  using folder = temporaryFolder();
  const many = Math.min(times, Math.ceil(2 ** 20 / part.length));
  const members = Array(Math.ceil(times / many) || 0).fill(gzipSync(part.repeat(many)));
  const whole = new Blob([gzipSync(start), ...members, gzipSync(end)]);
  Deno.writeFileSync(folder.at("big"), await whole.bytes());
  Deno.writeTextFileSync(folder.at("picks.csv"), PICKS);
  const ended = await hashfm(args.split(" "), {
    cwd: folder.path,
    denoFlags: [`--v8-flags=--max-old-space-size=${HEAP_MB}`],
    signal: AbortSignal.timeout(1000 * SECONDS),
  });
  assert.doesNotMatch(ended.stderr, /^\s+at /m);
  return ended;
}

/** Two events, of which the first has its first pick many times. */
function crowded(writer, times) {
  const text = pickFile(writer, [sampleEvent("1"), sampleEvent("2")]);
  const { 0: line, index } = /.*KAVA.*\n/.exec(text);
  return [text.slice(0, index), line, times, text.slice(index + line.length)];
}

const XML = "<quakeml><eventParameters>";
const XML_END = "</eventParameters></quakeml>";
const ENTITIES = Array.from(
  { length: 30 },
  (_, n) => `<!ENTITY a${n + 1} "${`&a${n};`.repeat(10)}">`,
);
const WITH_ENTITIES = `<!DOCTYPE quakeml [<!ENTITY a0 "ha">${ENTITIES.join("")}]>\n${XML}`;
const WRITERS = {
  csv: polarityWriter(),
  hash1: HASH1_PICKS,
  hash2: HASH2_PICKS,
  nordic: NORDIC_PICKS,
  hypoinverse: HYPOINVERSE_PICKS,
  quakeml: QUAKEML_PICKS,
};

const REFUSALS = [
  ["a line of 2 GB", "solve big", [PICKS, "9", 2e9, ""], /limit of 65536 characters/],
  [
    "a JSON line of 2 GB",
    "compare big big",
    ['{"format":"hashfm-results","version":1}\n', "9", 2e9, ""],
    /limit of 50000000 characters/,
  ],
  ...Object.entries(WRITERS).map(([name, writer]) => [
    `a million picks in one event, as ${name}`,
    "solve big",
    crowded(writer, 1e6),
    /more than the limit of .* picks.* of 2 events/,
  ]),
  ["200 million rows in one event", "solve big", crowded(WRITERS.csv, 2e8), /far more rows/],
  [
    "a million amplitudes in one event",
    "solve picks.csv --amplitudes big",
    ["event_id,station,sp_ratio\n", "7001,KAVA,2\n", 1e6, ""],
    /limit of 100000 picks/,
  ],
  [
    "a million arrivals in one origin of SeisComP XML",
    "solve big",
    [
      "<seiscomp><EventParameters><origin>",
      "<arrival/>",
      1e6,
      "</origin></EventParameters></seiscomp>",
    ],
    /more than the limit of .* arrivals/,
  ],
  ["too many rays", "solve big --trials 10000", crowded(WRITERS.csv, 2000), /limit of 10000000/],
  ["too many trials", "solve picks.csv --trials 10001", undefined, /from 1 to 10000/],
  ["too fine a grid", "solve picks.csv --grid 0.9", undefined, /from 1 to 45/],
  ["a model of 100 million points", "solve picks.csv --model big", ["", "1 5\n", 1e8, ""], /5000/],
  [
    "a STATION0.HYP of 100 million layers",
    "solve picks.csv --model big",
    ["RESET TEST(02)=500.0\n\n", "  5.1  0.0\n", 1e8, ""],
    /5000/,
  ],
  ["a depth in metres", "solve big", [PICKS.replaceAll("11.5", "11500"), "", 0, ""], /-10 to 1000/],
  ["XML 100 million deep", "solve big", [XML, "<a>", 1e8, ""], /deeper than the limit of 64/],
  ["an XML comment of 2 GB", "solve big", [`${XML}<!--`, "x", 2e9, ""], /limit of 4000000/],
  [
    "a long XML value",
    "solve big",
    [`${XML}<event publicID="`, "x", 1e6, `"/>${XML_END}`],
    /limit of 1000 characters/,
  ],
  [
    "nested XML entities",
    "solve big",
    [WITH_ENTITIES, "<event><preferredOriginID>&a30;</preferredOriginID></event>", 1, XML_END],
    /entities are not expanded/,
  ],
];

for (const [what, args, big, message] of REFUSALS) {
  Deno.test(`refused within the caps: ${what}`, async () => {
    const { code, said } = await capped(args, big);
    assert.match(said, message);
    assert.equal(code, big ? 1 : 2);
  });
}

const UNLIMITED = "--min-polarities 1 --max-azimuthal-gap 360 --max-takeoff-gap 90";

Deno.test("the most picks, the most trials and the finest grid are solved within the caps", async () => {
  const [start, line] = crowded(WRITERS.csv, 0);
  const tenth = line.repeat(LIMITS.picksPerEvent / 10);
  for (
    const [args, big] of [
      ["solve big --trials 1", [start + tenth.repeat(10), "", 0, ""]],
      [`solve picks.csv --trials ${LIMITS.trials}`],
      [`solve picks.csv --grid ${LIMITS.finestGrid}`],
    ]
  ) assert.match((await capped(`${args} ${UNLIMITED}`, big)).said, /Solved 1 of 1/, args);
});

/** A pattern that backtracks takes seconds on each of these lines, and so meets the step's timeout. */
Deno.test("no reader hangs on the longest lines", async () => {
  const kinds = "picks rays amplitudes stations reversals corrections model control mechanisms";
  for (const format of kinds.split(" ").flatMap((kind) => formatsOf(kind))) {
    for (const unit of [" ", "1", "1 ", "1.", ",", '"', "\t", "\r", "a", "#", "(", "&", "|"]) {
      const line = `${unit.repeat((LIMITS.lineLength - 2) / unit.length)}x\n`;
      await readWith(format, line.repeat(25)).catch((error) =>
        assert.ok(error instanceof InputError)
      );
    }
  }
});
