// In every format of picks, first motions written = first motions used + first motions left out.

import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import * as fc from "fast-check";
import { catalogWriter, polarityWriter } from "../../lib/formats/csv/write_picks.ts";
import { FAMILIES } from "../../lib/formats/registry/families.ts";
import { HASH1_PICKS, HASH2_PICKS } from "../../lib/formats/hash/write_inputs.ts";
import { HYPOINVERSE_PICKS } from "../../lib/formats/hypoinverse/write_picks.ts";
import { LEFT_OUT_WRITER } from "../../lib/formats/csv/write_left_out.ts";
import { NORDIC_PICKS } from "../../lib/formats/nordic/write_picks.ts";
import { QUAKEML_PICKS } from "../../lib/formats/quakeml/write_picks.ts";
import { positionAt } from "../../lib/rays/geodesy.ts";
import {
  DITINGMOTION_PICKS,
  HYPO71_PICKS,
  NLLOC_OBS_PICKS,
  NONLINLOC_PICKS,
  STP_PICKS,
} from "../../tools/pick_writers.ts";
import { HALF_SPACE, solvedFiles } from "../diagnostics/support.ts";
import { holds } from "../support/checks.ts";
import { SEISCOMP_PICKS } from "./seiscomp_file.ts";
import { pickFile } from "./support.ts";

const ORIGIN = { latitude: 37.25, longitude: 23.5, depthKm: 8.75 };

/** The table of picks, with a column for the phase and one for the analyst's verdict. */
const CSV_PICKS = ((writer) => ({
  start: writer.start.replace("\n", ",phase,evaluation_status\n"),
  event: (event) => writer.event(event).replaceAll("\n", ",P,final\n"),
}))(polarityWriter({ origins: true }));

const XML = {
  pickEdits: [
    ["</pick>", "<evaluationStatus>rejected</evaluationStatus></pick>"],
    [/publicID="([^"]*)"(.*)<phaseHint>P/, 'publicID="$1/loose"$2<phaseHint>S'],
    [/publicID="([^"]*)"(.*)<phaseHint>P<\/phaseHint>/, 'publicID="$1/loose"$2'],
    [/publicID="([^"]*)"/, 'publicID="$1/loose"'],
    ["<polarity>", "<polarity>very "],
  ],
  eventEdits: [
    ["37.25", "north"],
    ["</event>", "<type>not existing</type></event>"],
    ["<phase>P<", "<phase>PmP<"],
    ["<azimuth>", "<azimuth>east"],
    [/<origin .*<\/origin>/s, ""],
  ],
  reasons: ["rejected", "not-first-p", "unreadable"],
};
const ARCHIVE = {
  writer: HYPOINVERSE_PICKS,
  pickEdits: [[/^(.{16})./, "$14"], [/^(.{12})./, "$1x"], [/^(.{78}).../, "$1x?x"]],
  eventEdits: [[/^(.{16})../, "$1x?"]],
  reasons: ["unreadable"],
};
const HASH2 = {
  writer: HASH2_PICKS,
  pickEdits: [[/^(.{4})./, "$1 ???? "]],
  eventEdits: [[/^(.{17})../, "$1x?"]],
  reasons: ["unreadable"],
};

/**
 * Each format's writer; edits of one pick's line and of one event's text, as [what, by what], that
 * keep a first motion from being used; and reasons that these must bring about.
 */
const FORMATS = {
  csv: {
    writer: CSV_PICKS,
    pickEdits: [[",P,", ",S,"], [",final", ",rejected"], [",37.25", ",north"], [/^\d+/, "-1"]],
    eventEdits: [[/,37\.250*,23\.50*,8\.750*/g, ",,,"], [",23.5", ",24.5"]],
    reasons: ["not-first-p", "rejected", "unreadable"],
  },
  hash1: { ...HASH2, writer: HASH1_PICKS, pickEdits: [[/^(.{7})./, "$14"], [/^(.{7})./, "$1x"]] },
  hash2: HASH2,
  hash5: HASH2,
  hash4: ARCHIVE,
  hypoinverse: ARCHIVE,
  nordic: {
    writer: NORDIC_PICKS,
    pickEdits: [
      [/^(.{10})P/, "$1S"],
      [/^(.{10}).../, "$1PmP"],
      [/^(.{7})Z/, "$1N"],
      [/^(.{76}).../, "$1x?x"],
    ],
    eventEdits: [["37.25", "north"], [/37\.250*|23\.50*|8\.[78]\d*/g, (n) => " ".repeat(n.length)]],
    reasons: ["not-first-p", "horizontal", "unreadable"],
  },
  quakeml: { ...XML, writer: QUAKEML_PICKS },
  seiscomp: {
    ...XML,
    writer: SEISCOMP_PICKS,
    eventEdits: [...XML.eventEdits, [/<origin .*<\/event>/s, ""]],
  },
  nonlinloc: {
    writer: NONLINLOC_PICKS,
    pickEdits: [[" P ", " S "], [" P ", " PmP "], [/ 9 0\.0 /, " 0 0.0 "], [/>.*/, "> x"]],
    eventEdits: [["37.25", "north"], ['"LOCATED"', '"REJECTED"']],
    reasons: ["not-first-p", "unreadable"],
  },
  "nlloc-obs": {
    writer: NLLOC_OBS_PICKS,
    pickEdits: [[" P ", " S "], [" P ", " PmP "], [/ GAU.*/, ""]],
    eventEdits: [[/ 2033/g, " 2034"]],
    reasons: ["not-first-p", "unreadable"],
    needsCatalog: true,
  },
  hypo71: {
    writer: HYPO71_PICKS,
    pickEdits: [[/^(.{5})P/, "$1S"], [/^(.{7})./, "$14"], [/^(.{7})./, "$1x"]],
    eventEdits: [[/0 33/g, "0 34"]],
    reasons: ["not-first-p", "unreadable"],
    needsCatalog: true,
  },
  stp: {
    writer: STP_PICKS,
    pickEdits: [[" P ", " S "], [/ 3\d\.\d+/, " north"], [/ \S+$/, ""]],
    eventEdits: [["37.25", "north"]],
    reasons: ["not-first-p", "unreadable"],
  },
  ditingmotion: {
    writer: DITINGMOTION_PICKS,
    pickEdits: [[/ [UD] /, " sideways "]],
    eventEdits: [["37.25", "north"]],
    reasons: ["unreadable"],
  },
};

