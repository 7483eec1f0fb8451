import type { ReadContext } from "../registry/format.ts";
import type { WarningCode } from "../../records/warnings.ts";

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
