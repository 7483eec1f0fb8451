import { wrapAzimuth } from "../mechanism/vector.ts";
import {
  EMERGENT_WEIGHT,
  type EventRecord,
  type Origin,
  type PickRay,
  type PolarityPick,
  type RatioPick,
  sensorName,
  type Site,
} from "../records/event.ts";
import type { OmissionReason, OmittedPick } from "../records/reasons.ts";
import type { Observation, PolarityObservation, RatioObservation } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";
import { type HorizontalTest, horizontalTest, isFalseVertical } from "./first_motion.ts";
import { type Method, METHODS } from "./methods.ts";
import { givenRayList, type RayList, tracedRayList } from "./ray_list.ts";
import type { Sensors } from "./sensors.ts";

/** As in HASH's first example, the default keeps the codes 0 and 1. */
function hasHighCode(
  { qualityCode, timeWeightCode }: PolarityPick,
  { maxWeightCode }: Settings,
): boolean {
  return maxWeightCode === "auto"
    ? qualityCode! > 1
    : (qualityCode ?? timeWeightCode)! > maxWeightCode;
}

export function omission(
  pick: PickRay & Pick<Observation, "edit">,
  kind: OmittedPick["kind"],
  reason: OmissionReason,
): OmittedPick {
  const { station, network, location, channel, distanceKm, line, edit, member } = pick;
  const omitted = { station, network, location, channel, kind, reason, distanceKm, line };
  return edit ? { ...omitted, edit, member } : omitted;
}

function observationOf(pick: PickRay & Pick<Observation, "edit">, ray: PickRay): Observation {
  const observation: Observation = {
    station: pick.station,
    network: pick.network,
    location: pick.location,
    channel: pick.channel,
    azimuth: wrapAzimuth(ray.azimuth ?? NaN),
    takeoff: ray.takeoff ?? NaN,
    azimuthSpread: 0,
    takeoffSpread: 0,
    distanceKm: ray.distanceKm,
    stationLatitude: undefined,
    stationLongitude: undefined,
    member: pick.member,
    label: pick.label,
    line: pick.line,
  };
  if (pick.edit) observation.edit = pick.edit;
  return observation;
}

/** Sorts one event's picks into those used, with their rays, and those left out, with why. */
export class Screening {
  readonly polarities: PolarityObservation[] = [];
  readonly ratios: RatioObservation[] = [];
  readonly omitted: OmittedPick[] = [];
  readonly rayList: RayList;
  readonly ratioRules: boolean;
  readonly isWeighted: boolean;
  readonly #event: EventRecord;
  readonly #settings: Settings;
  readonly #method: Method;
  readonly #sensors: Sensors;
  readonly #eventMs: number;
  readonly #isHorizontal: HorizontalTest;
  #seen: Set<string> | undefined;
  #raysByStation: Map<string, PolarityPick> | undefined;

  constructor(event: EventRecord, traced: boolean, sensors: Sensors, settings: Settings) {
    this.#event = event;
    this.#settings = settings;
    this.#method = METHODS[settings.method];
    this.#sensors = sensors;
    this.#eventMs = Date.parse(event.time ?? "");
    this.#isHorizontal = horizontalTest(event.polarities, sensors);
    this.rayList = traced ? tracedRayList(event.origin, settings) : givenRayList(settings);
    this.ratioRules = this.#method.separateRatioRules && event.ratios !== undefined;
    this.isWeighted = event.polarities.some(({ weight }) => weight !== undefined);
  }

