// The exact summed weight of the polarities that one mechanism gets wrong, in each of 32 trials.

import { addWrong, CROSSING_BYTES, slipPhases } from "./crossings";
import { undecidedCrossings, undecidedWeights } from "./undecided";
import { broadcast } from "./lanes";
import { at } from "./memory";

/** Writes the 32 `costs`: those at `base`, plus `decided`, plus those of some picks at `slip`. */
export function addCosts(
  costs: usize,
  base: usize,
  decided: i32,
  slip: i32,
  pick: i32,
  endPick: i32,
): void {
  const phase = broadcast(at(slipPhases, slip));
  // Eight named sums stay in registers, where an array would not.
  let c0 = i32x4.splat(decided);
  let c1 = c0;
  let c2 = c0;
  let c3 = c0;
  let c4 = c0;
  let c5 = c0;
  let c6 = c0;
  let c7 = c0;
  for (; pick < endPick; pick++) {
    const crossing = undecidedCrossings + usize(pick) * CROSSING_BYTES;
    const weight = broadcast(at(undecidedWeights, pick));
    c0 = addWrong(c0, crossing + 0, phase, weight);
    c1 = addWrong(c1, crossing + 16, phase, weight);
    c2 = addWrong(c2, crossing + 32, phase, weight);
    c3 = addWrong(c3, crossing + 48, phase, weight);
    c4 = addWrong(c4, crossing + 64, phase, weight);
    c5 = addWrong(c5, crossing + 80, phase, weight);
    c6 = addWrong(c6, crossing + 96, phase, weight);
    c7 = addWrong(c7, crossing + 112, phase, weight);
  }
  v128.store(costs, i32x4.add(c0, v128.load(base, 0)), 0);
  v128.store(costs, i32x4.add(c1, v128.load(base, 16)), 16);
  v128.store(costs, i32x4.add(c2, v128.load(base, 32)), 32);
  v128.store(costs, i32x4.add(c3, v128.load(base, 48)), 48);
  v128.store(costs, i32x4.add(c4, v128.load(base, 64)), 64);
  v128.store(costs, i32x4.add(c5, v128.load(base, 80)), 80);
  v128.store(costs, i32x4.add(c6, v128.load(base, 96)), 96);
  v128.store(costs, i32x4.add(c7, v128.load(base, 112)), 112);
}
