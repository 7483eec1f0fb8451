import { type EventRecord, idFromTime } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { type Arrival, readEventLines } from "../events/event_lines.ts";
import { polarityOfLetter } from "../fields/columns.ts";
import { parseTime } from "../fields/parse_time.ts";
import { MAGNITUDE, type Words } from "../fields/words.ts";
import type { ReadContext } from "../registry/format.ts";
import { kindOf } from "./family.ts";

/** Date, hour and minute, then seconds, which alone have no leading zero. */
const TIME_IN_PATH = /(?<!\d)(\d{8})(\d\d)(\d\d)(\d\d?\.\d+)\/?$/;

/** The serial number at the line's end restarts in each file, so the time makes the id. */
function readEvent(event: EventRecord, words: Words): void {
  const at = words.all[0] === "#" ? 1 : 0;
  const [, date, hour, minute, second] = TIME_IN_PATH.exec(words.all[at]) ?? [];
  const timeMs = parseTime(`${date} ${hour}:${minute}:${second}`);
  if (timeMs === undefined) throw words.unexpected(at, "a path that ends in the origin time");
  event.time = new Date(timeMs).toISOString();
  event.id = idFromTime(event.time);
  event.origin = words.hypocentre(at + 1, at + 2, at + 3);
  event.magnitude = words.number(at + 4, MAGNITUDE);
}

function readPick(words: Words): Arrival {
  const [network, station, time, , motion = "", onset = ""] = words.all;
  if (!/^[udx]$/i.test(motion)) throw words.unexpected(4, "U, D or x for the first motion");
  if (!/^[iex]$/i.test(onset)) throw words.unexpected(5, "I, E or x for the onset");
  const pick = {
    station,
    network,
    polarity: polarityOfLetter(motion),
    emergent: onset.toUpperCase() === "E",
    line: words.line,
  };
  return { pick, phase: "P", seconds: (): number => (parseTime(time) ?? NaN) / 1000 };
}

/** The text that DiTingMotion writes in DiTing-FOCALFLOW. */
export function readMotions(source: TextSource, context: ReadContext): AsyncGenerator<EventRecord> {
  return readEventLines(source, context, { kindOf, readEvent, readPick, stationIndex: 1 });
}
