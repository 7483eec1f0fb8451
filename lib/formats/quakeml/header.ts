import { type EventHeader, idFromTime, type Origin } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { Rejection } from "../../records/reasons.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import { detached } from "../events/event_faults.ts";
import type { PassedOver } from "../events/passed_over.ts";
import type { XmlRecord } from "../xml/record.ts";
import type { Dialect } from "./dialect.ts";
import { idOfPublicId, isOurs } from "./ids.ts";
import {
  circleRadius,
  confidenceOf,
  knownError,
  quantityPaths,
  standardDeviation,
} from "./uncertainty.ts";

function withId(records: XmlRecord[], id: string | undefined): XmlRecord | undefined {
  return id === undefined ? undefined : records.find((record) => record.text("@publicID") === id);
}

/** The element that `pointer` names, else the first. */
export function preferred(event: XmlRecord, name: string, pointer: string): XmlRecord | undefined {
  return withId(event.all(name), event.text(pointer)) ?? event.all(name)[0];
}

export function preferredOrigin(event: XmlRecord): XmlRecord | undefined {
  return preferred(event, "origin", "preferredOriginID");
}

/** One standard deviation in each horizontal direction, in the dialect's unit of length. */
function horizontalError(origin: XmlRecord, dialect: Dialect): number | undefined {
  if (dialect.hasLinearEpicenterErrors) {
    const north = standardDeviation(origin, quantityPaths("latitude"));
    const east = standardDeviation(origin, quantityPaths("longitude"));
    if (north !== undefined && east !== undefined) return Math.hypot(north, east) / Math.SQRT2;
  }
  const name = dialect.originUncertainty;
  const radius = knownError(origin, `${name}/horizontalUncertainty`) ??
    knownError(origin, `${name}/maxHorizontalUncertainty`);
  // The level is that of the preferred description. ComCat gives a 95 % ellipsoid beside a
  // horizontal error of one standard deviation.
  const isOfEllipsoid = origin.text(`${name}/preferredDescription`) === "confidence ellipsoid";
  const p = radius && !isOfEllipsoid && confidenceOf(origin, `${name}/confidenceLevel`);
  return p ? radius / circleRadius(p) : radius;
}

export function readOrigin(origin: XmlRecord, dialect: Dialect): Origin | undefined {
  const { unitsPerKm } = dialect;
  const km = (length: number | undefined): number | undefined => length && length / unitsPerKm;
  const latitude = origin.number("latitude/value", -90, 90);
  const longitude = origin.number("longitude/value", -360, 360);
  const depthKm = km(origin.number("depth/value", -10 * unitsPerKm, LIMITS.depthKm * unitsPerKm));
  if (latitude === undefined || longitude === undefined || depthKm === undefined) return undefined;
  return {
    latitude,
    longitude: wrapLongitude(longitude),
    depthKm,
    datumM: 0,
    horizontalErrorKm: km(horizontalError(origin, dialect)),
    verticalErrorKm: km(standardDeviation(origin, quantityPaths("depth"))),
    rmsSeconds: origin.number("quality/standardError"),
  };
}

/** The preferred magnitude, else the event's first, else the preferred origin's first. */
function magnitudeOf(event: XmlRecord, dialect: Dialect): number | undefined {
  const all = [event, preferredOrigin(event), ...event.all("origin")]
    .flatMap((owner) => owner?.all("magnitude") ?? []);
  const magnitude = withId(all, event.text("preferredMagnitudeID")) ?? all.at(0);
  return magnitude?.number(`${dialect.magnitude}/value`);
}

/** ComCat's ids are a network's code and that network's own number, as in `us7000abcd`. */
export function idOf(event: XmlRecord): string | undefined {
  const number = event.text("@*:eventid");
  const publicId = event.text("@publicID");
  if (number === undefined) return publicId && idOfPublicId(publicId);
  const network = event.text("@*:eventsource")?.toLowerCase() ?? "";
  return number.toLowerCase().startsWith(network) ? number : network + number;
}

/** Why the event is not to be solved, where its file says so. */
export function withdrawalOf(event: XmlRecord): Rejection | undefined {
  if (event.text("type")?.toLowerCase() === "not existing") {
    return { reason: "withdrawn", message: 'the event\'s type is "not existing"' };
  }
  if (preferredOrigin(event)?.text("evaluationStatus") === "rejected") {
    return { reason: "withdrawn", message: "the preferred origin is marked as rejected" };
  }
}

/** An event with only a time, or only a position, cannot have an origin. We write them as comments. */
function readOurComments(header: EventHeader, event: XmlRecord): void {
  const ours = event.all("comment").filter((comment) => isOurs(comment.text("@id")));
  const named = (name: string): XmlRecord | undefined =>
    ours.find((comment) => comment.text("@id")!.endsWith(`/${name}`));
  const ms = named("time")?.time("text");
  if (ms !== undefined) header.time = new Date(ms).toISOString();
  const [latitude, longitude, depthKm] = ["latitude", "longitude", "depthKm"].map((name) =>
    named(name)?.number("text")
  );
  if (latitude === undefined || longitude === undefined || depthKm === undefined) return;
  header.origin = { latitude, longitude, depthKm };
}

/** Fills in `header` as far as it can be read, so that a faulty event still has its name. */
export function readHeader(
  header: EventHeader,
  event: XmlRecord,
  dialect: Dialect,
  passedOver: PassedOver,
): void {
  const id = idOf(event);
  if (id) header.id = detached(id);
  if (event.fault) throw event.fault;
  header.magnitude = magnitudeOf(event, dialect);
  const origin = preferredOrigin(event);
  if (!origin) return readOurComments(header, event);
  const wanted = event.text("preferredOriginID");
  if (wanted !== undefined && wanted !== origin.text("@publicID")) {
    passedOver.note(
      "assumed-value",
      "the preferred origin is not in the event, so the first is used",
      event.line,
    );
  }
  const ms = origin.time("time/value");
  if (ms !== undefined) header.time = new Date(ms).toISOString();
  if (!id && header.time) header.id = idFromTime(header.time);
  header.origin = readOrigin(origin, dialect);
}
