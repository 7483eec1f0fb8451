import type { EventResult, Observation } from "../records/result.ts";
import type { Answer } from "./job.ts";
import { omission } from "./screen.ts";

function leaveOut(result: EventResult, picks: number[]): void {
  const uncertain = new Set(picks);
  const firstRatio = result.polarities.length;
  const keep = (observation: Observation, pick: number): boolean => {
    if (!uncertain.has(pick)) return true;
    const kind = pick < firstRatio ? "polarity" : "ratio";
    result.omitted.push(omission(observation, kind, "uncertain-angles"));
    return false;
  };
  result.polarities = result.polarities.filter(keep);
  result.ratios = result.ratios.filter((ratio, index) => keep(ratio, firstRatio + index));
}

/** Completes a selection's result with the answer to its job. */
export function assemble(result: EventResult, answer: Answer): EventResult {
  const { polarities, ratios } = result;
  const { solutions, rejection, gaps } = answer;
  for (let pick = 0; pick < answer.takeoffs.length; pick++) {
    const observation = pick < polarities.length
      ? polarities[pick]
      : ratios[pick - polarities.length];
    observation.takeoff = answer.takeoffs[pick];
    observation.azimuthSpread = answer.azimuthSpreads[pick];
    observation.takeoffSpread = answer.takeoffSpreads[pick];
    if (answer.meanTakeoffs) observation.meanTakeoff = answer.meanTakeoffs[pick];
  }
  answer.shToS?.forEach((added, at) => {
    if (ratios[at].shToS === undefined) return;
    ratios[at].shToS = added;
    ratios[at].logRatio += added;
  });
  if (answer.uncertain.length > 0) leaveOut(result, answer.uncertain);
  result.grade = solutions[0]?.grade ?? (rejection?.reason === "few-polarities" ? "F" : "E");
  result.solutions = solutions;
  result.rejection = rejection;
  result.azimuthalGap = gaps?.azimuthalGap;
  result.takeoffGap = gaps?.takeoffGap;
  result.acceptable = answer.acceptable;
  return result;
}
