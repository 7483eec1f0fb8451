import { wrapAzimuth } from "../../mechanism/vector.ts";
import {
  type EventRecord,
  isFillerTakeoff as isFiller,
  type Origin,
  type PickRay,
  type PolarityPick,
  type RatioPick,
} from "../../records/event.ts";
import { validateRoomForPick } from "../events/event_faults.ts";
import { ROW_HYPOCENTER, ROW_SITE } from "./column_names.ts";
import { codesGetter, errorGetter, originGetter, siteGetter } from "./fields.ts";
import { firstMotionSetter } from "./first_motions.ts";
import type { Cells, Getter, Range, Table } from "./table.ts";

const TAKEOFF: Range = { what: "a take-off angle in degrees", least: 0, most: 180, isFiller };
const AZIMUTH: Range = { what: "an azimuth in degrees", least: -360, most: 360, isFiller };
const DISTANCE: Range = { what: "a distance in km", least: 0, isFiller };
const AMPLITUDE: Range = { what: "an amplitude" };

/** Adds one row to its event, or throws an `InputError`. */
export type RowAdder = (event: EventRecord, row: Cells) => void;

type Ratio = Pick<RatioPick, "ratio" | "signalToNoise">;

/** A pick needs both angles, or a station to which its ray can be traced. */
function validateRayColumns(table: Table): void {
  const angles = ["takeoff", "azimuth"] as const;
  const [present] = angles.filter((name) => table.has(name));
  const [absent] = angles.filter((name) => !table.has(name));
  if (!absent) return;
  const why = present ? ` to go with ${present}` : "";
  if (angles.every((name) => table.mentions(name))) table.require(angles, why);
  if (!table.has("station") && present) table.require(angles, why);
  table.require(["station"], ", nor takeoff and azimuth");
  if (present && !table.isTurnedOff(absent)) {
    table.warn("unread-column", table.absence(absent, why));
  }
}

function rayGetter(table: Table): Getter<PickRay> {
  validateRayColumns(table);
  const { takeoffFrom } = table;
  const siteOf = table.together(ROW_SITE)
    ? siteGetter(table, [...ROW_SITE, "station_elevation"])
    : undefined;
  const statusOf = table.text("evaluation_status");
  const codesOf = codesGetter(table);
  const takeoffOf = table.optional("takeoff", TAKEOFF);
  const azimuthOf = table.optional("azimuth", AZIMUTH);
  const takeoffErrorOf = errorGetter(table, "takeoff_uncertainty");
  const azimuthErrorOf = errorGetter(table, "azimuth_uncertainty");
  const distanceOf = table.optional("sr_dist_km", DISTANCE);
  return (row): PickRay => {
    const ray: PickRay = codesOf(row);
    ray.line = row.line;
    const takeoff = takeoffOf(row);
    const azimuth = azimuthOf(row);
    const distanceKm = distanceOf(row);
    const takeoffError = takeoffErrorOf(row);
    const azimuthError = azimuthErrorOf(row);
    if (takeoff !== undefined) ray.takeoff = takeoffFrom === "up" ? takeoff : 180 - takeoff;
    if (azimuth !== undefined) ray.azimuth = wrapAzimuth(azimuth);
    if (takeoffError !== undefined) ray.takeoffError = takeoffError;
    if (azimuthError !== undefined) ray.azimuthError = azimuthError;
    if (distanceKm !== undefined) ray.distanceKm = distanceKm;
    const site = siteOf?.(row);
    if (site) ray.site = site;
    if (statusOf(row)?.toLowerCase() === "rejected") ray.leftOut = "rejected";
    return ray;
  };
}

/** `sp_ratio` where it is given, else the amplitudes' ratio. */
function ratioGetter(table: Table): Getter<Ratio | undefined> {
  const ratioOf = table.optional("sp_ratio", { what: "a linear ratio, not its log", least: 0 });
  const [pOf, sOf, pNoiseOf, sNoiseOf] = (["amp_p", "amp_s", "noise_p", "noise_s"] as const).map(
    (name) => table.optional(name, AMPLITUDE),
  );
  return (row): Ratio | undefined => {
    const given = ratioOf(row);
    if (given !== undefined) return { ratio: given };
    const p = pOf(row);
    const s = sOf(row);
    if (p === undefined || s === undefined) return undefined;
    const ratio = Math.abs(s / p);
    if (!(ratio > 0 && ratio < Infinity)) return { ratio: 0 };
    const signalToNoise = Math.min(
      Math.abs(p / (pNoiseOf(row) ?? 0)),
      Math.abs(s / (sNoiseOf(row) ?? 0)),
    );
    return signalToNoise < Infinity ? { ratio, signalToNoise } : { ratio };
  };
}

function isSamePlace(a: Origin, b: Origin): boolean {
  return a.latitude === b.latitude && a.longitude === b.longitude && a.depthKm === b.depthKm;
}

/** Gives a row's hypocentre to its own earthquake: a composite's member, or else the event. */
function hypocenterSetter(table: Table): (event: EventRecord, ray: PickRay, row: Cells) => void {
  const originOf = originGetter(table, ROW_HYPOCENTER);
  const memberOf = table.text("event_id2");
  return (event, ray, row): void => {
    const origin = originOf(row);
    const id = memberOf(row);
    if (id) ray.member = origin ? { id, origin } : { id };
    else if (origin && !isSamePlace(event.origin ??= origin, origin)) {
      throw table.error(
        row,
        "the hypocentre differs from the event's earlier rows; in a composite, name each " +
          "earthquake in a column event_id2",
      );
    }
  };
}

/** For rows of polarities, which may carry S/P columns too, or for rows of S/P alone. */
export function pickAdder(
  table: Table,
  kind: "picks" | "amplitudes",
): RowAdder {
  if (kind === "picks" && !table.givesArrivals) table.require(["p_polarity"]);
  const withRatios = table.has("sp_ratio") || table.has("amp_p") && table.has("amp_s");
  if (kind === "amplitudes" && !withRatios && !table.together(["amp_p", "amp_s"])) {
    table.require(["sp_ratio"], ", nor amp_p and amp_s");
  }
  const setHypocenter = hypocenterSetter(table);
  const rayOf = rayGetter(table);
  const setFirstMotion = firstMotionSetter(table);
  const ratioOf = ratioGetter(table);
  const validateRoom = (event: EventRecord, row: Cells): void =>
    validateRoomForPick(
      event.polarities.length + (event.ratios?.length ?? 0),
      table.place.file,
      row.line,
    );
  return (event, row): void => {
    const ray = rayOf(row);
    setHypocenter(event, ray, row);
    const ratio = withRatios ? ratioOf(row) : undefined;
    // As with a file of amplitudes, every event of the run then has a list, if only an empty one.
    if (withRatios) event.ratios ??= [];
    const hasRatio = ratio !== undefined || kind === "amplitudes";
    if (hasRatio) {
      validateRoom(event, row);
      // An empty S/P row becomes a ratio of 0, which is counted among those left out.
      event.ratios!.push({ ...ray, ratio: 0, ...ratio });
    }
    const pick = ray as PolarityPick;
    if (!setFirstMotion(pick, row) && hasRatio) return;
    validateRoom(event, row);
    event.polarities.push(pick);
  };
}
