import type { Settings } from "../../records/settings.ts";
import { VERSION } from "../../version.ts";
import type { ResultWriter } from "../format.ts";

export const FORMAT_NAME = "hashfm-results";
/** Rises when a field is removed or changes its meaning; not when one is added. */
export const FORMAT_VERSION = 1;

/** A line that describes the run, then a line an event. */
export function resultWriter(settings: Settings): ResultWriter {
  const heading = { format: FORMAT_NAME, version: FORMAT_VERSION, hashfm: VERSION, settings };
  return {
    start: (): string => `${JSON.stringify(heading)}\n`,
    event: (result): string => `${JSON.stringify(result)}\n`,
  };
}
