import type { SensorCodes } from "../records/event.ts";
import {
  type Correction,
  covers,
  type Network,
  type Reversal,
  type Station,
} from "../records/network.ts";
import type { IgnorableCode } from "../records/settings.ts";
import { SensorIndex } from "./sensor_index.ts";

/** What the lists say of a pick's sensor. `timeMs` is NaN for an event with no time. */
export class Sensors {
  readonly hasStations: boolean;
  readonly #stations: SensorIndex<Station>;
  readonly #reversals: SensorIndex<Reversal>;
  readonly #corrections: SensorIndex<Correction>;

  constructor({ stations, reversals, corrections }: Network, ignored: readonly IgnorableCode[]) {
    this.hasStations = stations !== undefined;
    this.#stations = new SensorIndex(stations ?? [], { ignored, anyDirection: true });
    this.#reversals = new SensorIndex(reversals ?? [], { ignored, anyDirection: false });
    this.#corrections = new SensorIndex(corrections ?? [], {
      ignored: [...ignored, "network"],
      anyDirection: true,
    });
  }

  /** Of several rows, one whose dates cover the event is preferred. */
  station(pick: SensorCodes, timeMs: number): Station | undefined {
    const rows = this.#stations.find(pick);
    for (const row of rows) if (covers(row, timeMs)) return row;
    return rows[0];
  }

  /** With no time, a listed sensor is always reversed. */
  isReversed(pick: SensorCodes, timeMs: number): boolean {
    for (const row of this.#reversals.find(pick)) {
      if (Number.isNaN(timeMs) || covers(row, timeMs)) return true;
    }
    return false;
  }

  correction(pick: SensorCodes): number | undefined {
    return this.#corrections.find(pick)[0]?.correction;
  }
}
