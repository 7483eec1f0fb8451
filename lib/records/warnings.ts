import { describePlace, type Place } from "./errors.ts";
import { optionsIn } from "./option_names.ts";

const MOST_WARNINGS = 200;

/**
 * What each code means. The manual's list is made from this.
 *
 * @internal
 */
export const WARNINGS = {
  "skipped-title": "A line at the top of a file is taken for a title, and is not read.",
  "skipped-line": "A line, a field or a pick cannot be read or used. The rest of the file is read.",
  "skipped-file": "A file in a folder is in no known format.",
  "cut-short": "A file ends in the middle of a line.",
  "assumed-unit": "A file does not state a unit, or has values that do not fit the usual one.",
  "assumed-value": "A value is missing or contradicts another. The message says what is used.",
  "assumed-datum": "The format does not say what the depths count from.",
  "assumed-column": "A heading of a table is taken for a column of another name.",
  "unread-column": "A column is missing or is not read, although it looks useful.",
  "unused-amplitudes": "A file of picks has amplitudes that are not used.",
  "amplitude-corrections": "Nordic amplitudes are corrected. The message says how.",
  "inverted-channel": "The station list says that a vertical channel records up as down.",
  "control-variable": "A variable of a control file is not followed as its own program would.",
  "shadowed-file": "Two different files have the name that a control file gives.",
  "unmatched-events": "The events of one file are missing from another, or may be paired wrongly.",
  "moved-events": "The catalogue moves events, but their rays are not traced again.",
  "split-event": "One event stands in two files of picks.",
  "unlikely-model": "A velocity model seems to have other units, columns or layers.",
  "shallow-model": "The velocity model ends above the rays to the farthest stations.",
  "negative-depths": "The depths seem to be negative down.",
  "unlikely-depths": "The depths seem to be in metres.",
  "unlikely-heights": "The elevations or the sensors' depths seem to have another unit.",
  "ignored-heights": "The sensors' heights are ignored, although they would turn the rays.",
  "assumed-elevations": "Some stations have no elevation.",
  "above-ground": "Some hypocentres lie above the ground or above the model.",
  "takeoff-pole": "The take-off angles seem to count from the other pole.",
  "unlikely-azimuths": "The azimuths of the picks contradict the positions of the stations.",
  "vertical-rays": "Take-offs of exactly 0 or 180 are used, but may stand for unknown angles.",
  "damaged-waveform": "A file of seismograms is damaged. The traces that it costs are left out.",
  "analyst-disagrees": "Most first motions on a sensor or network contradict the analyst's.",
  "one-polarity": "All the first motions have the same sign.",
  "unlikely-ratios": "The amplitude ratios seem to be P over S.",
  "repeated-sensor": "A sensor has two picks in one event.",
  "crowded-sites": "A few sites or one array give most of the polarities of an event.",
  "horizontal-channels": "First motions on horizontal channels are used.",
  "reversal-dates": "The dates of the reversal list cannot be applied as they stand.",
  "unmatched-rows": "Rows of a list match no pick.",
  "two-spellings": "One row of a list is applied to picks that spell its station in two ways.",
  "nothing-learned": "The catalogue is too small to learn from.",
  "missing-value": "Some events lack the value that a condition or a grouping needs.",
  "no-effect": "An option has no effect in this run.",
  "output-limit": "The format of an output cannot hold all of the results.",
  "partial-set": "Only a part of an acceptable set is averaged.",
  "one-thread": "More threads were asked for than the permissions allow.",
  "earlier-release": "A shard of release 1.0.0 or 1.1.0 has this warning, with no code.",
  "too-many-warnings": "Further warnings are not listed.",
} as const;

/** A kind of warning. The manual's reference lists them, and later releases may add more. */
export type WarningCode = Code;

/** @internal */
type Code = keyof typeof WARNINGS;

/** Something that is no error, but that the user should know. Plain data. */
export interface Warning {
  /** For programs. */
  code: WarningCode;
  /** The cause and the remedy. It names options in backticks, as `datum: 0`. */
  message: string;
  /** Where in an input the cause is. */
  place?: Place;
  /** Figures and names that show it. Unlike the message, it may differ between shards. */
  example?: string;
  /** The options that the message names. */
  settings: string[];
}

/** Where warnings go. */
export interface WarningOptions {
  /**
   * Called once with each warning, as text. A function of two parameters also gets it as data. The
   * default is `console.warn`.
   */
  onWarning?(text: string, warning: Warning): void;
}

/** How every part of hashfm warns. */
export type Warn = (code: WarningCode, message: string, place?: Place, example?: string) => void;

/** For a warning that names the first of many cases: only the first call gets through. */
export function once<Args extends unknown[]>(warn: (...args: Args) => void): typeof warn {
  let hasWarned = false;
  return (...args): void => {
    if (!hasWarned) warn(...args);
    hasWarned = true;
  };
}

function textOf({ place, message, example }: Warning): string {
  const start = place ? `${describePlace(place)}: ` : "";
  return start + message + (example === undefined ? "" : ` (example: ${example})`);
}

/** The one route of all warnings. It keeps each once, and tells the user. */
export class WarningLog {
  readonly records: Warning[] = [];
  readonly texts: string[] = [];
  readonly #onWarning: WarningOptions["onWarning"];

  constructor(options: WarningOptions | undefined) {
    this.#onWarning = options?.onWarning;
  }

  readonly warn: Warn = (code, message, place, example) => {
    const warning: Warning = this.texts.length < MOST_WARNINGS
      ? { code, message, place, example, settings: optionsIn(message) }
      : { code: "too-many-warnings", message: "Further warnings are not listed", settings: [] };
    const text = textOf(warning);
    if (this.texts.includes(text)) return;
    this.records.push(warning);
    this.texts.push(text);
    // A function such as console.error would print the data too.
    const tell = this.#onWarning ?? console.warn;
    if (tell.length >= 2) tell(text, warning);
    else (tell as (text: string) => void)(text);
  };
}
