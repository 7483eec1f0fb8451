// The mechanisms that have passed the polarity test in some trial of a block.

import { BLOCK, emergentCount } from "./event";
import { mark, release, reserve } from "./memory";

/** A candidate: its normal and slip, a bit for each trial that passes it, and its 32 costs. */
export const NORMAL: usize = 0;
export const SLIP: usize = 4;
export const PASSING: usize = 8;
export const COSTS: usize = 16;
/** The costs with emergent polarities added; present only where there are some. */
export const FULL_COSTS: usize = COSTS + BLOCK * 4;

/** The candidates lie one after another at the top of memory. */
export let candidates: usize = 0;
export let candidatesEnd: usize = 0;
export let candidateBytes: usize = 0;

/** Each gets `costBytes` of room from `COSTS` on. */
export function beginCandidates(costBytes: usize = (emergentCount > 0 ? 8 : 4) * BLOCK): void {
  candidateBytes = COSTS + costBytes;
  candidates = candidatesEnd = mark();
}

export function makeRoomForCandidates(count: i32): void {
  release(candidatesEnd);
  reserve(count * i32(candidateBytes) / 4);
}

/** Keeps the candidate whose costs have been written at `candidatesEnd`. It needs no branch. */
export function keepCandidate(normal: i32, slip: i32, isWanted: bool = true): void {
  store<i32>(candidatesEnd, normal, NORMAL);
  store<i32>(candidatesEnd, slip, SLIP);
  candidatesEnd += candidateBytes & -usize(isWanted);
}
