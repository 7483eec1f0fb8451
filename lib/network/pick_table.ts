import type { UncertainRay } from "../likelihood/terms.ts";
import { Column } from "./column.ts";

const DEGREE_UNIT = 0.025;
const VALUE_UNIT = 1 / 2_000;

/** A catalogue's picks, a row each, at 19 bytes a row. */
export class PickTable {
  readonly #azimuths = new Column(Int16Array, DEGREE_UNIT);
  readonly #takeoffs = new Column(Int16Array, DEGREE_UNIT);
  readonly #azimuthSpreads = new Column(Int16Array, DEGREE_UNIT);
  readonly #takeoffSpreads = new Column(Int16Array, DEGREE_UNIT);
  /** A polarity's own weight, or a ratio's log10(S/P) before any correction. */
  readonly values: Column = new Column(Int16Array, VALUE_UNIT);
  /** For a polarity, its sign times one more than its class. 0 for a ratio. */
  readonly #kinds = new Column(Int8Array);
  /** Below 0 for a pick that names no sensor. */
  readonly sensors: Column = new Column(Int32Array);
  /** The number of the pick's earthquake in a list of origin times. */
  readonly earthquakes: Column = new Column(Int32Array);
  count = 0;

  /** `sign` is 1 or -1 for a polarity, and 0 for a ratio. */
  add(
    ray: UncertainRay,
    { sign, pickClass, value }: { sign: number; pickClass: number; value: number },
    sensor: number,
    earthquake: number,
  ): void {
    const row = this.count++;
    this.#azimuths.set(row, ray.azimuth);
    this.#takeoffs.set(row, ray.takeoff);
    this.#azimuthSpreads.set(row, ray.azimuthSpread);
    this.#takeoffSpreads.set(row, ray.takeoffSpread);
    this.values.set(row, value);
    this.#kinds.set(row, sign * (pickClass + 1));
    this.sensors.set(row, sensor);
    this.earthquakes.set(row, earthquake);
  }

  /** Copies a row of another table. */
  addRowOf(table: PickTable, row: number): void {
    const pick = {
      sign: table.signOf(row),
      pickClass: table.classOf(row),
      value: table.values.get(row),
    };
    this.add(table.rayOf(row, 0), pick, table.sensors.get(row), table.earthquakes.get(row));
  }

  signOf(row: number): number {
    return Math.sign(this.#kinds.get(row));
  }

  /** A polarity's position in `PICK_CLASSES`. */
  classOf(row: number): number {
    return Math.abs(this.#kinds.get(row)) - 1;
  }

  rayOf(row: number, leastSpread: number): UncertainRay {
    return {
      azimuth: this.#azimuths.get(row),
      takeoff: this.#takeoffs.get(row),
      azimuthSpread: Math.max(leastSpread, this.#azimuthSpreads.get(row)),
      takeoffSpread: Math.max(leastSpread, this.#takeoffSpreads.get(row)),
    };
  }
}
