import { deviatesNeeded } from "../rays/trials.ts";
import { describePlace } from "../records/errors.ts";
import { type EventRecord, type PickRay, withUtcTimes } from "../records/event.ts";
import type { Network } from "../records/network.ts";
import {
  type OmissionReason,
  OMISSIONS,
  type OmittedPick,
  type Rejection,
} from "../records/reasons.ts";
import type { EventResult, Observation, RatioObservation } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";
import { eventProblem } from "./validate_event.ts";
import { Edits } from "./edits.ts";
import type { Job } from "./job.ts";
import { AppliedNoise } from "./pick_noise.ts";
import { omission, Screening } from "./screen.ts";
import { Sensors } from "./sensors.ts";
import { withoutUnknownValues } from "./unknown_values.ts";

/** A result that lacks only what the job's answer gives. With no job, it is final. */
export interface Selection {
  result: EventResult;
  job?: Job;
}

/** Chooses each event's picks. It must see the events in order, to follow HASH's random stream. */
export class Selector {
  readonly #settings: Settings;
  readonly #sensors: Sensors;
  readonly #hasModels: boolean;
  readonly #noise: AppliedNoise | undefined;
  /** Set where the run has edits. */
  readonly edits: Edits | undefined;
  #drawn = 0;

  constructor(
    settings: Settings,
    network: Network,
    sensors = new Sensors(network, settings.ignoredCodes),
  ) {
    this.#settings = settings;
    this.#sensors = sensors;
    this.#hasModels = Boolean(network.models?.length);
    this.#noise = AppliedNoise.of(network, settings, sensors);
    this.edits = network.edits && new Edits(network.edits, sensors);
  }

  /** An event that is not solved here still counts for the edits, so that all shards warn alike. */
  passOver(record: EventRecord): void {
    if (this.edits) this.#prepared(record);
  }

  #prepared(record: EventRecord): { event: EventRecord; fault?: string } {
    const checked = validated(record, this.#settings.trials);
    if (!this.edits || checked.fault) return checked;
    const event = this.edits.apply(checked.event);
    return { event, fault: event.fault?.message };
  }

  select(record: EventRecord): Selection {
    const settings = this.#settings;
    const { event, fault } = this.#prepared(record);
    const traced = this.#hasModels && !event.joinedRays;
    const rejection: Rejection | undefined = fault
      ? { reason: "bad-input", message: fault }
      : event.leftOut ?? (traced ? unlocated(event) : undefined);
    const screening = new Screening(event, traced, this.#sensors, settings);
    if (!rejection) {
      for (const pick of event.polarities) screening.addPolarity(pick);
      for (const pick of event.ratios ?? []) screening.addRatio(pick);
    }
    const datum = screening.rayList.finish();
    const { polarities, ratios, ratioRules, rayList: { rays } } = screening;
    const omitted = rejection ? allOmitted(event) : screening.omitted;
    const draw = { key: `${settings.seed}/${event.id}`, first: this.#drawn };
    this.#drawn += deviatesNeeded(rays, settings.trials);
    const { id, time, origin, magnitude, place } = event;
    const { method } = settings;
    const result: EventResult = {
      id,
      time,
      origin,
      magnitude,
      place,
      method,
      grade: "F",
      solutions: [],
      rejection,
      polarities,
      ratios,
      omitted,
    };
    if (rejection) return { result };
    if (datum) result.datum = datum;
    const noise = this.#noise?.apply(polarities, ratios, time);
    if (noise) result.takeoffScatter = noise.takeoffScatter;
    const data = {
      polarities: polarities.map(({ polarity }) => polarity),
      emergent: polarities.map(({ emergent }) => emergent),
      weights: screening.isWeighted ? polarities.map(({ weight }) => weight!) : undefined,
      logRatios: ratios.map(({ logRatio }) => logRatio),
    };
    const repeats = repeatsStation(polarities) || repeatsStation(ratios);
    const stations = repeats ? stationNumbers([...polarities, ...ratios]) : undefined;
    const isSh = ratios.some(isOfSh) ? ratios.map(isOfSh) : undefined;
    return { result, job: { data, rays, draw, ratioRules, noise, stations, isSh } };
  }
}

export function repeatsStation(picks: Observation[]): boolean {
  const names = new Set<string>();
  for (const { station } of picks) names.add(station);
  return names.size < picks.length;
}

function isOfSh({ shToS }: RatioObservation): boolean {
  return shToS !== undefined;
}

/** A pick that names no station gets a number of its own. */
export function stationNumbers(picks: Observation[]): number[] {
  const numbers = new Map<string, number>();
  return picks.map(({ network, station }, at) => {
    const name = `${network}.${station}`;
    if (!station || !numbers.has(name)) numbers.set(name, at);
    return numbers.get(name)!;
  });
}

function faultOf(event: EventRecord, trials: number): string | undefined {
  if (event.fault) return event.fault.message;
  const problem = eventProblem(event, trials);
  return problem && (event.place ? `${describePlace(event.place)}: ${problem}` : problem);
}

/** The event as it can be solved, or what is wrong with it. Only an odd record is copied. */
function validated(record: EventRecord, trials: number): { event: EventRecord; fault?: string } {
  if (!faultOf(record, trials)) return { event: withUtcTimes(record) };
  const event = withoutUnknownValues(record);
  const fault = faultOf(event, trials);
  return { event: fault ? event : withUtcTimes(event), fault };
}

function unlocated({ origin, polarities }: EventRecord): Rejection | undefined {
  if (origin || polarities.some(({ member }) => member?.origin)) return undefined;
  return { reason: "no-origin", message: "the event is not located" };
}

/** The picks of an event that cannot be solved. A program's faulty record can hold any value. */
function allOmitted({ polarities, ratios }: EventRecord): OmittedPick[] {
  const omit = (pick: PickRay, kind: OmittedPick["kind"], reason: OmissionReason): OmittedPick => ({
    ...omission(pick, kind, Object.hasOwn(OMISSIONS, pick.leftOut ?? "") ? pick.leftOut! : reason),
    distanceKm: Number.isFinite(pick.distanceKm) ? pick.distanceKm : undefined,
  });
  return [
    ...polarities.map((pick) =>
      omit(pick, "polarity", pick.polarity === 0 ? "no-polarity" : "event-left-out")
    ),
    ...(ratios ?? []).map((pick) => omit(pick, "ratio", "event-left-out")),
  ];
}
