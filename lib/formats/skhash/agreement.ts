import { doubleCoupleOf } from "../../mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../../mechanism/radiation.ts";
import { sensorName } from "../../records/event.ts";
import type {
  EventResult,
  Observation,
  PolarityObservation,
  RatioObservation,
} from "../../records/result.ts";
import type { IgnorableCode } from "../../records/settings.ts";
import { csvLine, numberCell, shortCell, textCell } from "../csv/stringify.ts";
import type { ResultWriter } from "../registry/format.ts";

/** How each observation fares under an event's first solution. */
export function fitOf(result: EventResult): {
  agrees(pick: PolarityObservation): boolean;
  /** Observed less predicted log10(S/P). */
  residual(pick: RatioObservation): number;
} {
  const couple = doubleCoupleOf(result.solutions[0]);
  return {
    agrees: (pick) =>
      pRadiation(couple, rayVector(pick.azimuth, pick.takeoff)) > 0 === pick.polarity > 0,
    residual: (pick) =>
      pick.logRatio - predictedLogRatio(couple, rayVector(pick.azimuth, pick.takeoff)),
  };
}

/** `sta_code`: the codes that have to match, joined by dots. */
export function sensorCell(pick: Observation, ignored: readonly IgnorableCode[]): string {
  const kept = (code: IgnorableCode): string | undefined =>
    ignored.includes(code) ? undefined : pick[code] === "" ? "--" : pick[code];
  return textCell(sensorName({
    station: pick.station,
    network: kept("network"),
    location: kept("location"),
    channel: kept("channel"),
  }));
}

/** Sums for each sensor and source, keyed by those two cells. */
class Tallies<Tally> extends Map<string, Tally> {
  of(pick: Observation, ignored: readonly IgnorableCode[], empty: Tally): Tally {
    const key = `${sensorCell(pick, ignored)},${textCell(pick.label)}`;
    return this.get(key) ?? (this.set(key, empty), empty);
  }

  /** Lines with the highest `badness` first, and equals by name. */
  lines(badness: (tally: Tally) => number, cells: (tally: Tally) => (string | number)[]): string {
    return [...this]
      .sort(([a, first], [b, second]) => badness(second) - badness(first) || (a < b ? -1 : 1))
      .map(([key, tally]) => csvLine([key, ...cells(tally)])).join("");
  }
}

export function polarityAgreementWriter(
  ignored: readonly IgnorableCode[],
  decimals: number,
): ResultWriter {
  const tallies = new Tallies<Record<"right" | "all" | "rightWeight" | "weight", number>>();
  return {
    start: (): string =>
      "sta_code,source,count_correct,count_total,pol_accuracy,weight_correct,weight_total," +
      "weight_pol_accuracy\n",
    event(result: EventResult): string {
      const { agrees } = fitOf(result);
      for (const pick of result.polarities) {
        const tally = tallies.of(pick, ignored, { right: 0, all: 0, rightWeight: 0, weight: 0 });
        const right = Number(agrees(pick));
        const { weight = 1 } = pick;
        tally.all++;
        tally.right += right;
        tally.weight += weight;
        tally.rightWeight += right * weight;
      }
      return "";
    },
    end: (): string =>
      tallies.lines((tally) => -tally.rightWeight / tally.weight, (tally) => [
        tally.right,
        tally.all,
        numberCell(100 * tally.right / tally.all, decimals),
        shortCell(tally.rightWeight, 5),
        shortCell(tally.weight, 5),
        numberCell(100 * tally.rightWeight / tally.weight, decimals),
      ]),
  };
}

export function ratioAgreementWriter(ignored: readonly IgnorableCode[]): ResultWriter {
  const tallies = new Tallies<Record<"count" | "sum" | "squares", number>>();
  return {
    start: (): string => "sta_code,source,avg_sp_diff,std_sp_diff,count\n",
    event(result: EventResult): string {
      const { residual } = fitOf(result);
      for (const pick of result.ratios) {
        const tally = tallies.of(pick, ignored, { count: 0, sum: 0, squares: 0 });
        const difference = residual(pick);
        tally.count++;
        tally.sum += difference;
        tally.squares += difference ** 2;
      }
      return "";
    },
    end: (): string =>
      tallies.lines(({ sum, count }) => Math.abs(sum / count), ({ count, sum, squares }) => [
        numberCell(sum / count, 3),
        numberCell(Math.sqrt(Math.max(0, squares - sum ** 2 / count) / (count - 1)), 3),
        count,
      ]),
  };
}
