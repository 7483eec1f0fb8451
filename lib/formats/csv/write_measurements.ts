// The tables of `measure`. The first two are ordinary tables of picks and of amplitudes.

import { type EventRecord, type PickRay, sensorName } from "../../records/event.ts";
import {
  type Declined,
  DECLINES,
  type MeasuredEvent,
  type MeasuredPick,
  type Reading,
} from "../../records/measurement.ts";
import { OMISSIONS } from "../../records/reasons.ts";
import { csvLine, shortCell, textCell } from "./stringify.ts";

/** A CSV file that grows with each event. */
export interface MeasurementTable<Event = MeasuredEvent> {
  start: string;
  event(event: Event): string;
}

type Columns<Row, Event = MeasuredEvent> = Record<string, (row: Row, event: Event) => string>;
type TimedRay = PickRay & Pick<MeasuredPick, "pTimeMs" | "sTimeMs" | "isSPredicted">;

function tableOf<Row, Event>(
  columns: Columns<Row, Event>,
  rowsOf: (event: Event) => Row[],
): MeasurementTable<Event> {
  const cells = Object.values(columns);
  return {
    start: csvLine(Object.keys(columns)),
    event: (event) =>
      rowsOf(event).map((row) => csvLine(cells.map((cell) => cell(row, event)))).join(""),
  };
}

function timeCell(timeMs: number | undefined): string {
  return timeMs === undefined ? "" : new Date(Math.round(timeMs)).toISOString();
}

function letterCell(polarity: number): string {
  return polarity === 0 ? "" : polarity > 0 ? "U" : "D";
}

/** Amplitudes may be counts or metres a second, so they keep digits and not decimals. */
function digitsCell(value: number | undefined, digits: number): string {
  return Number.isFinite(value) ? String(Number(value!.toPrecision(digits))) : "";
}

function traceCell({ sensor }: Reading): string {
  return textCell(sensor && sensorName(sensor));
}

const CODES: Columns<PickRay, EventRecord> = {
  event_id: (_, { id }) => textCell(id),
  station: ({ station }) => textCell(station),
  network: ({ network }) => textCell(network),
  location: ({ location }) => location === "" ? "--" : textCell(location ?? "*"),
  channel: ({ channel }) => textCell(channel),
};

const TIMES: Columns<TimedRay, EventRecord> = {
  p_time: ({ pTimeMs }) => timeCell(pTimeMs),
  s_time: ({ sTimeMs, isSPredicted }) => isSPredicted ? "" : timeCell(sTimeMs),
};

/** All that `solve` needs to place a pick on the focal sphere. */
const RAY: Columns<PickRay, EventRecord> = {
  takeoff: ({ takeoff }) => shortCell(takeoff, 3),
  azimuth: ({ azimuth }) => shortCell(azimuth, 3),
  takeoff_uncertainty: ({ takeoffError }) => shortCell(takeoffError, 3),
  azimuth_uncertainty: ({ azimuthError }) => shortCell(azimuthError, 3),
  sr_dist_km: ({ distanceKm }) => shortCell(distanceKm, 3),
  station_latitude: ({ site }) => shortCell(site?.latitude, 6),
  station_longitude: ({ site }) => shortCell(site?.longitude, 6),
  station_elevation: ({ site }) => shortCell(site?.elevationM, 1),
  event_id2: ({ member }) => textCell(member?.id),
  origin_time: ({ member }, event) => (member ?? event).time ?? "",
  origin_latitude: ({ member }, event) => shortCell((member ?? event).origin?.latitude, 6),
  origin_longitude: ({ member }, event) => shortCell((member ?? event).origin?.longitude, 6),
  origin_depth_km: ({ member }, event) => shortCell((member ?? event).origin?.depthKm, 4),
  horz_uncert_km: ({ member }, event) => shortCell((member ?? event).origin?.horizontalErrorKm, 4),
  vert_uncert_km: ({ member }, event) => shortCell((member ?? event).origin?.verticalErrorKm, 4),
  mag: (_, { magnitude }) => shortCell(magnitude, 2),
  sensor_depth: ({ site }) => shortCell(site?.sensorDepthM, 1),
  origin_datum_m: ({ member }, event) => shortCell((member ?? event).origin?.datumM, 1),
  model_datum_m: ({ member }, event) => shortCell((member ?? event).origin?.modelDatumM, 1),
};

