// For wide bundles: the exact polarity misfit of one mechanism in one trial. Few trials are open for
// any mechanism, so here the lanes hold four polarities and not four trials.

import { NORMAL, SLIP } from "./candidates";
import { addWrong, crossingsOf, slipPhases } from "./crossings";
import { BLOCK, firstEmergent, firstRatio, observed, weights } from "./event";
import { frameOf } from "./grid";
import { add, broadcast, dot, mul, sumOfIntegers } from "./lanes";
import { at, reserve } from "./memory";
import { RAY_GROUP_BYTES, raysOf } from "./rays";

/** By trial, then group of four slots: north, east and down. */
let raysByTrial: usize = 0;
/** By trial, then slot. They hold for one normal, in the trials that have a bit in `prepared`. */
let crossings: usize = 0;
let preparedNormal = -1;
let prepared = 0;

/** Set by `scoreTrial`: without the emergent polarities, and with them. */
export let cost = 0;
export let fullCost = 0;

export function beginTrialCosts(): void {
  raysByTrial = reserve(3 * BLOCK * firstRatio);
  crossings = reserve(BLOCK * firstRatio);
  preparedNormal = -1;
  for (let trial = 0; trial < BLOCK; trial++) {
    for (let slot = 0; slot < firstRatio; slot++) {
      const from = at(raysOf(slot) + usize(trial >> 2) * RAY_GROUP_BYTES, trial & 3);
      const to = at(raysByTrial, 3 * (trial * firstRatio + (slot & ~3)) + (slot & 3));
      store<f32>(to, load<f32>(from));
      store<f32>(to, load<f32>(from, 16), 16);
      store<f32>(to, load<f32>(from, 32), 32);
    }
  }
}

function prepare(normal: i32, trial: i32): void {
  const frame = frameOf(normal);
  const e1x = broadcast(frame + 16);
  const e1y = broadcast(frame + 20);
  const e1z = broadcast(frame + 24);
  const e2x = broadcast(frame + 32);
  const e2y = broadcast(frame + 36);
  let ray = at(raysByTrial, 3 * trial * firstRatio);
  let out = at(crossings, trial * firstRatio);
  const end = at(observed, firstRatio);
  for (let slots = observed; slots < end; slots += 16, ray += RAY_GROUP_BYTES, out += 16) {
    const polarities = v128.load(slots);
    const nx = mul(polarities, broadcast(frame));
    const ny = mul(polarities, broadcast(frame + 4));
    const nz = mul(polarities, broadcast(frame + 8));
    const x = v128.load(ray);
    const y = v128.load(ray, 16);
    const z = v128.load(ray, 32);
    const a = dot(x, y, z, e1x, e1y, e1z);
    const b = add(mul(x, e2x), mul(y, e2y));
    v128.store(out, inline.always(crossingsOf(dot(x, y, z, nx, ny, nz), a, b)));
  }
}

function costOf(trial: i32, phase: v128, slot: i32, endSlot: i32): i32 {
  let sum = i32x4.splat(0);
  let crossing = at(crossings, trial * firstRatio + slot);
  const end = at(weights, endSlot);
  for (let weight = at(weights, slot); weight < end; weight += 32, crossing += 32) {
    sum = addWrong(sum, crossing, phase, v128.load(weight));
    sum = addWrong(sum, crossing + 16, phase, v128.load(weight, 16));
  }
  return sumOfIntegers(sum);
}

/** The trials that are cheap to score for a candidate. */
export function preparedTrials(candidate: usize): i32 {
  return load<i32>(candidate, NORMAL) == preparedNormal ? prepared : 0;
}

export function scoreTrial(candidate: usize, trial: i32): void {
  prepared = preparedTrials(candidate);
  preparedNormal = load<i32>(candidate, NORMAL);
  if ((prepared >> trial & 1) == 0) prepare(preparedNormal, trial);
  prepared |= 1 << trial;
  const phase = broadcast(at(slipPhases, load<i32>(candidate, SLIP)));
  fullCost = cost = inline.always(costOf(trial, phase, 0, firstEmergent));
  if (firstEmergent == firstRatio) return;
  fullCost += inline.always(costOf(trial, phase, firstEmergent, firstRatio));
}
