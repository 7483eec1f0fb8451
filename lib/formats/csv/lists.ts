import type { PickEdit } from "../../records/edits.ts";
import { InputError, quote } from "../../records/errors.ts";
import type { Correction, Period, Reversal, Station } from "../../records/network.ts";
import { codesGetter, siteGetter, wordGetter } from "./fields.ts";
import { mapping, offer } from "./heading_messages.ts";
import { isKnownHeading } from "./match_columns.ts";
import { cellText, type Getter, type Table } from "./table.ts";
import { EDITS_VERSION } from "./write_edits.ts";

export function periodGetter(table: Table): Getter<Period> {
  const startOf = table.time("start_time");
  const endOf = table.time("end_time", "last");
  return (row): Period => {
    const period: Period = {};
    const startMs = startOf(row);
    const endMs = endOf(row);
    if (startMs !== undefined) period.startMs = startMs;
    if (endMs !== undefined) period.endMs = endMs;
    if ((endMs ?? Infinity) >= (startMs ?? -Infinity)) return period;
    throw table.error(row, "the period ends before it starts", "end_time");
  };
}

export function stationGetter(table: Table): Getter<Station> {
  table.require(["station", "latitude", "longitude"]);
  const codesOf = codesGetter(table);
  const periodOf = periodGetter(table);
  const siteOf = siteGetter(table, ["latitude", "longitude", "elevation"]);
  const dipOf = table.optional("dip", { what: "a channel's dip", least: -90, most: 90 });
  return (row): Station => {
    table.validateShape(row);
    const site = siteOf(row);
    if (!site) throw table.error(row, "found no position; expected a latitude and a longitude");
    const dip = dipOf(row);
    return { ...codesOf(row), ...site, ...dip !== undefined && { dip }, ...periodOf(row) };
  };
}

/**
 * With no dates, a sensor is always reversed. Dates under a heading that we do not know, or some
 * other table of sensors, would then flip polarities in silence, so unread numbers are refused.
 */
function validateDatesAreAbsent(table: Table): void {
  const absent = (["start_time", "end_time"] as const).filter((name) => !table.isTurnedOff(name));
  for (const [index, heading] of table.unreadColumns()) {
    const holdsNumbers = table.sample.some((cells) => /^\W*\d|\d{4}/.test(cells[index] ?? ""));
    if (holdsNumbers || isKnownHeading(heading)) {
      table.require(
        absent,
        `, though ${quote(heading)} shows that this is no plain list of sensors`,
      );
    }
  }
}

const YES = /^(true|t|yes|y|x|reversed?|flipped|1([.,]0*)?)$/i;
const NO = /^(false|f|no|n|normal|0([.,]0*)?|)$/i;

/** A column of yes and no under a heading that we do not know may say which sensors are reversed. */
function validateNoUnreadFlags(table: Table): void {
  if (table.has("reversed") || table.isTurnedOff("reversed")) return;
  for (const [index, heading] of table.unreadColumns()) {
    const words = table.sample.map((cells) => cellText(cells[index]).replace(/^-1$/, "0"));
    const [yes, no] = [YES, NO].map((pattern) => words.filter((word) => pattern.test(word)).length);
    if (yes === 0 || no === 0 || yes + no < words.length) continue;
    throw new InputError(
      table.place,
      `every sensor in this list would be flipped, although the column ${quote(heading)} may say ` +
        `which ones are reversed. ${offer("reversed", heading)}. If not, add ${
          mapping("reversed", "")
        }`,
    );
  }
}

/** The advice on other unread columns would lead a user to flip every sensor of this table. */
function validateNoVerdicts(table: Table): void {
  if (table.has("start_time") || table.isTurnedOff("start_time")) return;
  if (![...table.unreadColumns().values()].includes("clear_polarities")) return;
  throw new InputError(
    table.place,
    "this is the table of all the sensors that hashfm stations checked, not a list of reversed " +
      "ones. Give the list that hashfm stations --write-reversals writes",
  );
}

/** Undefined for a row which says that its sensor is not reversed. */
export function reversalGetter(table: Table): Getter<Reversal | undefined> {
  table.require(["station"]);
  table.requireOwnKind();
  validateNoVerdicts(table);
  validateNoUnreadFlags(table);
  validateDatesAreAbsent(table);
  const flagOf = table.text("reversed");
  const codesOf = codesGetter(table);
  const periodOf = periodGetter(table);
  return (row): Reversal | undefined => {
    table.validateShape(row);
    const flag = flagOf(row) ?? "true";
    if (YES.test(flag)) return { ...codesOf(row), ...periodOf(row) };
    if (NO.test(flag)) return undefined;
    throw table.error(row, `found ${quote(flag)}; expected true or false`, "reversed");
  };
}

export function correctionGetter(table: Table): Getter<Correction> {
  table.require(["station", "sta_correction"]);
  const codesOf = codesGetter(table);
  const range = { what: "a correction to log10(S/P)", least: -10, most: 10 };
  const correctionOf = table.required("sta_correction", range);
  return (row): Correction => {
    table.validateShape(row);
    return { ...codesOf(row), correction: correctionOf(row) };
  };
}

/** A row with no action is no edit, so that a table of residuals with a few actions added serves. */
export function editGetter(table: Table): Getter<PickEdit | undefined> {
  table.require(["event_id", "station", "action"]);
  const codesOf = codesGetter(table);
  const actionOf = wordGetter(table, "action", ["up", "down", "drop"]);
  const kindOf = wordGetter(table, "kind", ["polarity", "ratio"]);
  const versionOf = table.optional("edits_version", { what: "a version number" });
  const [idOf, memberOf, locationOf, noteOf] =
    (["event_id", "event_id2", "location", "note"] as const)
      .map((name) => table.text(name));
  const noteIndex = table.indexOf("note");
  return (row): PickEdit | undefined => {
    // People leave out the last comma of a row that has no note.
    if (row.texts.length === noteIndex && noteIndex === table.width - 1) row.texts.push("");
    table.validateShape(row);
    const version = versionOf(row) ?? EDITS_VERSION;
    if (version !== EDITS_VERSION) {
      const advice = `this hashfm reads version ${EDITS_VERSION}. A newer one may read it`;
      throw table.error(row, `found version ${version}; ${advice}`, "edits_version");
    }
    const [action, kind, eventId, note] = [actionOf(row), kindOf(row), idOf(row), noteOf(row)];
    if (!action && !note) return undefined;
    if (!action) throw table.error(row, "found no value; expected up, down or drop", "action");
    if (!eventId) throw table.error(row, "found no value; expected an event's id", "event_id");
    if (kind === "ratio" && action !== "drop") {
      throw table.error(row, `found ${action}; an S/P ratio can only be dropped`, "action");
    }
    const codes = codesOf(row);
    // Only `--` stands for the empty location code.
    if (locationOf(row) === "") delete codes.location;
    const place = { file: table.place.file, line: row.line };
    const memberId = memberOf(row) || undefined;
    return { eventId, memberId, ...codes, kind, action, note: note || undefined, place };
  };
}
