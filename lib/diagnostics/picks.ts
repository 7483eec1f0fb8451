// Diagnostics of the first motions and ratios that a run used.

import { quote } from "../records/errors.ts";
import { sensorName } from "../records/event.ts";
import { median } from "../records/quantile.ts";
import { OMISSIONS } from "../records/reasons.ts";
import type { PolarityObservation } from "../records/result.ts";
import { horizontalTest, isFalseVertical } from "../solve/first_motion.ts";
import { repeatsStation } from "../solve/select.ts";
import { hasModels } from "./angles.ts";
import { crowdedSites } from "./crowded_sites.ts";
import { type Diagnostic, onEachEvent, onSample } from "./diagnostic.ts";

/** Fewer polarities of one sign could be chance. */
const LEAST_OF_ONE_SIGN = 20;
const LEAST_RATIOS = 8;
/** Attenuation, and reading S on the vertical, can bring true ratios down to about 1. */
const LEAST_MEDIAN_RATIO = 0.6;

const allOfOneSign: Diagnostic = onSample((sample) => {
  const picks = sample.flatMap(({ polarities }) => polarities);
  const wasWrittenUp = ({ polarity, reversed }: PolarityObservation): boolean =>
    polarity > 0 !== reversed;
  const ups = picks.filter(wasWrittenUp).length;
  if (picks.length < LEAST_OF_ONE_SIGN || (ups > 0 && ups < picks.length)) return undefined;
  return {
    code: "one-polarity",
    message: ups > 0
      ? "no polarity is down; down must be negative, not 0 or a low probability"
      : "no polarity is up; up must be positive or U, not 0 or empty",
    example: `the first ${picks.length} polarities are all ${ups > 0 ? "up" : "down"}`,
  };
});

/** Over the focal sphere, half of a double couple's S/P ratios lie above 7, and almost none below 1. */
const invertedRatios: Diagnostic = onSample((sample) => {
  const written = sample.flatMap(({ ratios }) => ratios)
    .map(({ logRatio, correction = 0 }) => 10 ** (logRatio + correction));
  if (written.length < LEAST_RATIOS || median(written) > LEAST_MEDIAN_RATIO) return undefined;
  return {
    code: "unlikely-ratios",
    message: "most amplitude ratios are well below 1, although S is usually several times larger " +
      "than P, so they look inverted, which gives wrong mechanisms; give S over P, not P over S " +
      "or a logarithm",
    example: `the median ratio is ${Number(median(written).toPrecision(2))}`,
  };
});

function repeatedSensor(picks: PolarityObservation[]): PolarityObservation | undefined {
  // Most events end here, before any name is built.
  if (!repeatsStation(picks)) return undefined;
  const seen = new Set<string>();
  return picks.find((pick) =>
    pick.station && seen.size === seen.add(`${sensorName(pick)} ${pick.member?.id}`).size
  );
}

/** A control file's program has its own rule for this. */
const sensorTwice: Diagnostic = onEachEvent(({ id, polarities }, { hasControlFile }) => {
  const pick = hasControlFile ? undefined : repeatedSensor(polarities);
  return pick && {
    code: "repeated-sensor",
    message: "a sensor stands twice in one event, and both picks are used; if two earthquakes " +
      "share an id, give each its own (or, in a composite, an event_id2), and otherwise see " +
      "`dropDuplicates`",
    example: `${sensorName(pick)} in event ${quote(id)}`,
  };
});

const controlFileHorizontals: Diagnostic = onEachEvent(
  ({ id, time, polarities, omitted }, run) => {
    if (!run.hasControlFile || run.chosen?.keepHorizontals) return undefined;
    const isHorizontal = horizontalTest([...polarities, ...omitted], run.sensors);
    const timeMs = Date.parse(time ?? "");
    const pick = polarities.find((pick) => isHorizontal(pick, timeMs));
    return pick && {
      code: "horizontal-channels",
      message: "first motions on horizontal channels are used, as the control file's program " +
        "uses them, though hashfm solve leaves them out; remove them, or give `keepHorizontals` " +
        "if they were read on the vertical",
      example: `${sensorName(pick)} in event ${quote(id)}`,
    };
  },
);

const controlFileVerticalRays: Diagnostic = onEachEvent(
  ({ id, origin, polarities }, run) => {
    if (!run.hasControlFile || run.chosen?.keepVerticalTakeoffs || hasModels(run)) return undefined;
    const pick = polarities.find((pick) => isFalseVertical(pick, pick.member?.origin ?? origin));
    return pick && {
      code: "vertical-rays",
      message:
        "take-offs of exactly 0 or 180 to distant stations are used, as the control file's " +
        "program uses them, though hashfm solve takes them for unknown angles; remove those picks",
      example: `${sensorName(pick)} in event ${quote(id)}`,
    };
  },
);

/** An edit sets a first motion. It does not overrule the other reasons to leave a pick out. */
const editedButUnused: Diagnostic = onEachEvent(({ id, omitted }, { network }) => {
  const pick = network.edits && omitted.find(({ edit }) => edit && edit.action !== "drop");
  return pick && {
    code: "no-effect",
    message: "an edit sets the first motion of a pick that is left out for another reason; " +
      "`leftOut` lists these picks and the reasons",
    example: `${sensorName(pick)} in event ${quote(id)}: ${OMISSIONS[pick.reason].cause}`,
  };
});

export const PICK_DIAGNOSTICS: Diagnostic[] = [
  allOfOneSign,
  invertedRatios,
  editedButUnused,
  crowdedSites,
  sensorTwice,
  controlFileHorizontals,
  controlFileVerticalRays,
];