/** Arrival times with no first motions, as `measure` takes them. */
export const ARRIVALS_TABLE: MeasurementTable<EventRecord> = tableOf<TimedRay, EventRecord>(
  { ...CODES, ...TIMES, ...RAY },
  ({ polarities }) => polarities,
);

/** `p_polarity` is the weight with its sign. It is empty where there is no first motion. */
export const PICKS_TABLE: MeasurementTable = tableOf<MeasuredPick, MeasuredEvent>({
  ...CODES,
  p_polarity: ({ polarity, weight = 1 }) => polarity === 0 ? "" : shortCell(polarity * weight, 3),
  analyst_motion: ({ analystPolarity }) => letterCell(analystPolarity),
  measured_motion: ({ onset }) => letterCell(onset.polarity),
  measured_probability: ({ onset }) => shortCell(onset.probability, 3),
  onset_to_noise: ({ onset }) => digitsCell(onset.signalToNoise, 3),
  trace: ({ onset }) => traceCell(onset),
  ...TIMES,
  ...RAY,
}, ({ polarities }) => polarities);

export const AMPLITUDES_TABLE: MeasurementTable = tableOf<MeasuredPick, MeasuredEvent>({
  ...CODES,
  amp_p: ({ ratio }) => digitsCell(ratio!.amplitudes!.p, 6),
  amp_s: ({ ratio }) => digitsCell(ratio!.amplitudes!.s, 6),
  noise_p: ({ ratio }) => digitsCell(ratio!.amplitudes!.noise, 6),
  noise_s: ({ ratio }) => digitsCell(ratio!.amplitudes!.noise, 6),
  trace: ({ ratio }) => traceCell(ratio!),
  s_source: ({ isSPredicted }) => isSPredicted ? "predicted" : "picked",
  recipe: (_, { recipe }) => textCell(recipe),
  ...RAY,
}, ({ polarities, ratios = [] }) =>
  polarities.filter(({ ratio }) => ratio && !ratio.declined)
    .map((pick, i) => ({ ...pick, channel: ratios[i].channel })));

interface LeftOutRow extends PickRay {
  kind: string;
  reason: string;
  explanation: string;
}

function leftOutRows({ fault, leftOut, place, omitted, polarities }: MeasuredEvent): LeftOutRow[] {
  const isEmpty = polarities.length + omitted.length === 0;
  const rejection = fault
    ? { reason: "bad-input", message: fault.message }
    : leftOut ?? (isEmpty && { reason: "no-p-time", message: "the event has no P pick" });
  if (rejection) {
    const { reason, message: explanation } = rejection;
    return [{ station: "", line: place?.line, kind: "event", reason, explanation }];
  }
  const rowOf = (pick: PickRay, kind: string, declined: Declined | undefined): LeftOutRow[] => {
    if (!declined) return [];
    const { reason, detail } = declined;
    const explanation = DECLINES[reason].cause + (detail ? `: ${detail}` : "");
    return [{ ...pick, kind, reason, explanation }];
  };
  return [
    ...omitted.map((pick) => ({ ...pick, explanation: OMISSIONS[pick.reason].cause })),
    ...polarities.flatMap((pick) => rowOf(pick, "onset", pick.onset.declined)),
    ...polarities.flatMap((pick) => rowOf(pick, "ratio", pick.ratio?.declined)),
  ];
}

const { event_id, ...SENSOR } = CODES;

/** It has the columns of the table that `solve` writes. */
export const LEFT_OUT_TABLE: MeasurementTable = tableOf<LeftOutRow, MeasuredEvent>({
  event_id,
  kind: ({ kind }) => kind,
  ...SENSOR,
  line: ({ line }) => shortCell(line, 0),
  sr_dist_km: RAY.sr_dist_km,
  reason: ({ reason }) => reason,
  explanation: ({ explanation }) => textCell(explanation),
}, leftOutRows);
