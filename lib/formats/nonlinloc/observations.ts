import type { EventRecord } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { detached } from "../events/event_faults.ts";
import { type Arrival, EventLines, finishUnlocated } from "../events/event_lines.ts";
import { Words } from "../fields/words.ts";
import { readObservation } from "./phase_line.ts";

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
