import type { EventRecord, MechanismRecord } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { watchedLines } from "../events/cut_short.ts";
import type { ReadContext } from "../registry/format.ts";
import { figureIn, unlessFaulty, wrappedPlane } from "../fields/mechanism_fields.ts";
import type { Columns } from "../fields/columns.ts";
import { PassedOver } from "../events/passed_over.ts";
import type { Attenuations } from "./corrections.ts";
import { EventBuilder, type NordicEvent } from "./event_builder.ts";
import { findAttenuations } from "./focmec_def.ts";
import { PLANE } from "./layout.ts";
import { isCompact, lineKind } from "./line_kinds.ts";
import { ratiosOf } from "./ratios.ts";
import { SnrColumn } from "./snr_column.ts";

/** A blank line ends an event, and so does a header after readings: S-files get joined bare. */
async function* nordicEvents(
  source: TextSource,
  context: ReadContext,
  passedOver: PassedOver,
  withPicks: boolean,
): AsyncGenerator<NordicEvent> {
  const compact = isCompact(source.head);
  let builder: EventBuilder | undefined;
  for await (const lines of watchedLines(source, context)) {
    for (const line of lines) {
      const kind = lineKind(line.text);
      if (kind === "blank" || (kind === "header" && (compact || builder?.hasReadings))) {
        const event = builder?.finish();
        builder = undefined;
        if (event) yield event;
        if (kind === "blank") continue;
      }
      builder ??= new EventBuilder(source.name, line.number, context, passedOver, withPicks);
      builder.add(line, kind);
    }
  }
  const last = builder?.finish();
  if (last) yield last;
}

/** With `withPicks` false, the events come as a catalogue. */
export async function* readNordic(
  source: TextSource,
  context: ReadContext,
  withPicks: boolean,
): AsyncGenerator<EventRecord> {
  const passedOver = new PassedOver(source.name);
  const snrColumn = new SnrColumn();
  let attenuations: Attenuations | undefined;
  for await (const event of nordicEvents(source, context, passedOver, withPicks)) {
    const { record, isDistant, picks, amplitudes } = event;
    snrColumn.addEvent(picks);
    if (amplitudes.length > 0) {
      attenuations ??= await findAttenuations(source.name, context);
      const { model } = context;
      record.ratios = ratiosOf(amplitudes, picks, {
        event: record,
        isDistant,
        attenuations,
        model,
        passedOver,
      });
    }
    yield record;
  }
  snrColumn.report(context, passedOver);
  passedOver.report(context);
}

/** Other programs than HASH put other figures in these columns. */
function qualityOf(columns: Columns): Partial<MechanismRecord> {
  const grade = columns.code(78, 78);
  if (columns.code(71, 77) !== "HASH") return { grade };
  const figure = (first: number): number | undefined =>
    figureIn(columns, { first, last: first + 4 });
  return {
    grade,
    faultPlaneUncertainty: figure(31),
    auxiliaryPlaneUncertainty: figure(36),
    polarityMisfit: figure(46),
    stationDistribution: figure(51),
    ratioMisfit: figure(56) || undefined,
  };
}

/** Every F line, whichever program wrote it, in the file's order. */
export async function* readNordicMechanisms(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<MechanismRecord> {
  const events = nordicEvents(source, context, new PassedOver(source.name), false);
  for await (const { record, mechanismLines } of events) {
    const { id, time, origin, magnitude, place, fault } = record;
    if (fault) {
      context.warn("skipped-line", `${fault.problem}; the event is skipped`, fault.place);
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
        yield { id, time, origin, magnitude, place, ...plane, ...qualityOf(columns) };
      }
    }
  }
}
