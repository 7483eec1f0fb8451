import type { EventRecord, MechanismRecord } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import type { ReadContext } from "../format.ts";
import { unlessFaulty, wrappedPlane } from "../mechanism_fields.ts";
import { PassedOver } from "../passed_over.ts";
import { EventBuilder, type NordicEvent } from "./event_builder.ts";
import { PLANE } from "./layout.ts";
import { isCompact, lineKind } from "./line_kinds.ts";

/** A blank line ends an event, and so does a header after readings: S-files get joined bare. */
async function* nordicEvents(
  source: TextSource,
  context: ReadContext,
  passedOver: PassedOver,
): AsyncGenerator<NordicEvent> {
  const compact = isCompact(source.head);
  let builder: EventBuilder | undefined;
  for await (const lines of source.lines()) {
    for (const line of lines) {
      const kind = lineKind(line.text);
      if (kind === "blank" || (kind === "header" && (compact || builder?.hasReadings))) {
        const event = builder?.finish();
        builder = undefined;
        if (event) yield event;
        if (kind === "blank") continue;
      }
      builder ??= new EventBuilder(source.name, line.number, context, passedOver);
      builder.add(line, kind);
    }
  }
  const last = builder?.finish();
  if (last) yield last;
}

export async function* readNordic(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<EventRecord> {
  const passedOver = new PassedOver(source.name);
  for await (const { record } of nordicEvents(source, context, passedOver)) yield record;
  passedOver.report(context);
}

/** Every F line, whichever program wrote it, in the file's order. */
export async function* readNordicMechanisms(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<MechanismRecord> {
  const events = nordicEvents(source, context, new PassedOver(source.name));
  for await (const { record, mechanismLines } of events) {
    const { id, time, origin, magnitude, place, fault } = record;
    if (fault) {
      context.warn(`${fault.message}; the event is skipped`);
      continue;
    }
    for (const columns of mechanismLines) {
      const plane = unlessFaulty(context, () =>
        wrappedPlane(
          columns.required(PLANE.strike),
          columns.required(PLANE.dip),
          columns.required(PLANE.rake),
        ));
      if (plane) {
        yield { id, time, origin, magnitude, place, ...plane, grade: columns.code(78, 78) };
      }
    }
  }
}