  addPolarity(pick: PolarityPick): void {
    const observation = observationOf(pick, pick) as PolarityObservation;
    const timeMs = this.#timeOf(pick);
    const site = this.#sensors.station(pick, timeMs) ?? pick.site;
    const reason = this.#polarityFault(pick, timeMs) ?? this.#place(observation, site) ??
      this.#repeated(pick, "polarity");
    if (reason) {
      this.#omit(observation, "polarity", reason);
      // HASH perturbs every ray of a ray file that is in range, with or without a polarity.
      if (this.#event.joinedRays && !this.#place(observation, site)) this.rayList.skip();
      return;
    }
    const reversed = this.#staysReversed(pick) || this.#sensors.isReversed(pick, timeMs);
    const isTurned = reversed !== ((pick as Partial<PolarityObservation>).reversed === true);
    observation.polarity = isTurned ? -pick.polarity : pick.polarity;
    observation.reversed = reversed;
    observation.emergent = pick.emergent ?? false;
    observation.qualityCode = pick.qualityCode;
    if (pick.timeWeightCode) observation.timeWeightCode = pick.timeWeightCode;
    if (this.isWeighted) observation.weight = pick.weight ?? (pick.emergent ? EMERGENT_WEIGHT : 1);
    this.polarities.push(observation);
    this.rayList.add(observation, pick, this.#originOf(pick), site);
  }

  addRatio(pick: RatioPick): void {
    const listed = this.#sensors.station(pick, this.#timeOf(pick)) ?? pick.site;
    const ray = this.rayList.rays.traced && listed ? pick : this.#rayOf(pick);
    const site = listed ?? ray.site;
    const observation = observationOf(pick, ray) as RatioObservation;
    const correction = this.#sensors.correction(pick);
    const reason = this.#ratioFault(pick) ?? this.#place(observation, site) ??
      (correction === undefined && this.ratioRules ? "no-correction" : undefined) ??
      this.#repeated(pick, "ratio");
    if (reason) return this.#omit(observation, "ratio", reason);
    observation.logRatio = Math.log10(pick.ratio) - (correction ?? 0);
    observation.correction = correction;
    if (pick.isSh) observation.shToS = 0;
    this.ratios.push(observation);
    this.rayList.add(observation, ray, this.#originOf(pick), site);
  }

  /** A dropped pick keeps the ray that its file gives, so that a figure can show where it was. */
  #omit(observation: Observation, kind: OmittedPick["kind"], reason: OmissionReason): void {
    const { azimuth, takeoff } = observation;
    const hasRay = reason === "dropped" && !this.rayList.rays.traced && !isNaN(azimuth + takeoff);
    const omitted = omission(observation, kind, reason);
    this.omitted.push(hasRay ? { ...omitted, azimuth, takeoff } : omitted);
  }

  /** A result that is solved again keeps its flips, but for those that a noise model will repeat. */
  #staysReversed({ reversed, wrongChance = 0 }: Partial<PolarityObservation>): boolean {
    return (reversed === true) !== (wrongChance > 0.5 && this.#sensors.noise.rows.length > 0);
  }

  #polarityFault(pick: PolarityPick, timeMs: number): OmissionReason | undefined {
    const { polarity, weight, emergent, leftOut } = pick;
    if (leftOut && leftOut !== "horizontal") return leftOut;
    if (polarity === 0) return "no-polarity";
    if (!this.#settings.keepHorizontals && this.#isHorizontal(pick, timeMs)) return "horizontal";
    if (weight === 0 || (weight ?? 1) < this.#settings.minWeight) return "low-weight";
    if (weight === undefined && hasHighCode(pick, this.#settings)) return "low-quality";
    if (emergent && this.ratioRules) return "emergent";
  }

  #ratioFault({ ratio, signalToNoise = Infinity, leftOut }: RatioPick): OmissionReason | undefined {
    if (leftOut) return leftOut;
    if (ratio === 0 || ratio === Infinity) return "bad-ratio";
    if (!(signalToNoise >= this.#settings.minSignalToNoise)) return "low-signal";
  }

  /** Fills in where the station lies, and says what keeps the ray from being used. */
  #place(observation: Observation, site: Site | undefined): OmissionReason | undefined {
    const { traced } = this.rayList.rays;
    const origin = this.#originOf(observation);
    if (traced && !origin) return "no-angles";
    if (traced && !site && this.#sensors.hasStations) return "unknown-station";
    observation.stationLatitude = site?.latitude;
    observation.stationLongitude = site?.longitude;
    if (site && origin && (traced || observation.distanceKm === undefined)) {
      const { distanceKm, azimuth } = this.#method.bearing(origin, site);
      observation.distanceKm = distanceKm;
      if (traced || Number.isNaN(observation.azimuth)) observation.azimuth = azimuth;
    }
    const { azimuth, takeoff, distanceKm } = observation;
    if (Number.isNaN(azimuth) || (traced ? distanceKm === undefined : Number.isNaN(takeoff))) {
      return this.#event.joinedRays ? "no-ray" : "no-angles";
    }
    if (!traced && !this.#settings.keepVerticalTakeoffs && isFalseVertical(observation, origin)) {
      return "filler-takeoff";
    }
    if (this.ratioRules || distanceKm === undefined) return undefined;
    if (distanceKm > this.#settings.maxDistanceKm) return "too-far";
    if (distanceKm < this.#settings.minDistanceKm) return "too-near";
  }

  #originOf({ member }: PickRay): Origin | undefined {
    return member?.origin ?? this.#event.origin;
  }

  #timeOf({ member }: PickRay): number {
    return member?.time === undefined ? this.#eventMs : Date.parse(member.time);
  }

  #repeated(pick: PickRay, kind: OmittedPick["kind"]): OmissionReason | undefined {
    if (!this.#settings.dropDuplicates) return undefined;
    const seen = this.#seen ??= new Set();
    const key = `${kind} ${sensorName(pick)} ${pick.member?.id}`;
    if (seen.has(key)) return "duplicate";
    seen.add(key);
  }

  /** The station's P pick, where the ratio lies on its ray or has no angles of its own. */
  #rayOf(ratio: RatioPick): PickRay {
    const keyOf = ({ station, member }: PickRay): string => `${station} ${member?.id}`;
    // The ray of a later phase is not the first P's.
    const hasRay = ({ azimuth, site, leftOut }: PickRay): boolean =>
      (azimuth ?? site) !== undefined && (!leftOut || ["horizontal", "dropped"].includes(leftOut));
    this.#raysByStation ??= new Map(
      this.#event.polarities.filter(hasRay).reverse().map((pick) => [keyOf(pick), pick]),
    );
    const pick = this.#raysByStation.get(keyOf(ratio));
    if (!pick || !ratio.station) return ratio;
    const agrees = (field: keyof PickRay): boolean =>
      ratio[field] === undefined || ratio[field] === pick[field];
    const fields = ["azimuth", "takeoff", "azimuthError", "takeoffError"] as const;
    const isSameStation = agrees("network") || pick.network === undefined;
    return isSameStation && fields.every(agrees) ? pick : ratio;
  }
}
