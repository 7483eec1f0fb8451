import type { EventRecord, PolarityPick } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { eventAt, readInto, validateRoomForPick } from "../events/event_faults.ts";
import {
  addArrivalTime,
  countedPicks,
  isFirstP,
  markLaterArrivals,
  type NamedPick,
  stationKey,
} from "../events/first_arrivals.ts";
import { PassedOver } from "../events/passed_over.ts";
import { parseTime } from "../fields/parse_time.ts";
import type { ReadContext } from "../registry/format.ts";
import type { XmlRecord } from "../xml/record.ts";
import { type Dialect, quakemlDialect } from "./dialect.ts";
import { preferredOrigin, readHeader, withdrawalOf } from "./header.ts";
import { type FileContext, polarityOf, readPick, sensorOf } from "./pick.ts";
import { eventElements, LOOSE_PICKS } from "./shapes.ts";

const NO_PHASE = "a first motion has no phaseHint and no arrival, so it is not taken for a P";
const REPEATED_ID =
  "a pick is left out: another has its publicID, so its arrival may be the other's";

/** A pick, and which origin's arrival names it. */
interface Candidate extends NamedPick {
  element: XmlRecord;
  claimedBy: "preferred" | "other" | undefined;
}

function arrivalsByPick(origins: XmlRecord[]): Map<string | undefined, XmlRecord> {
  const arrivals = new Map<string | undefined, XmlRecord>();
  for (const arrival of origins.flatMap((origin) => origin.all("arrival"))) {
    const id = arrival.text("pickID");
    if (id !== undefined && !arrivals.has(id)) arrivals.set(id, arrival);
  }
  return arrivals;
}

function secondsOf({ element }: Pick<Candidate, "element">): number | undefined {
  const ms = parseTime(element.text("time/value") ?? "");
  return ms === undefined ? undefined : ms / 1000;
}

/** The event's first P picks, and every other pick that has a first motion. */
function candidatesOf(event: XmlRecord, file: FileContext): Candidate[] {
  const { passedOver } = file;
  const origin = preferredOrigin(event);
  const own = arrivalsByPick(origin ? [origin] : []);
  const others = arrivalsByPick(event.all("origin").filter((other) => other !== origin));
  const candidates: Candidate[] = [];
  const seen = new Set<string | undefined>();
  const repeated = new Set<string | undefined>();
  for (const element of event.all("pick")) {
    const id = element.text("@publicID");
    const arrival = own.get(id);
    if (arrival && seen.has(id)) repeated.add(id);
    seen.add(id);
    const phase = arrival?.text("phase") ?? element.text("phaseHint") ??
      others.get(id)?.text("phase") ?? "";
    if (!isFirstP(phase) && polarityOf(element) === 0) continue;
    validateRoomForPick(candidates.length, element.file, element.line);
    const pick = readPick(element, arrival, file);
    if (phase === "") passedOver.note("assumed-value", NO_PHASE, element.line);
    if (!isFirstP(phase)) pick.leftOut ??= "not-first-p";
    if (element.text("evaluationStatus") === "rejected") pick.leftOut ??= "rejected";
    const claimedBy = arrival ? "preferred" : others.has(id) ? "other" : undefined;
    candidates.push({ pick, phase: phase.toUpperCase(), claimedBy, element });
  }
  for (const { pick, element } of repeated.size > 0 ? candidates : []) {
    if (!repeated.has(element.text("@publicID"))) continue;
    passedOver.note("skipped-line", REPEATED_ID, element.line);
    pick.leftOut = "unreadable";
  }
  for (const [id, { line }] of own) {
    if (!seen.has(id)) {
      passedOver.note("skipped-line", "an arrival names a pick that is not in the event", line);
    }
  }
  return candidates;
}

/**
 * Where the preferred origin has P arrivals, picks of other origins give way. So does a pick of no
 * origin at a station that has a polarity already; polarity pickers add theirs in that way.
 */
function markSuperseded(candidates: Candidate[]): void {
  if (candidates.every(({ claimedBy }) => claimedBy === "preferred")) return;
  const own = candidates.filter(({ claimedBy, pick }) =>
    claimedBy === "preferred" && !pick.leftOut
  );
  const known = new Set(
    own.filter(({ pick }) => pick.polarity).map(({ pick }) => stationKey(pick)),
  );
  for (const { pick, claimedBy } of candidates) {
    if (claimedBy === "other" && own.length > 0) pick.leftOut ??= "superseded";
    if (!claimedBy && known.has(stationKey(pick))) pick.leftOut ??= "superseded";
  }
}

function picksOf(event: XmlRecord, file: FileContext): PolarityPick[] {
  const candidates = candidatesOf(event, file);
  markSuperseded(candidates);
  markLaterArrivals(candidates, secondsOf);
  return countedPicks(candidates);
}

/** The times of the preferred origin's picks and of those of no origin, but for rejected ones. */
function addArrivalTimes(record: EventRecord, event: XmlRecord): void {
  const origin = preferredOrigin(event);
  const own = arrivalsByPick(origin ? [origin] : []);
  const claimed = own.size > 0 ? arrivalsByPick(event.all("origin")) : own;
  for (const element of event.all("pick")) {
    const id = element.text("@publicID");
    const isSuperseded = claimed.has(id) && !own.has(id);
    if (isSuperseded || element.text("evaluationStatus") === "rejected") continue;
    const phase = own.get(id)?.text("phase") ?? element.text("phaseHint") ?? "";
    addArrivalTime(record, sensorOf(element), phase, secondsOf({ element }));
  }
}

function readEvent(event: XmlRecord, file: FileContext): EventRecord {
  const record = eventAt(event.file, event.line);
  readInto(record, () => {
    readHeader(record, event, file.dialect, file.passedOver);
    record.leftOut = withdrawalOf(event);
  });
  // The picks of a faulty event are read too, so that the run can count them.
  readInto(record, () => record.polarities = picksOf(event, file));
  if (file.context.withArrivals) {
    record.arrivals = [];
    addArrivalTimes(record, event);
  }
  return record;
}

function readLoosePicks(group: XmlRecord, file: FileContext): EventRecord {
  return {
    ...eventAt(group.file, group.line),
    id: "no-event",
    leftOut: { reason: "no-event", message: "no origin names these picks" },
    polarities: group.all("pick").map((pick) => ({
      ...readPick(pick, undefined, file),
      leftOut: "no-event",
    })),
  };
}

/** With `withPicks` false, the events come as a catalogue. */
export async function* readQuakeml(
  source: TextSource,
  context: ReadContext,
  withPicks: boolean,
  dialect: Dialect = quakemlDialect(source),
): AsyncGenerator<EventRecord> {
  const file = { dialect, context, passedOver: new PassedOver(source.name) };
  const events = eventElements(source, dialect, context.scratch, withPicks ? "picks" : undefined);
  for await (const event of events) {
    yield event.name === LOOSE_PICKS ? readLoosePicks(event, file) : readEvent(event, file);
  }
  file.passedOver.report(context);
}
