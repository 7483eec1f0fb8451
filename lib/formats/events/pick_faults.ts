import { InputError } from "../../records/errors.ts";
import type { PassedOver } from "./passed_over.ts";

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
