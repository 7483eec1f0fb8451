import { wrapAzimuth } from "../../mechanism/vector.ts";
import { InputError } from "../../records/errors.ts";
import type { EventRecord, Origin, PolarityPick } from "../../records/event.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { detached, readInto } from "../events/event_faults.ts";
import { EventLines } from "../events/event_lines.ts";
import { PassedOver } from "../events/passed_over.ts";
import { parseNumber } from "../fields/columns.ts";
import { Words } from "../fields/words.ts";
import type { ReadContext } from "../registry/format.ts";
import { bearingOf, isPhaseLine, readPhaseLine } from "./phases.ts";

/** On a sphere of radius 6371 km. */
const KM_PER_DEGREE = 111.195;
/** NonLinLoc writes -9.9 for a magnitude that it does not have. */
const LEAST_MAGNITUDE = -9;
const [OPPOSITE_WITHIN, LEAST_OPPOSITE] = [30, 3];
const BACK_AZIMUTHS =
  "the rays' azimuths (RAz) differ by 180° from the stations' (SAzim), so the " +
  "stations' are used instead. The take-off angles may be wrong too; give `models` to trace the rays";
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
  /** Each station's azimuth, by the line of its pick. */
  readonly #bearings = new Map<number | undefined, number>();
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
      this.#bearings.set(line.number, bearingOf(words));
    } else if (HEADER_KEYWORDS.includes(keyword)) {
      this.#header.set(keyword, new Words(this.#file, line));
    }
  }

  finish(passedOver: PassedOver): EventRecord {
    const { event } = this.#lines;
    const id = this.#header.get("PUBLIC_ID")?.all[1];
    if (id && id !== "None") event.id = detached(id);
    const { fault } = event;
    readInto(event, () => this.#readHeader(event, passedOver));
    // A search that failed leaves no hypocentre worth the name.
    if (event.leftOut) event.fault = fault;
    this.#lines.finish();
    this.#turnBackAzimuths(event.polarities, passedOver);
    if (this.#transform === "GLOBAL") {
      for (const pick of event.polarities) pick.distanceKm &&= pick.distanceKm * KM_PER_DEGREE;
    }
    return event;
  }

  /** In a 3-D model one steep ray can leave away from its station, but not most of an event's rays. */
  #turnBackAzimuths(picks: PolarityPick[], passedOver: PassedOver): void {
    const rays = picks.filter(({ takeoff }) => takeoff !== undefined);
    const opposite = rays.filter(({ azimuth, line }) =>
      Math.abs(wrapAzimuth(azimuth! - this.#bearings.get(line)!) - 180) < OPPOSITE_WITHIN
    );
    if (opposite.length < LEAST_OPPOSITE || 2 * opposite.length <= rays.length) return;
    for (const pick of opposite) pick.azimuth = this.#bearings.get(pick.line);
    passedOver.note("unlikely-azimuths", BACK_AZIMUTHS, opposite[0].line);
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
