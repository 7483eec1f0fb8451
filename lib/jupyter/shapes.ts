// Tells our data by its fields, since it carries no class or tag.

import type { SensorCheck } from "../network/findings.ts";
import type { Mechanism } from "../plot/events.ts";
import type { EventRecord, MechanismRecord, PolarityPick } from "../records/event.ts";
import type { OmittedPick } from "../records/reasons.ts";
import type {
  AcceptableSet,
  EventResult,
  PolarityObservation,
  RatioObservation,
} from "../records/result.ts";
import { OMISSIONS } from "../records/reasons.ts";
import type { RunSummary } from "../records/summary.ts";

export type Guard<Shape> = (value: unknown) => value is Shape;

type Fields = Record<string, unknown>;

function kindOf(value: unknown): string {
  return Array.isArray(value) ? "list" : value === null ? "null" : typeof value;
}

function having<Shape>(
  kinds: { [Name in keyof NoInfer<Shape>]?: "string" | "number" | "list" | "object" },
  also: (value: Fields) => boolean = () => true,
): Guard<Shape> {
  const wanted = Object.entries(kinds);
  return (value): value is Shape =>
    kindOf(value) === "object" &&
    wanted.every(([name, kind]) => kindOf((value as Fields)[name]) === kind) &&
    also(value as Fields);
}

export function listOf<Shape>(guard: Guard<Shape>): Guard<Shape[]> {
  return (value): value is Shape[] =>
    Array.isArray(value) && value.length > 0 && value.every(guard);
}

export type AnyMechanism = Mechanism & Partial<MechanismRecord>;

const MECHANISM_FIELDS = new Set<string>(
  [
    ...["strike", "dip", "rake", "grade", "probability", "radius90"] as const,
    ...["faultPlaneUncertainty", "auxiliaryPlaneUncertainty"] as const,
    ...["polarityMisfit", "stationDistribution", "ratioMisfit", "polarityCount"] as const,
    ...["ratioCount", "method", "azimuthalGap", "takeoffGap", "isMultiple", "columns"] as const,
    ...["id", "time", "origin", "magnitude", "place"] as const,
  ] satisfies (keyof AnyMechanism)[],
);

/** A plane with fields of the user's own is not taken, since a beachball would hide them. */
export const isMechanism: Guard<AnyMechanism> = having(
  { strike: "number", dip: "number", rake: "number" },
  (value) => Object.keys(value).every((name) => MECHANISM_FIELDS.has(name)),
);

export const isResult: Guard<EventResult> = having(
  { id: "string", solutions: "list", polarities: "list", ratios: "list", omitted: "list" },
);

const isPick = having<PolarityPick>({ station: "string", polarity: "number" });

export const isRecord: Guard<EventRecord> = having(
  { id: "string", polarities: "list" },
  (value) => !("solutions" in value) && (value.polarities as unknown[]).every(isPick),
);

export const isSet: Guard<AcceptableSet> = having(
  { gridSpacing: "number", count: "number", gridNumbers: "list" },
);

export const isSummary: Guard<RunSummary> = having(
  { events: "number", grades: "object", omittedPolarities: "object", warnings: "list" },
);

export const isRun: Guard<{ summary: RunSummary }> = having(
  { summary: "object" },
  (value) => Symbol.asyncIterator in value && isSummary(value.summary),
);

export const isPolarity: Guard<PolarityObservation> = having(
  { station: "string", polarity: "number", takeoffSpread: "number" },
);

export const isRatio: Guard<RatioObservation> = having(
  { station: "string", logRatio: "number", takeoffSpread: "number" },
);

export const isOmitted: Guard<OmittedPick> = having(
  { station: "string", kind: "string", reason: "string" },
  ({ reason }) => Object.hasOwn(OMISSIONS, reason as string),
);

export const isSensor: Guard<SensorCheck> = having(
  { station: "string", verdict: "string", reversedPeriods: "list" },
);
