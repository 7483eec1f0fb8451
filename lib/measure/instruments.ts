// Which instruments a pick may have been made on, and which way their channels point.

import { type SensorCodes, sensorName } from "../records/event.ts";
import type { Declined } from "../records/measurement.ts";
import type { TimeWindow, TraceHeader } from "../records/waveform.ts";
import type { SensorIndex } from "../solve/sensor_index.ts";
import type { Sensors } from "../solve/sensors.ts";
import { type Channel, segmentAfter, segmentsIn } from "./archive.ts";

/** One sensor's channels at one time. */
export interface Instrument {
  vertical: Channel;
  horizontals: Channel[];
  /** Whether the vertical records up as down, by its dip or by a negative gain. */
  pointsDown: boolean;
  rate: number;
  /** Those of the vertical's files. */
  headers: TraceHeader[];
}

/** A channel with a dip of at least this is vertical. */
const STEEP_DIP = 70;
/** SEED's letters for seismometers and geophones, and then for accelerometers. */
const VELOCITY = "HLP";
const ACCELERATION = "NG";
/** The words that SAC files have in place of a channel's code. */
const DIRECTIONS: Record<string, string> = {
  UP: "Z",
  UD: "Z",
  V: "Z",
  VERTICAL: "Z",
  NS: "N",
  NORTH: "N",
  EW: "E",
  EAST: "E",
};

/** A channel's code in capitals, with its direction as the last letter. */
export function codeOf({ channel = "" }: SensorCodes): string {
  const code = channel.toUpperCase().replaceAll(" ", "");
  return DIRECTIONS[code] ?? code;
}

/** What the channels of one instrument have in common. */
export function instrumentName(codes: SensorCodes): string {
  return sensorName({ ...codes, channel: codeOf(codes).slice(0, -1) });
}

function isOfKind(codes: SensorCodes, letters: string): boolean {
  return codeOf(codes).length === 3 && letters.includes(codeOf(codes)[1]);
}

function duration(ms: number): string {
  const [size, unit] = ms < 6e5 ? [1e3, "s"] : ms < 1.728e8 ? [3.6e6, "h"] : [8.64e7, "days"];
  return `${(ms / size).toFixed(1)} ${unit}`;
}

/** Shows a wrong time zone, which is the usual cause. */
function nearestTrace(channels: Channel[], timeMs: number): string {
  const [nearest] = channels.flatMap((channel) => {
    const at = segmentAfter(channel, timeMs);
    const [before, after] = [channel.segments[at - 1], channel.segments[at]];
    return [before ? before.endMs - timeMs : [], after ? after.startMs - timeMs : []].flat();
  }).sort((a, b) => Math.abs(a) - Math.abs(b));
  return nearest > 0
    ? `the nearest trace starts ${duration(nearest)} after the pick`
    : `the nearest trace ends ${duration(-nearest)} before the pick`;
}

export class Instruments {
  /** The four-letter codes of picks that were taken for a trace's five-letter code. */
  readonly lengthened = new Map<string, string>();
  readonly #index: SensorIndex<SensorCodes & { stored: Channel }>;
  readonly #sensors: Sensors;
  readonly #byShortCode: Map<string, string[]>;

  constructor(channels: Channel[], sensors: Sensors) {
    const rows = channels
      .filter((codes) => codeOf(codes).length !== 3 || isOfKind(codes, VELOCITY + ACCELERATION))
      .map((stored) => ({ ...stored, channel: codeOf(stored), stored }));
    this.#index = sensors.index(rows, "site");
    this.#sensors = sensors;
    // A card has room for four letters, so networks drop a zero: T107 is T0107.
    const long = new Set(rows.map(({ station }) => station).filter(({ length }) => length === 5));
    this.#byShortCode = Map.groupBy(long, (station) => station.replace(/(?<=^\D+)0/, ""));
  }

  /** The instruments that recorded a pick, the best first, or why there is none. */
  at(pick: SensorCodes, window: TimeWindow): Instrument[] | Declined {
    const station = this.#stationOf(pick);
    const find = (codes: SensorCodes): Channel[] =>
      this.#index.find(codes).map(({ stored }) => stored);
    const channels = find({ ...pick, station });
    if (channels.length === 0) {
      const others = find({ station }).slice(0, 6).map(sensorName).join(", ");
      const detail = others ? `the station has only ${others}` : "no file has this station";
      return { reason: "no-trace", detail };
    }
    const recording = channels.filter((channel) => segmentsIn(channel, window).length > 0);
    const networks = new Set(recording.flatMap(({ network }) => network ?? []));
    if (recording.length === 0) {
      return { reason: "no-trace", detail: nearestTrace(channels, (window[0] + window[1]) / 2) };
    }
    if (networks.size > 1) {
      return { reason: "two-traces", detail: `networks ${[...networks].join(" and ")} have it` };
    }
    const oriented = [...Map.groupBy(recording, instrumentName).values()]
      .map((group) => this.#oriented(group, window));
    const found = oriented.filter((each) => "vertical" in each);
    if (found.length === 0) return oriented[0] as Declined;
    const isAccelerometer = ({ vertical }: Instrument): number =>
      Number(isOfKind(vertical, ACCELERATION));
    return found.sort((a, b) => isAccelerometer(a) - isAccelerometer(b) || b.rate - a.rate);
  }

  #stationOf({ station }: SensorCodes): string {
    const long = this.#byShortCode.get(station);
    if (long?.length !== 1 || this.#index.hasStation(station)) return station;
    this.lengthened.set(station, long[0]);
    return long[0];
  }

  /** A station list's dip wins over a header's. A Z that either calls horizontal is not used. */
  #oriented(channels: Channel[], window: TimeWindow): Instrument | Declined {
    const described = channels.map((channel) => {
      const segments = segmentsIn(channel, window);
      const codes = { ...channel, channel: codeOf(channel) };
      const listed = this.#sensors.orientations(codes, window[0]);
      const dip = listed[0]?.dip ?? segments[0].header?.dip;
      return { channel, segments, listed, dip, direction: codes.channel.at(-1) ?? "" };
    });
    // The three oblique axes of some seismometers are U, V and W.
    const upward = described.some(({ direction }) => direction === "W") ? ["Z"] : ["Z", "U"];
    const named = described.filter(({ direction }) => upward.includes(direction));
    const verticals = (named.length > 0 ? named : described).filter(({ dip, direction }) =>
      dip === undefined ? named.length > 0 : Math.abs(dip) >= STEEP_DIP && !/[NERT]/.test(direction)
    );
    if (verticals.length !== 1) {
      return { reason: "no-vertical", detail: `found ${channels.map(sensorName).join(", ")}` };
    }
    const [{ channel: vertical, segments, listed, dip = -90 }] = verticals;
    const [pointsDown = dip > 0, ...rivals] = listed.map((row) =>
      (row.dip ?? dip) > 0 !== Boolean(row.hasNegativeGain)
    );
    if (rivals.includes(!pointsDown)) {
      const detail = `the station file has ${sensorName(vertical)} both upright and upside down`;
      return { reason: "no-vertical", detail };
    }
    const others = described.filter(({ channel }) => channel !== vertical);
    const pair = ["NE", "12", "RT", "23", "XY"]
      .map((letters) => others.filter(({ direction }) => letters.includes(direction)))
      .find(({ length }) => length === 2);
    return {
      vertical,
      horizontals: pair?.map(({ channel }) => channel) ?? [],
      pointsDown,
      rate: segments[0].rate,
      headers: segments.flatMap(({ header }) => header ?? []),
    };
  }
}
