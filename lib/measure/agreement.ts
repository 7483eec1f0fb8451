// Finds sensors and networks that are wired the other way. Only an analyst's picks can show it.

import { sensorName } from "../records/event.ts";
import type { MeasuredEvent } from "../records/measurement.ts";
import type { Warn } from "../records/warnings.ts";

/** Sound sensors disagree on a few picks in a hundred, so fewer than this prove nothing. */
const LEAST_DISAGREEMENTS = 3;
const SENSORS_NAMED = 10;
const REMEDY = "Either the traces are upside down or the analyst's first motions are. Check " +
  "them with `plots: DIR` before you solve, and list reversed sensors in `reversals`";

interface Score {
  name: string;
  network: string;
  compared: number;
  disagreed: number;
}

function mostlyDisagrees({ compared, disagreed }: Omit<Score, "name" | "network">): boolean {
  return disagreed >= LEAST_DISAGREEMENTS && disagreed > compared / 2;
}

export class Agreement {
  readonly #sensors = new Map<string, Score>();

  add({ polarities }: MeasuredEvent): void {
    for (const { analystPolarity, onset: { polarity, sensor } } of polarities) {
      if (analystPolarity === 0 || polarity === 0) continue;
      const name = sensorName(sensor!);
      const score = this.#sensors.get(name) ??
        { name, network: sensor!.network ?? "", compared: 0, disagreed: 0 };
      score.compared++;
      if (polarity !== analystPolarity) score.disagreed++;
      this.#sensors.set(name, score);
    }
  }

  warn(warn: Warn): void {
    const single: Score[] = [];
    for (const [network, scores] of Map.groupBy(this.#sensors.values(), (s) => s.network)) {
      const [compared, disagreed] = (["compared", "disagreed"] as const)
        .map((count) => scores.reduce((sum, score) => sum + score[count], 0));
      const doubted = scores.filter(({ disagreed }) => disagreed > 0);
      if (
        doubted.length > scores.length / 2 && doubted.length > 1 &&
        mostlyDisagrees({ compared, disagreed })
      ) {
        warn(
          "analyst-disagrees",
          `The traces ${network ? `of network ${network}` : "with no network code"} contradict ` +
            `the analyst in ${disagreed} of ${compared} first motions. ${REMEDY}`,
        );
      } else single.push(...scores.filter(mostlyDisagrees));
    }
    if (single.length === 0) return;
    const named = single.slice(0, SENSORS_NAMED)
      .map(({ name, compared, disagreed }) => `${name} (${disagreed} of ${compared})`);
    const more = single.length > SENSORS_NAMED ? ` and ${single.length - SENSORS_NAMED} more` : "";
    warn(
      "analyst-disagrees",
      `Most first motions contradict the analyst at ${named.join(", ")}${more}. ${REMEDY}`,
    );
  }
}
