import { type SensorCodes, sensorName } from "../records/event.ts";
import {
  type Correction,
  covers,
  type Network,
  type Reversal,
  type Station,
} from "../records/network.ts";
import type { IgnorableCode } from "../records/settings.ts";
import { directionOf } from "./first_motion.ts";
import { SensorIndex } from "./sensor_index.ts";
import type { SensorNoise } from "../records/noise.ts";
import type { UnmatchedRows } from "../records/summary.ts";

/**
 * A run's one match of its picks' sensors with all its lists. `timeMs` is NaN for an event with no
 * time.
 */
export class Sensors {
  readonly hasStations: boolean;
  readonly stations: SensorIndex<Station>;
  readonly reversals: SensorIndex<Reversal>;
  readonly corrections: SensorIndex<Correction>;
  readonly #network: Network;
  readonly #ignored: readonly IgnorableCode[];
  #noise: SensorIndex<SensorNoise> | undefined;
  #dips: SensorIndex<Station> | undefined;

  constructor(network: Network, ignored: readonly IgnorableCode[]) {
    this.#network = network;
    this.#ignored = ignored;
    this.hasStations = network.stations !== undefined;
    this.stations = this.index(network.stations, "site");
    this.reversals = this.index(network.reversals, "channel");
    this.corrections = this.index(network.corrections, "ratio");
  }

  /** A run that learns gets its noise model after its sensors. */
  get noise(): SensorIndex<SensorNoise> {
    const rows = this.#network.noise?.sensors;
    if (rows && this.#noise?.rows !== rows) this.#noise = undefined;
    return this.#noise ??= this.index(rows, "channel");
  }

  /**
   * The rule for every list. A row about a `site` or a `ratio` holds for all three directions of
   * an instrument. As in HASH, a ratio's row serves another network too, where that has none.
   */
  index<Row extends SensorCodes>(
    rows: readonly Row[] | undefined,
    about: "site" | "channel" | "ratio",
  ): SensorIndex<Row> {
    return new SensorIndex(rows ?? [], {
      ignored: about === "ratio" ? [...this.#ignored, "network"] : this.#ignored,
      anyDirection: about !== "channel",
      areTwoStations: (a, b) => this.stations.hasStation(a) && this.stations.hasStation(b),
    });
  }

  /** The names of the rows that have matched no pick so far. */
  unmatchedRows(): UnmatchedRows {
    const names = (
      list: keyof UnmatchedRows,
    ): string[] => [...new Set(this[list].unmatched().map(sensorName))];
    return {
      reversals: names("reversals"),
      corrections: names("corrections"),
      noise: names("noise"),
    };
  }

  /** Of several rows, one whose dates cover the time is preferred. */
  station(pick: SensorCodes, timeMs: number): Station | undefined {
    const rows = this.stations.find(pick);
    for (const row of rows) if (covers(row, timeMs)) return row;
    return rows[0];
  }

  /**
   * The rows that say how the pick's own channel points: those of this time, or else all. Its code
   * must have a direction.
   */
  orientations(pick: SensorCodes, timeMs: number): readonly Station[] {
    this.#dips ??= new SensorIndex(
      this.stations.rows.filter((row) =>
        (typeof row.dip === "number" || row.hasNegativeGain) && directionOf(row)
      ),
      { ignored: this.#ignored.filter((code) => code !== "channel"), anyDirection: false },
    );
    const rows = this.#dips.find(pick);
    const current = rows.length > 1 ? rows.filter((row) => covers(row, timeMs)) : rows;
    return current.length > 0 ? current : rows;
  }

  dip(pick: SensorCodes, timeMs: number): number | undefined {
    return this.orientations(pick, timeMs)[0]?.dip;
  }

  /** With no time, a listed sensor is always reversed. */
  isReversed(pick: SensorCodes, timeMs: number): boolean {
    for (const row of this.reversals.find(pick)) {
      if (Number.isNaN(timeMs) || covers(row, timeMs)) return true;
    }
    return false;
  }

  correction(pick: SensorCodes): number | undefined {
    return this.corrections.find(pick)[0]?.correction;
  }
}
