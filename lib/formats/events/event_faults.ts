import { InputError } from "../../records/errors.ts";
import type { EventRecord, PolarityPick } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";

/** Keeps an event's first fault, so that the events after it can be read. Other errors go on up. */
export function keepFault(event: EventRecord, error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  event.fault ??= error;
}

/** Runs `read`. An `InputError` becomes the event's fault. */
export function readInto(event: EventRecord, read: () => void): EventRecord {
  try {
    read();
  } catch (error) {
    keepFault(event, error);
  }
  return event;
}

/** Keeps a line of a faulty event as a pick, so that it is counted among those left out. */
export function addUnreadable(event: EventRecord, station: string, line: number): void {
  if (event.polarities.length >= LIMITS.picksPerEvent) return;
  event.polarities.push({ station: detached(station), polarity: 0, leftOut: "unreadable", line });
}

/** Throws where an event that holds `count` picks has no room for the one at `line`. */
export function validateRoomForPick(count: number, file: string, line: number | undefined): void {
  if (count < LIMITS.picksPerEvent) return;
  throw new InputError(
    { file, line },
    `the event has more than the limit of ${LIMITS.picksPerEvent} picks`,
  );
}

export function addPick(event: EventRecord, pick: PolarityPick, file: string): void {
  validateRoomForPick(event.polarities.length, file, pick.line);
  event.polarities.push(pick);
}

/** A record to fill in. Until its id is read, it is named for its line. */
export function eventAt(file: string, line: number): EventRecord {
  return { id: `line-${line}`, place: { file, line }, polarities: [] };
}

/** A copy of a slice of text. The slice itself would keep the file's whole chunk in memory. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
