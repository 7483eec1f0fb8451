import type { Plane } from "../../mechanism/planes.ts";
import { wrapAzimuth } from "../../mechanism/vector.ts";
import { InputError } from "../../records/errors.ts";
import type { ReadContext } from "../registry/format.ts";
import { wrapLongitude } from "./column_fields.ts";

/** Some programs count rake from 0 to 360, or write a strike of 360. */
export function wrappedPlane(strike: number, dip: number, rake: number): Plane {
  return { strike: wrapAzimuth(strike), dip, rake: wrapLongitude(rake) };
}

/** What `read` gives. Where it finds a fault, that is reported and the catalogue goes on. */
export function unlessFaulty<Value>(context: ReadContext, read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.warn("skipped-line", `${error.problem}; the mechanism is skipped`, error.place);
  }
}
