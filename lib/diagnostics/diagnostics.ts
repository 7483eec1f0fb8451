import type { EventResult } from "../records/result.ts";
import type { Warn } from "../records/warnings.ts";
import { azimuthsAgainstStations, repeatedVerticalRays, wrongPole } from "./angles.ts";
import { depthsInMetres, negativeDepths } from "./depths.ts";
import type { DiagnosedRun, Diagnostic, Finding, Watcher } from "./diagnostic.ts";
import { HEIGHT_DIAGNOSTICS } from "./heights.ts";
import { LIST_DIAGNOSTICS } from "./lists.ts";
import { modelTooShallow, unlikelyModel } from "./models.ts";
import { PICK_DIAGNOSTICS } from "./picks.ts";
import { settingsWithoutEffect } from "./unused_settings.ts";

const DIAGNOSTICS: Diagnostic[] = [
  unlikelyModel,
  modelTooShallow,
  negativeDepths,
  depthsInMetres,
  ...HEIGHT_DIAGNOSTICS,
  wrongPole,
  azimuthsAgainstStations,
  repeatedVerticalRays,
  ...PICK_DIAGNOSTICS,
  ...LIST_DIAGNOSTICS,
  settingsWithoutEffect,
];

/** Warns of mistakes in a run's input that can give a wrong mechanism with a good grade. */
export class Diagnostics {
  readonly #watchers: Set<Watcher>;
  readonly #warn: (finding: Finding) => void;

  constructor(run: DiagnosedRun, warn: Warn) {
    this.#watchers = new Set(DIAGNOSTICS.flatMap((diagnostic) => diagnostic(run) ?? []));
    this.#warn = ({ code, message, example }): void => warn(code, message, undefined, example);
  }

  add(results: readonly EventResult[]): void {
    for (const result of results) {
      for (const watcher of this.#watchers) {
        const finding = watcher.add(result);
        if (!finding) continue;
        this.#watchers.delete(watcher);
        this.#warn(finding);
      }
    }
  }

  /** Call this once, after the last result. */
  finish(): void {
    for (const watcher of this.#watchers) watcher.finish?.().forEach(this.#warn);
  }
}
