import type { EventResult } from "../records/result.ts";
import { azimuthsAgainstStations, repeatedVerticalRays, wrongPole } from "./angles.ts";
import type { DiagnosedRun, Diagnostic, Finding, Watcher } from "./diagnostic.ts";
import { crowdedSites } from "./crowded_sites.ts";
import { depthsInMetres, negativeDepths } from "./depths.ts";
import { editedButUnused } from "./edits.ts";
import { HEIGHT_DIAGNOSTICS } from "./heights.ts";
import { LIST_DIAGNOSTICS } from "./lists.ts";
import { modelTooShallow, unlikelyModel } from "./models.ts";
import {
  allOfOneSign,
  controlFileHorizontals,
  controlFileVerticalRays,
  invertedRatios,
  sensorTwice,
} from "./picks.ts";
import { periodsInSeconds, undatedReversal } from "./reversal_dates.ts";
import { settingsWithoutEffect } from "./unused_settings.ts";
import type { Warn } from "../records/warnings.ts";

const DIAGNOSTICS: Diagnostic[] = [
  unlikelyModel,
  modelTooShallow,
  negativeDepths,
  depthsInMetres,
  ...HEIGHT_DIAGNOSTICS,
  wrongPole,
  azimuthsAgainstStations,
  repeatedVerticalRays,
  allOfOneSign,
  invertedRatios,
  editedButUnused,
  crowdedSites,
  sensorTwice,
  controlFileHorizontals,
  controlFileVerticalRays,
  undatedReversal,
  periodsInSeconds,
  ...LIST_DIAGNOSTICS,
  settingsWithoutEffect,
];

/** Warns of mistakes in a run's input that can give a wrong mechanism with a good grade. */
export class Diagnostics {
  readonly #watchers: Watcher[];
  readonly #warn: (finding: Finding) => void;

  constructor(run: DiagnosedRun, warn: Warn) {
    this.#watchers = DIAGNOSTICS.map((diagnostic) => diagnostic(run));
    this.#warn = ({ code, message, example }): void => warn(code, message, undefined, example);
  }

  add(results: readonly EventResult[]): void {
    for (const result of results) {
      for (const watcher of this.#watchers) {
        const finding = watcher.add(result);
        if (finding) this.#warn(finding);
      }
    }
  }

  /** Call this once, after the last result. */
  finish(): void {
    this.#watchers.flatMap((watcher) => watcher.finish()).forEach(this.#warn);
  }
}
