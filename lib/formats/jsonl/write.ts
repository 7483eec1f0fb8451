import type { Datum } from "../../records/result.ts";
import type { Settings } from "../../records/settings.ts";
import { VERSION } from "../../version.ts";
import type { ResultWriter } from "../registry/format.ts";

export const FORMAT_NAME = "hashfm-results";
/** Rises when a field is removed or changes its meaning; not when one is added. */
export const FORMAT_VERSION = 1;

/** How many events without picks may come before the first line is written in any case. */
const MOST_HELD = 1000;

/**
 * A line that describes the run, then a line an event. The first line names the datum, so it waits
 * for an event whose picks were used. A result of other settings than the run's keeps its own.
 */
export function resultWriter(runSettings: Partial<Settings>): ResultWriter {
  const runText = JSON.stringify(runSettings);
  let held: string[] | undefined = [];
  const release = (datum: Datum | "flat" = "flat"): string => {
    if (!held) return "";
    const heading = {
      format: FORMAT_NAME,
      version: FORMAT_VERSION,
      hashfm: VERSION,
      settings: runSettings,
      datum,
    };
    const text = `${JSON.stringify(heading)}\n${held.join("")}`;
    held = undefined;
    return text;
  };
  return {
    event({ settings = runSettings, inputs: _, ...result }): string {
      const isOfRun = settings === runSettings || JSON.stringify(settings) === runText;
      const line = `${JSON.stringify(isOfRun ? result : { ...result, settings })}\n`;
      if (!held) return line;
      return held.push(line) === MOST_HELD || result.polarities.length > 0
        ? release(result.datum)
        : "";
    },
    end: () => release(),
  };
}
