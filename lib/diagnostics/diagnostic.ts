// A diagnostic watches a run's results for input that is legal but probably a mistake. It only warns.

import type { Network } from "../records/network.ts";
import type { EventResult } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";

/** A long run is judged by about this many picks from its start, so that its user hears early. */
const SAMPLE_PICKS = 5000;
const EXAMPLE_START = " (example: ";

/** What a diagnostic knows of the run. */
export interface DiagnosedRun {
  settings: Settings;
  network: Network;
  /** The settings that the user gave, as against defaults and those of a control file. */
  chosen?: Partial<Settings>;
  hasControlFile?: boolean;
}

/** One warning. */
export interface Doubt {
  /** The likely cause and its remedy. It must be the same in every shard of a run. */
  message: string;
  /** The figures and names that show it, which may differ between shards. */
  example?: string;
}

/** A diagnostic at work on one run. */
export interface Watcher {
  /** Is given every result in order, on the main thread, so it must be quick. */
  add(result: EventResult): Doubt | undefined;
  /** Is called once, after the last result. */
  finish(): Doubt[];
}

export type Diagnostic = (run: DiagnosedRun) => Watcher;

/** A diagnostic that judges the first events of a run together. The sample is never empty. */
export function onSample(
  judge: (sample: readonly EventResult[], run: DiagnosedRun) => Doubt | undefined,
): Diagnostic {
  return (run): Watcher => {
    const sample: EventResult[] = [];
    let picks = 0;
    return {
      add(result): Doubt | undefined {
        if (picks >= SAMPLE_PICKS) return undefined;
        // A copy, since the result is handed on to its user.
        sample.push({ ...result });
        picks += result.polarities.length || 1;
        return picks >= SAMPLE_PICKS ? judge(sample.splice(0), run) : undefined;
      },
      finish(): Doubt[] {
        const doubt = sample.length > 0 ? judge(sample, run) : undefined;
        return doubt ? [doubt] : [];
      },
    };
  };
}

/** A diagnostic that judges each event of a run in turn, until it has warned. */
export function onEachEvent(
  judge: (result: EventResult, run: DiagnosedRun) => Doubt | undefined,
): Diagnostic {
  return (run): Watcher => {
    let doubt: Doubt | undefined;
    return {
      add: (result) => doubt ? undefined : doubt = judge(result, run),
      finish: () => [],
    };
  };
}

export function warningOf({ message, example }: Doubt): string {
  return example === undefined ? message : `${message}${EXAMPLE_START}${example})`;
}

/** The warnings of a run's shards, each once, with the example of the first shard that has it. */
export function mergeWarnings(shards: readonly (readonly string[])[]): string[] {
  const byMessage = Map.groupBy(shards.flat(), (warning) => warning.split(EXAMPLE_START)[0]);
  return Array.from(byMessage.values(), ([first]) => first);
}
