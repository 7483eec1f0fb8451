import type { Plane } from "../../mechanism/planes.ts";
import type { MechanismRecord } from "../../records/event.ts";
import type { EventResult } from "../../records/result.ts";
import type { Content } from "../drawing/markup.ts";
import { degrees, fixed, percent, timeText } from "../drawing/text.ts";
import { planeUncertainty } from "../events.ts";
import { type Column, numberColumn, textColumn } from "./table.ts";

/** What a table tells of one event or mechanism. Every field may be absent. */
export interface EventRow extends Partial<Plane> {
  id?: string;
  time?: string;
  latitude?: number;
  longitude?: number;
  depthKm?: number;
  magnitude?: number;
  grade?: string;
  uncertainty?: number;
  radius90?: number;
  probability?: number;
  polarityMisfit?: number;
  polarityCount?: number;
  ratioCount?: number;
  omittedCount?: number;
  remark?: string;
}

/** The row of a mechanism, be it a solution or read from a file. */
export function mechanismRow(mechanism: Partial<MechanismRecord> & EventRow): EventRow {
  const { id, time, origin, magnitude, grade, strike, dip, rake } = mechanism;
  const { radius90, probability, polarityMisfit, polarityCount } = mechanism;
  return {
    ...{ id, time, magnitude, grade, strike, dip, rake },
    ...{ latitude: origin?.latitude, longitude: origin?.longitude, depthKm: origin?.depthKm },
    ...{ radius90, probability, polarityMisfit, polarityCount },
    uncertainty: planeUncertainty(mechanism),
  };
}

export function resultRow(result: EventResult): EventRow {
  const { solutions, rejection } = result;
  return {
    ...mechanismRow({ ...result, ...solutions[0] }),
    polarityCount: result.polarities.length,
    ratioCount: result.ratios.length || undefined,
    omittedCount: result.omitted.length,
    remark: solutions.length > 1 ? `${solutions.length} solutions` : rejection?.message,
  };
}

type NumberField = Exclude<keyof EventRow, "id" | "time" | "grade" | "remark">;

function number(
  heading: string,
  field: NumberField,
  text: (value: number | undefined) => string = fixed,
): Column<EventRow> {
  return numberColumn(heading, (row) => row[field], text);
}

/** `icon` draws the beachball, which each kind of page embeds in its own way. */
export function eventColumns(
  icon: (mechanism: Plane & { grade?: string }) => Content,
): Column<EventRow>[] {
  return [
    {
      heading: "",
      value: ({ rake }) => rake,
      cell: (row) => row.rake !== undefined && icon(row as Plane),
    },
    textColumn("Event", ({ id }) => id),
    { heading: "Time (UTC)", value: ({ time }) => time, cell: ({ time }) => timeText(time) },
    number("Latitude", "latitude", (value) => fixed(value, 3)),
    number("Longitude", "longitude", (value) => fixed(value, 3)),
    number("Depth (km)", "depthKm", (value) => fixed(value, 1)),
    number("M", "magnitude", (value) => fixed(value, 1)),
    textColumn("Grade", ({ grade }) => grade),
    number("Strike", "strike"),
    number("Dip", "dip"),
    number("Rake", "rake"),
    number("Plane ±", "uncertainty", degrees),
    number("90 % radius", "radius90", degrees),
    number("Probability", "probability", percent),
    number("Misfit", "polarityMisfit", percent),
    number("Polarities", "polarityCount"),
    number("S/P", "ratioCount"),
    number("Left out", "omittedCount"),
    textColumn("Remark", ({ remark }) => remark),
  ];
}
