import { InputError } from "../../records/errors.ts";
import type { WarningCode } from "../../records/warnings.ts";
import type { ReadContext } from "../registry/format.ts";

/** Counts what a reader passes over, so that a large file gives one warning for each cause. */
export class PassedOver {
  readonly #file: string;
  readonly #causes = new Map<string, { code: WarningCode; line?: number; count: number }>();

  constructor(file: string) {
    this.#file = file;
  }

  note(code: WarningCode, cause: string, line: number | undefined): void {
    const seen = this.#causes.get(cause);
    if (seen) seen.count++;
    else this.#causes.set(cause, { code, line, count: 1 });
  }

  report(context: ReadContext): void {
    for (const [cause, { code, line, count }] of this.#causes) {
      const others = count > 1 ? ` (and ${count - 1} more like it)` : "";
      context.warn(code, cause + others, { file: this.#file, line });
    }
  }
}

/**
 * Notes a fault that costs one pick, and what follows from it. Other errors go on up. The value that
 * was found is not named, so that all faults of one field give one warning.
 */
export function notePickFault(error: unknown, outcome: string, passedOver: PassedOver): void {
  if (!(error instanceof InputError)) throw error;
  const { line, columns } = error.place;
  const field = columns ? `columns ${columns.join("-")}: ` : "";
  passedOver.note(
    "skipped-line",
    `${field}${error.problem.replace(/found .*; /, "")}; ${outcome}`,
    line,
  );
}
