import { EMERGENT_WEIGHT, type PolarityPick } from "../../records/event.ts";

/** By the picker's weight code. Higher codes have no weight. */
const CODE_WEIGHTS = [1, 0.5, 0.2, 0.1];

/** A pick's quality as SKHASH weighs it. With `byOnset`, its weight code does not count. */
export function weightOf(pick: PolarityPick, byOnset = false): number {
  if (pick.weight !== undefined) return pick.weight;
  if (!byOnset && pick.qualityCode !== undefined) return CODE_WEIGHTS[pick.qualityCode] ?? 0;
  return pick.emergent ? EMERGENT_WEIGHT : 1;
}
