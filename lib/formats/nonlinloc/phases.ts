import type { EventRecord, PolarityPick } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { detached } from "../events/event_faults.ts";
import { type Arrival, EventLines, finishUnlocated } from "../events/event_lines.ts";
import { polarityOfMotion } from "../fields/columns.ts";
import { parseTime } from "../fields/parse_time.ts";
import { Words } from "../fields/words.ts";
import { type ReadContext, takeoffFromUp } from "../registry/format.ts";
import { codesOfLabel } from "./labels.ts";

/** Words before the `>`. Newer files have one more. */
const OBSERVED_WORDS = 14;
/** Places after the `>`. */
const RAY = { distance: 7, bearing: 8, azimuth: 9, takeoff: 10, quality: 11 };
/** The quality of angles runs from 0, for filler, to 10. This is NonLinLoc's own cut. */
const LEAST_QUALITY = 5;

/** Six words, a date, and later the mark between what was observed and what was computed. */
export function isPhaseLine(text: string): boolean {
  return text.includes(">") && /^\s*(\S+\s+){6}\d{8}\s/.test(text);
}

/**
 * The distance and bearing of a known station stay where the angles are poor, so that a model is
 * enough to trace the ray.
 */
function readRay(pick: PolarityPick, words: Words, mark: number, context: ReadContext): void {
  const quality = words.number(mark + RAY.quality, ["the quality of the angles (RQual)", -1, 15]);
  const distance = words.number(mark + RAY.distance, ["the distance (SDist)"]);
  const takeoff = /nan/i.test(words.all[mark + RAY.takeoff])
    ? NaN
    : words.number(mark + RAY.takeoff, ["the take-off angle (RDip)"]);
  if (quality >= LEAST_QUALITY && takeoff >= 0 && takeoff <= 180) {
    pick.takeoff = takeoffFromUp(takeoff, "down", context);
    pick.azimuth = words.number(mark + RAY.azimuth, ["the ray's azimuth (RAz)", -360, 360]);
  } else if (distance > 0) {
    pick.azimuth = words.number(mark + RAY.bearing, ["the station's azimuth (SAzim)", -360, 360]);
  } else return;
  pick.distanceKm = distance;
}

/** The azimuth from the epicentre to the station's position, where the line has one. */
export function bearingOf({ all }: Words): number {
  const mark = all.indexOf(">");
  return Number(all[mark + RAY.distance]) > 0 ? Number(all[mark + RAY.bearing]) : NaN;
}

/** `distanceKm` is still in the file's unit, which is degrees under `TRANSFORM GLOBAL`. */
export function readPhaseLine(words: Words, context: ReadContext): Arrival {
  const mark = words.all.indexOf(">");
  if (mark !== OBSERVED_WORDS && mark !== OBSERVED_WORDS + 1) {
    const count = `${OBSERVED_WORDS} or ${OBSERVED_WORDS + 1}`;
    throw words.error(`expected a phase line, with ${count} words before a ">"`);
  }
  const arrival = readObservation(words);
  readRay(arrival.pick, words, mark, context);
  return arrival;
}

/** The words before the `>`, which are all that a file of observations has. */
export function readObservation(words: Words): Arrival {
  const [label, , component, onset, phase, motion, date, clock, second] = words.all;
  const pick: PolarityPick = {
    station: label,
    polarity: polarityOfMotion(motion),
    emergent: onset === "e" || onset === "E",
    line: words.line,
  };
  Object.assign(pick, codesOfLabel(label));
  if (/^[a-z\d]{1,3}$/i.test(component)) pick.channel = component;
  const seconds = (): number =>
    (parseTime(`${date} ${clock.padStart(4, "0")}`) ?? NaN) / 1000 + Number(second);
  return { pick, phase, seconds };
}

/** Up to the kind of error that follows the seconds. The words after it are not read. */
const LEAST_WORDS = 10;

function readTimed(words: Words): Arrival {
  if (words.all.length < LEAST_WORDS) {
    throw words.error(`found ${words.all.length} words; expected a pick of 14 words`);
  }
  words.number(8, ["the seconds of the arrival", -999, 9999]);
  const arrival = readObservation(words);
  if (Number.isFinite(arrival.seconds())) return arrival;
  throw words.unexpected(6, "a date and a time that exist, such as 20240301 1205");
}

/** The picks that NonLinLoc reads as `NLLOC_OBS`. An empty line ends an event. */
export async function* readObservations(source: TextSource): AsyncGenerator<EventRecord> {
  const file = source.name;
  let current: EventLines | undefined;
  let id: string | undefined;
  for await (const lines of source.lines()) {
    for (const line of lines) {
      const words = new Words(file, line);
      const [first, second] = words.all;
      if (first === "" || first === "PUBLIC_ID" || first.startsWith("!END")) {
        if (current) yield finishUnlocated(current, id);
        if (current) current = id = undefined;
        if (first === "PUBLIC_ID") id = second && second !== "None" ? detached(second) : undefined;
      } else if (!/^([#!]|QUALITY$|FOCALMECH$|(END_)?PHASE$)/.test(first)) {
        current ??= new EventLines(file, line.number, { withArrivals: true });
        current.addPick(first, line.number, () => readTimed(words));
      }
    }
  }
  if (current) yield finishUnlocated(current, id);
}
