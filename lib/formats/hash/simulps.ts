import { quote } from "../../records/errors.ts";
import type { EventRecord, PolarityPick } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { Columns } from "../fields/columns.ts";
import { addPick, eventAt, keepFault } from "../events/event_faults.ts";
import type { ReadContext } from "../registry/format.ts";
import { SIMULPS_EVENT_LINE } from "./detect.ts";
import { readEventLine } from "./event_line.ts";
import { SIMULPS_EVENT, SIMULPS_RAY } from "./layout.ts";
import { holdsFiller, readRay } from "./pick_lines.ts";

function readRayLine(columns: Columns, context: ReadContext, nameLength: number): PolarityPick {
  const station = columns.text(1, 5).slice(0, nameLength);
  const ray: PolarityPick = { station, polarity: 0, line: columns.line.number };
  if (!holdsFiller(columns, SIMULPS_RAY)) columns.required(SIMULPS_RAY.takeoff);
  if (columns.char(20) !== " ") {
    throw columns.error(
      16,
      20,
      `found ${quote(columns.text(16, 20))}; expected the take-off angle to end in column 19`,
    );
  }
  readRay(ray, columns, SIMULPS_RAY, context);
  // Fortran cannot tell 0 from a blank, so both take the default.
  ray.takeoffError ||= undefined;
  ray.azimuthError ||= undefined;
  return ray;
}

/** Each event's rays, as picks without polarities. A `DATE` heading announces each event. */
export async function* readSimulps(
  source: TextSource,
  context: ReadContext,
  nameLength: number,
): AsyncGenerator<EventRecord> {
  let event: EventRecord | undefined;
  let isAnnounced = false;
  for await (const lines of source.lines()) {
    for (const line of lines) {
      const { text } = line;
      const columns = new Columns(source.name, line);
      if (text.trim() === "" || /^\s*(STN\s+DIST|AZIM and)/.test(text)) continue;
      if (/^\s*DATE\s+ORIGIN/.test(text)) {
        isAnnounced = true;
        continue;
      }
      const isEventLine = isAnnounced || SIMULPS_EVENT_LINE.test(text);
      isAnnounced = false;
      if (isEventLine) {
        if (event) yield event;
        event = eventAt(source.name, line.number);
      }
      if (!event || event.fault) continue;
      try {
        if (isEventLine) readEventLine(event, columns, SIMULPS_EVENT);
        else addPick(event, readRayLine(columns, context, nameLength), source.name);
      } catch (error) {
        keepFault(event, error);
      }
    }
  }
  if (event) yield event;
}
