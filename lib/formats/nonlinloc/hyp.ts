import { InputError } from "../../records/errors.ts";
import type { EventRecord, Origin } from "../../records/event.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { parseNumber } from "../fields/columns.ts";
import { detached } from "../events/event_faults.ts";
import { EventLines } from "../events/event_lines.ts";
import type { ReadContext } from "../registry/format.ts";
import { PassedOver } from "../events/passed_over.ts";
import { Words } from "../fields/words.ts";
import { isPhaseLine, readPhaseLine } from "./phase_line.ts";

/** On a sphere of radius 6371 km. */
const KM_PER_DEGREE = 111.195;
/** NonLinLoc writes -9.9 for a magnitude that it does not have. */
const LEAST_MAGNITUDE = -9;
const KEYWORD = /^\s*([A-Z_]+)(?:\s|$)/;
const FIRST_LINE = /^\s*NLLOC\s+"([^"]*)"\s+"([^"]*)"(?:\s+"([^"]*)")?/;
const HEADER_KEYWORDS = ["PUBLIC_ID", "GEOGRAPHIC", "QUALITY", "STATISTICS", "TRANSFORM"];

/** The number after `name`. Undefined where it is absent or `nan`. */
function valueOf(words: Words | undefined, name: string): number | undefined {
  const at = words?.all.indexOf(name) ?? -1;
  return at < 0 ? undefined : parseNumber(words!.all[at + 1] ?? "");
}

/**
 * Standard deviations from the covariance in km². The horizontal one is the root of the larger
 * eigenvalue of its horizontal part: (xx + yy) / 2 + √(((xx - yy) / 2)² + xy²).
 */
function errorsOf(statistics: Words | undefined): Partial<Origin> {
  const [xx, xy, yy, zz] = ["CovXX", "XY", "YY", "ZZ"].map((name) =>
    valueOf(statistics, name) ?? NaN
  );
  const root = (variance: number): number | undefined =>
    variance >= 0 ? Math.sqrt(variance) : undefined;
  return {
    horizontalErrorKm: root((xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy)),
    verticalErrorKm: root(zz),
  };
}

/** The lines from `NLLOC` to `END_NLLOC`. */
class Location {
  readonly #file: string;
  readonly #lines: EventLines;
  readonly #header = new Map<string, Words>();
  #part: "header" | "phases" | "end" = "header";

  constructor(file: string, first: Line, context: ReadContext) {
    this.#file = file;
    this.#lines = new EventLines(file, first.number, context);
    const { event } = this.#lines;
    const [, path, status, remark] = FIRST_LINE.exec(first.text) ?? [];
    if (status === undefined) {
      event.fault = new Words(file, first).unexpected(0, 'NLLOC "name" "LOCATED"');
      return;
    }
    event.id = detached(path.replace(/.*[\\/]/, "")) || event.id;
    if (status === "LOCATED") return;
    const message = `NonLinLoc marks the location as ${status}${remark ? ` (${remark})` : ""}`;
    event.leftOut = { reason: "withdrawn", message };
  }

  add(keyword: string, line: Line, context: ReadContext): void {
    if (keyword === "PHASE") this.#part = "phases";
    else if (keyword === "END_PHASE" || keyword === "END_NLLOC") this.#part = "end";
    else if (this.#part === "phases" || isPhaseLine(line.text)) {
      const words = new Words(this.#file, line);
      this.#lines.addPick(words.all[0], line.number, () => readPhaseLine(words, context));
    } else if (HEADER_KEYWORDS.includes(keyword)) {
      this.#header.set(keyword, new Words(this.#file, line));
    }
  }

  finish(passedOver: PassedOver): EventRecord {
    const { event } = this.#lines;
    const id = this.#header.get("PUBLIC_ID")?.all[1];
    if (id && id !== "None") event.id = detached(id);
    const { fault } = event;
    this.#lines.attempt(() => this.#readHeader(event, passedOver));
    // A search that failed leaves no hypocentre worth the name.
    if (event.leftOut) event.fault = fault;
    this.#lines.finish();
    if (this.#transform === "GLOBAL") {
      for (const pick of event.polarities) pick.distanceKm &&= pick.distanceKm * KM_PER_DEGREE;
    }
    return event;
  }

  get #transform(): string | undefined {
    return this.#header.get("TRANSFORM")?.all[1];
  }

  #readHeader(event: EventRecord, passedOver: PassedOver): void {
    const place = event.place!;
    if (this.#part !== "end") {
      throw new InputError(place, "the event is cut short; expected END_PHASE or END_NLLOC");
    }
    const geographic = this.#header.get("GEOGRAPHIC");
    if (!geographic) throw new InputError(place, "the event has no GEOGRAPHIC line");
    const quality = this.#header.get("QUALITY");
    event.time = geographic.time(2);
    event.magnitude = ["Mamp", "Mdur"].map((name) => valueOf(quality, name))
      .find((magnitude) => magnitude !== undefined && magnitude > LEAST_MAGNITUDE);
    if (this.#transform === "NONE") {
      const cause = "TRANSFORM NONE gives no latitude and longitude, so the hypocentre is not " +
        "read; the file's angles are used, and `catalog` can give the hypocentre";
      return passedOver.note("skipped-line", cause, geographic.line);
    }
    event.origin = {
      ...geographic.hypocentre(9, 11, 13),
      datumM: 0,
      ...errorsOf(this.#header.get("STATISTICS")),
      rmsSeconds: valueOf(quality, "RMS"),
    };
  }
}

/** The events of a `.hyp` file, or of several joined into one. */
export async function* readHyp(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<EventRecord> {
  const passedOver = new PassedOver(source.name);
  let location: Location | undefined;
  for await (const lines of source.lines()) {
    for (const line of lines) {
      if (/^\s*(#|$)/.test(line.text)) continue;
      const keyword = KEYWORD.exec(line.text)?.[1] ?? "";
      const hasLostStart = !location && (keyword === "GEOGRAPHIC" || isPhaseLine(line.text));
      if (keyword === "NLLOC" || hasLostStart) {
        if (location) yield location.finish(passedOver);
        location = new Location(source.name, line, context);
      }
      location?.add(keyword, line, context);
      if (keyword !== "END_NLLOC" || !location) continue;
      yield location.finish(passedOver);
      location = undefined;
    }
  }
  if (location) yield location.finish(passedOver);
  passedOver.report(context);
}