/** An index into a list of edits, or none. */
const anyEdit = (odds) => fc.oneof({ arbitrary: fc.constant(-1), weight: odds }, fc.nat(59));
const anyPick = fc.record({
  polarity: fc.constantFrom(1, -1, 1, -1, 0),
  channel: fc.constantFrom("HHZ", "HHZ", "EHZ", "HHN", "HH1"),
  emergent: fc.boolean(),
  azimuth: fc.nat(359),
  takeoff: fc.constantFrom(0, 35, 80, 125, undefined),
  distanceKm: fc.constantFrom(4, 30, 75, 140),
  isListed: fc.constantFrom(true, true, true, false),
  edit: anyEdit(3),
});
const anyRun = fc.record({
  events: fc.array(
    fc.record({ picks: fc.array(anyPick, { minLength: 2, maxLength: 8 }), edit: anyEdit(2) }),
    { minLength: 2, maxLength: 6 },
  ),
  traced: fc.boolean(),
});

/** Each pick has a station of its own, which starts with F for a first motion and N for none. */
function eventsOf(drawn) {
  return drawn.map(({ picks, edit }, event) => ({
    id: `${7001 + event}`,
    time: `2033-02-0${1 + event}T04:05:06.000Z`,
    origin: ORIGIN,
    edit,
    polarities: picks.map((pick, at) => ({
      ...pick,
      network: "QQ",
      station: `${pick.polarity ? "F" : "N"}${event}X${at}`,
      site: positionAt(ORIGIN, pick),
    })),
  }));
}

function textOf(events, { writer, pickEdits, eventEdits }) {
  const edited = (text, edits, at) => at < 0 ? text : text.replace(...edits[at % edits.length]);
  const event = (record) => {
    const lines = writer.event(record).split("\n").map((line) => {
      const pick = record.polarities.find((pick) => pick.polarity && line.includes(pick.station));
      return edited(line, pickEdits, pick?.edit ?? -1);
    });
    return edited(lines.join("\n"), eventEdits, record.edit);
  };
  return pickFile({ ...writer, event }, events);
}

Deno.test("every format of picks accounts for all its picks", () => {
  const names = FAMILIES.flatMap(({ picks = [] }) => picks.map(({ name }) => name));
  // hypoDD's phase files have no first motions.
  assert.deepEqual(names.sort(), [...Object.keys(FORMATS), "hypodd-phases"].sort());
});

for (const [inputFormat, format] of Object.entries(FORMATS)) {
  Deno.test(`first motions written = used + left out: ${inputFormat}`, async () => {
    const fates = new Set();
    await holds(
      fc.asyncProperty(anyRun, async (run) => {
        const events = eventsOf(run.events);
        const picks = events.flatMap(({ polarities }) => polarities);
        const stations = picks.filter(({ isListed }) => isListed)
          .map(({ station, site }) => ({ station, ...site }));
        const { results, summary } = await solvedFiles(
          {
            picks: textOf(events, format),
            ...format.needsCatalog && { catalog: pickFile(catalogWriter(), events) },
          },
          (files) => ({ files: { ...files, inputFormat } }),
          {
            stations,
            models: run.traced || format.needsCatalog ? [HALF_SPACE] : undefined,
            minPolarities: 3,
          },
        );
        const used = results.flatMap(({ polarities }) => polarities);
        const rows = parse(LEFT_OUT_WRITER.start() + results.map(LEFT_OUT_WRITER.event).join(""), {
          columns: true,
        }).filter(({ kind }) => kind === "polarity");
        const firstMotions = (list) =>
          list.map(({ station }) => station).filter((name) => name[0] !== "N").sort();
        assert.deepEqual(firstMotions([...used, ...rows]), firstMotions(picks));
        const omitted = Object.values(summary.omittedPolarities).reduce((a, b) => a + b, 0);
        assert.deepEqual([summary.polarities, omitted], [used.length, rows.length]);
        for (const { reason = "used" } of [...used, ...rows]) fates.add(reason);
      }),
      15,
    );
    const expected = ["used", "event-left-out", ...format.reasons];
    assert.deepEqual(expected.filter((fate) => !fates.has(fate)), []);
  });
}
