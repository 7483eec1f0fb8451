import type { SensorCodes } from "../records/event.ts";
import { ownWeightOf, pickClassOf } from "../records/noise.ts";
import type { OmissionReason } from "../records/reasons.ts";
import type { EventResult, Observation } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";
import { Column } from "./column.ts";
import { PickTable } from "./pick_table.ts";

const UNNAMED = -1;
const NO_FIRST_MOTION = new Set<OmissionReason>(["no-polarity", "not-first-p", "superseded"]);

/** A sensor that has a pick in some event, usable or not. */
export interface RecordedSensor {
  codes: SensorCodes;
  /** Its first motions that were left out, or whose events have too few. */
  unusedCount: number;
  /** The S/P correction that the run gave it. */
  listedCorrection?: number;
}

/** Rows with at most one polarity and one ratio from each sensor. The polarities come first. */
export interface PickSet {
  start: number;
  firstRatio: number;
  end: number;
}

/** Where an event's picks are stored. */
export interface StoredEvent {
  /** Counts all events of the catalogue from 0, usable or not. */
  index: number;
  traced: boolean;
  /**
   * One for a single earthquake. A composite has several picks from a sensor, and they must not
   * vouch for each other, so set k holds the k-th pick of each sensor.
   */
  sets: PickSet[];
}

/** Stored events, and the table that their rows lie in. */
export interface StoredCatalog {
  table: PickTable;
  events: StoredEvent[];
  sensors: RecordedSensor[];
  settings: Settings;
  /** The origin time of each earthquake in milliseconds, or NaN where it has none. */
  times: Column;
}

export function timeOf({ table, times }: StoredCatalog, row: number): number {
  return times.get(table.earthquakes.get(row));
}

/** The picks of a catalogue's usable events, kept so that they can be gone through many times. */
export class SensorPicks implements StoredCatalog {
  readonly settings: Settings;
  readonly sensors: RecordedSensor[] = [];
  table: PickTable = new PickTable();
  events: StoredEvent[] = [];
  /** Picks passed over because their sensor had an earlier one in the same earthquake. */
  repeatCount = 0;
  /** How many events have been added or passed over. */
  seenCount = 0;
  readonly #numbers = new Map<string, number[]>();
  readonly times: Column = new Column(Float64Array);
  #earthquakeCount = 0;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** An event is usable if it has enough polarities. It need not be solved, and may have wide gaps. */
  add(result: EventResult): void {
    const index = this.seenCount++;
    for (const pick of result.omitted) {
      if (pick.kind === "polarity" && !NO_FIRST_MOTION.has(pick.reason)) this.#countUnused(pick);
    }
    const isUsable = result.solutions.length > 0 ||
      result.polarities.length >= Math.max(1, this.settings.minPolarities);
    if (!isUsable) return result.polarities.forEach((pick) => this.#countUnused(pick));
    const polarities = this.#inSets(result.polarities);
    const ratios = this.#inSets(result.ratios);
    const earthquakes = new Map<string | undefined, number>();
    const { table } = this;
    const addRow = (
      pick: Observation,
      sensor: number,
      reading: Parameters<PickTable["add"]>[1],
    ): void => {
      const time = pick.member?.time ?? result.time;
      if (!earthquakes.has(time)) earthquakes.set(time, this.#addTime(time));
      const { azimuth, takeoff, meanTakeoff = takeoff, azimuthSpread, takeoffSpread } = pick;
      const ray = { azimuth, takeoff: meanTakeoff, azimuthSpread, takeoffSpread };
      table.add(ray, reading, sensor, earthquakes.get(time)!);
    };
    const sets: PickSet[] = [];
    for (let set = 0; set < Math.max(polarities.length, ratios.length); set++) {
      const start = table.count;
      for (const [sensor, pick] of polarities[set] ?? []) {
        // What a noise model flipped is flipped back, so that the sensor is judged as it recorded.
        const sign = (pick.wrongChance ?? 0) > 0.5 ? -pick.polarity : pick.polarity;
        addRow(pick, sensor, { sign, pickClass: pickClassOf(pick), value: ownWeightOf(pick) });
      }
      const firstRatio = table.count;
      for (const [sensor, pick] of ratios[set] ?? []) {
        if (sensor >= 0) this.sensors[sensor].listedCorrection = pick.correction;
        addRow(pick, sensor, {
          sign: 0,
          pickClass: 0,
          value: pick.logRatio + (pick.correction ?? 0),
        });
      }
      sets.push({ start, firstRatio, end: table.count });
    }
    this.events.push({ index, traced: result.polarities[0].meanTakeoff !== undefined, sets });
  }

  /** Of a sensor's picks in one earthquake, only the first is taken: the others repeat it. */
  #inSets<Pick extends Observation>(picks: Pick[]): Map<number, Pick>[] {
    const sets: Map<number, Pick>[] = [];
    const membersOf = new Map<number, Set<string | undefined>>();
    picks.forEach((pick, at) => {
      const sensor = pick.station ? this.#numberOf(pick) : UNNAMED - at;
      let set = 0;
      if (sets[0]?.has(sensor)) {
        const members = membersOf.get(sensor) ?? new Set([sets[0].get(sensor)!.member?.id]);
        membersOf.set(sensor, members);
        if (members.has(pick.member?.id)) return void this.repeatCount++;
        set = members.add(pick.member?.id).size - 1;
      }
      (sets[set] ??= new Map()).set(sensor, pick);
    });
    return sets;
  }

  #countUnused(pick: SensorCodes): void {
    if (pick.station) this.sensors[this.#numberOf(pick)].unusedCount++;
  }

  #addTime(time: string | undefined): number {
    this.times.set(this.#earthquakeCount, time === undefined ? NaN : Date.parse(time));
    return this.#earthquakeCount++;
  }

  #numberOf(pick: SensorCodes): number {
    const ignored = this.settings.ignoredCodes;
    const { station } = pick;
    const network = ignored.includes("network") ? undefined : pick.network;
    const location = ignored.includes("location") ? undefined : pick.location;
    const channel = ignored.includes("channel") ? undefined : pick.channel;
    const atStation = this.#numbers.get(station) ?? [];
    for (const number of atStation) {
      const { codes } = this.sensors[number];
      if (codes.channel === channel && codes.network === network && codes.location === location) {
        return number;
      }
    }
    // A name cut from a file's text would keep all of that text alive.
    const codes: SensorCodes = JSON.parse(JSON.stringify({ station, network, location, channel }));
    this.#numbers.set(codes.station, [...atStation, this.sensors.length]);
    return this.sensors.push({ codes, unusedCount: 0 }) - 1;
  }
}

/** The rows of each sensor's polarities or ratios in the events. */
export function rowsBySensor(
  { table, events, sensors }: StoredCatalog,
  kind: "polarities" | "ratios",
): Int32Array[] {
  const forEachRow = (visit: (row: number, sensor: number) => void): void => {
    for (const { sets } of events) {
      for (const { start, firstRatio, end } of sets) {
        const [first, after] = kind === "polarities" ? [start, firstRatio] : [firstRatio, end];
        for (let row = first; row < after; row++) {
          const sensor = table.sensors.get(row);
          if (sensor >= 0) visit(row, sensor);
        }
      }
    }
  };
  const counts = new Int32Array(sensors.length);
  forEachRow((_, sensor) => counts[sensor]++);
  const lists = Array.from(counts, (count) => new Int32Array(count));
  counts.fill(0);
  forEachRow((row, sensor) => lists[sensor][counts[sensor]++] = row);
  return lists;
}
