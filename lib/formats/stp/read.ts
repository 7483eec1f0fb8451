import type { EventRecord, Site } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { detached } from "../events/event_faults.ts";
import { type Arrival, readEventLines } from "../events/event_lines.ts";
import { polarityOfMotion } from "../fields/columns.ts";
import { parseTime } from "../fields/parse_time.ts";
import { MAGNITUDE, type Words } from "../fields/words.ts";
import type { ReadContext } from "../registry/format.ts";
import { kindOf } from "./family.ts";

const PICK_WORDS = 13;
/** The short-period first motion, then the long-period one, which is `u` or `r` (rarefaction). */
const FIRST_MOTION = /^[cdu+.-][cdur+.-]?$/i;
/** Quality runs from 0 to 1, and 1 is best. Analysts give an emergent onset this or less. */
const EMERGENT_QUALITY = 0.5;

function readEvent(event: EventRecord, words: Words): void {
  event.id = detached(words.all[0]);
  // Older files have one word for the event's type where newer ones have two.
  const at = words.all[2].includes(",") ? 2 : 3;
  const timeMs = parseTime(words.all[at].replace(",", " "));
  if (timeMs === undefined) throw words.unexpected(at, "a time that exists");
  event.time = new Date(timeMs).toISOString();
  event.origin = words.hypocentre(at + 1, at + 2, at + 3);
  const magnitude = words.number(at + 4, MAGNITUDE);
  // The type `n` stands for none.
  event.magnitude = words.all[at + 5] === "n" ? undefined : magnitude;
}

/** A station at 0° north and 0° east is one whose position is not known. */
function siteOf(words: Words): Site | undefined {
  const position = words.position(4, 5);
  const elevationM = words.number(6, ["the elevation in m", -13_000, 9_000]);
  return position.latitude || position.longitude ? { ...position, elevationM } : undefined;
}

function readPick(words: Words, { time = "" }: EventRecord): Arrival {
  if (words.all.length !== PICK_WORDS) {
    throw words.error(`found ${words.all.length} words; expected a pick of ${PICK_WORDS} words`);
  }
  const [network, station, channel, location, , , , phase, motion, onset] = words.all;
  if (!FIRST_MOTION.test(motion)) throw words.unexpected(8, "a first motion such as c., d. or ..");
  const quality = words.number(10, ["the pick's quality", 0, 1]);
  const site = siteOf(words);
  const seconds = words.number(12, ["the travel time in seconds"]);
  const pick = {
    station,
    network,
    location: location === "--" ? "" : location,
    channel,
    polarity: polarityOfMotion(motion[0]) || polarityOfMotion(motion.slice(1)),
    emergent: onset === "." ? quality <= EMERGENT_QUALITY : onset.toLowerCase() !== "i",
    distanceKm: site && words.number(11, ["the distance in km", 0]),
    site,
    line: words.line,
  };
  return { pick, phase, seconds: (): number => Date.parse(time) / 1000 + seconds };
}

/** The reply of STP, the Southern California Earthquake Data Center's program, to `PHASE`. */
export function readStp(source: TextSource, context: ReadContext): AsyncGenerator<EventRecord> {
  return readEventLines(source, context, { kindOf, readEvent, readPick, stationIndex: 1 });
}
