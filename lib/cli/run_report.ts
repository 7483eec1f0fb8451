// What the command tells its user of a run: progress, bad events, and the closing counts.

import { counted, grouped } from "../records/counts.ts";
import type { NoiseModel } from "../records/noise.ts";
import type { Rejection, RejectionReason } from "../records/reasons.ts";
import type { EventResult, Grade } from "../records/result.ts";
import { type Settings, THREADS } from "../records/settings.ts";
import {
  describeDatum,
  describeUnmatchedRows,
  leftOut,
  type RunSummary,
} from "../records/summary.ts";
import type { CatalogRun, RunOptions } from "../run/run.ts";
import { type Arguments, type Flags, flagsOf } from "./command.ts";
import { showReading, steadyProgress } from "./progress.ts";
import { painted, printable, say, sayError, sayWarning, wrapped } from "./terminal.ts";

export const THREADS_FLAG: Flags = flagsOf({ threads: THREADS }, {});

const FAULTS_SHOWN = 50;
const REJECTIONS_SHOWN = 5;

function usedLine(
  { polarities, reversed, edited, ratios, uncorrected }: RunSummary,
  { method }: Settings,
): string {
  const cause = method === "likelihood" ? "as reversed" : "by the reversal list";
  const changes = [
    edited && `${grouped(edited)} set by edits`,
    reversed && `${grouped(reversed)} flipped ${cause}`,
  ].filter(Boolean);
  const flipped = changes.length > 0 ? ` (${changes.join(", ")})` : "";
  const bare = uncorrected > 0 ? ` (${grouped(uncorrected)} with no station correction)` : "";
  const withRatios = ratios > 0 ? ` and ${counted(ratios, "S/P ratio")}${bare}` : "";
  return wrapped(`Used ${counted(polarities, "polarity", "polarities")}${flipped}${withRatios}.`);
}

function leftOutLines(summary: RunSummary): string[] {
  const rows = leftOut(summary);
  const width = Math.max(...rows.map(({ count }) => grouped(count).length));
  return rows.map(({ count, what, cause, remedy }) => {
    const start = `  ${grouped(count).padStart(width)} `;
    return start +
      wrapped(printable(`${what}: ${cause}${remedy ? `; see ${remedy}` : ""}`), start.length + 2);
  });
}

async function noiseLines(noise: NoiseModel): Promise<string[]> {
  const { describeNoise } = await import("../../mod.ts");
  return describeNoise(noise).map((line) => wrapped(printable(line)));
}

function gapAdvice({ events, solved, rejected }: RunSummary, { method }: Settings): string[] {
  const count = (rejected["azimuthal-gap"] ?? 0) + (rejected["takeoff-gap"] ?? 0);
  const least = solved === 0 ? 1 : Math.max(3, events / 10);
  if (method !== "standard" || count < least) return [];
  const cause = counted(
    count,
    "event was left out for its gap",
    "events were left out for their gaps",
  );
  return [wrapped(
    `${cause}. --method likelihood has no gap ` +
      "limits: it solves such events, and its radius shows how uncertain they are.",
  )];
}

/** Shows a run's progress, warnings and bad events as they come, and then its closing counts. */
export class RunReport {
  readonly #isQuiet: boolean;
  readonly #rejections: string[] = [];
  readonly #firstByReason = new Map<RejectionReason, string>();
  #faults = 0;

  constructor(isQuiet: boolean) {
    this.#isQuiet = isQuiet;
  }

  /** The options that connect a run to this report, with its threads. */
  runOptions(args: Arguments, onResult?: (result: EventResult) => void): RunOptions {
    const isShown = !this.#isQuiet && Deno.stderr.isTerminal();
    return {
      ...args.options<RunOptions>(THREADS_FLAG),
      onProgress: isShown ? steadyProgress() : undefined,
      onReading: isShown ? showReading : undefined,
      onWarning: sayWarning,
      onResult: (result): void => {
        this.#add(result);
        onResult?.(result);
      },
    };
  }

  #add({ id, grade, rejection }: EventResult): void {
    if (rejection?.reason === "bad-input") {
      if (this.#faults++ < FAULTS_SHOWN) sayError(`${rejection.message}; event ${id} is skipped`);
    } else if (rejection) this.#keep(id, grade, rejection);
  }

  /** Gives the exit status. A quiet run still says why nothing was solved. */
  async close(
    { summary, settings, inputs, network }: CatalogRun,
    written: string[],
  ): Promise<number> {
    const { events, solved, grades } = summary;
    const status = this.#faults > 0 ? 1 : 0;
    if (this.#faults > FAULTS_SHOWN) {
      const more = grouped(this.#faults - FAULTS_SHOWN);
      sayError(`${more} more events could not be read; --left-out FILE lists all`);
    }
    if (this.#isQuiet && (solved > 0 || events === 0)) return status;
    const byGrade = Object.entries(grades).filter(([, count]) => count > 0).map(([grade, count]) =>
      `${grade} ${grouped(count)}`
    );
    const how = events > 0 ? ` by method ${settings.method} (${byGrade.join(", ")})` : "";
    const solvedLine = `Solved ${grouped(solved)} of ${counted(events, "event")}${how}.`;
    const why = leftOutLines(summary);
    const examples = [...this.#examples(), ...gapAdvice(summary, settings)];
    const datum = describeDatum(summary, inputs.withModels);
    const learned = settings.learn && network.noise ? await noiseLines(network.noise) : [];
    const lines = solved === 0 && events > 0
      ? [painted("No event was solved. Left out:", "yellow"), ...why, ...examples, solvedLine]
      : [
        painted(solvedLine, "bold"),
        usedLine(summary, settings),
        ...learned,
        ...describeUnmatchedRows(summary).concat(summary.relocation ?? []).map((line) =>
          wrapped(printable(line))
        ),
        ...datum ? [wrapped(datum)] : [],
        ...why.length > 0 ? ["Left out:"] : [],
        ...why,
        ...examples,
      ];
    say([...lines, ...written.length > 0 ? [`Wrote ${written.join(", ")}`] : []].join("\n"));
    return status;
  }

  #keep(id: string, grade: Grade, { reason, message }: Rejection): void {
    const isFirst = !this.#firstByReason.has(reason);
    if (!isFirst && this.#rejections.length > REJECTIONS_SHOWN) return;
    const line = printable(`Event ${id} has grade ${grade}: ${message}.`);
    this.#rejections.push(line);
    if (isFirst) this.#firstByReason.set(reason, line);
  }

  /** All where they are few, and else one for each reason. */
  #examples(): string[] {
    if (this.#rejections.length <= REJECTIONS_SHOWN) return this.#rejections;
    const more = "--left-out FILE lists every event and pick that was left out.";
    return [...this.#firstByReason.values(), more];
  }
}
