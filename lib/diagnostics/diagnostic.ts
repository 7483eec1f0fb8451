// A diagnostic watches a run's results for input that is legal but probably a mistake. It only warns.

import type { Network } from "../records/network.ts";
import type { EventResult } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";
import type { Warning } from "../records/warnings.ts";
import type { Sensors } from "../solve/sensors.ts";

/** A long run is judged by about this many picks from its start, so that its user hears early. */
const SAMPLE_PICKS = 5000;

/** What a diagnostic knows of the run. */
export interface DiagnosedRun {
  settings: Settings;
  network: Network;
  sensors: Sensors;
  /** The settings that the user gave, as against defaults and those of a control file. */
  chosen?: Partial<Settings>;
  hasControlFile?: boolean;
}

/** The message must be the same in every shard of a run, so figures and names go in the example. */
export type Finding = Pick<Warning, "code" | "message" | "example">;

/** A diagnostic at work on one run. Once it has given a finding, it is asked no more. */
export interface Watcher {
  /** Is given every result in order, on the main thread, so it must be quick. */
  add(result: EventResult): Finding | undefined;
  /** Is called once, after the last result. */
  finish?(): Finding[];
}

/** Gives no watcher where it has nothing to look for in this run. */
export type Diagnostic = (run: DiagnosedRun) => Watcher | undefined;

/** A diagnostic that judges the first events of a run together. The sample is never empty. */
export function onSample(
  judge: (sample: readonly EventResult[], run: DiagnosedRun) => Finding | undefined,
): Diagnostic {
  return (run): Watcher => {
    const sample: EventResult[] = [];
    let picks = 0;
    return {
      add(result): Finding | undefined {
        if (picks >= SAMPLE_PICKS) return undefined;
        // A copy, since the result is handed on to its user.
        sample.push({ ...result });
        picks += result.polarities.length || 1;
        return picks >= SAMPLE_PICKS ? judge(sample.splice(0), run) : undefined;
      },
      finish(): Finding[] {
        const finding = sample.length > 0 ? judge(sample, run) : undefined;
        return finding ? [finding] : [];
      },
    };
  };
}

/** A diagnostic that judges each event of a run in turn, until it has warned. */
export function onEachEvent(
  judge: (result: EventResult, run: DiagnosedRun) => Finding | undefined,
): Diagnostic {
  return (run) => ({ add: (result) => judge(result, run) });
}
