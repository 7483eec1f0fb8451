import type { PickEdit } from "../../records/edits.ts";
import { codesGetter, wordGetter } from "./fields.ts";
import type { Getter, Table } from "./table.ts";
import { EDITS_VERSION } from "./write_edits.ts";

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
