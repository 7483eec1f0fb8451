import { describePlace } from "../../records/errors.ts";
import type { ReadContext } from "../registry/format.ts";

/** Counts what a reader passes over, so that a large file gives one warning for each cause. */
export class PassedOver {
  readonly #file: string;
  readonly #causes = new Map<string, { line: number | undefined; count: number }>();

  constructor(file: string) {
    this.#file = file;
  }

  note(cause: string, line: number | undefined): void {
    const seen = this.#causes.get(cause);
    if (seen) seen.count++;
    else this.#causes.set(cause, { line, count: 1 });
  }

  report(context: ReadContext): void {
    for (const [cause, { line, count }] of this.#causes) {
      const others = count > 1 ? ` (and ${count - 1} more like it)` : "";
      context.warn(`${describePlace({ file: this.#file, line })}: ${cause}${others}`);
    }
  }
}
