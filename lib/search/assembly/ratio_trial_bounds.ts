// For wide bundles: an S/P misfit that a mechanism cannot go below, in each trial on its own. It is
// the sum over the ratios of the least misfits in ratio_tables.ts, and what is unavoidable.

import { addHighBytes, addLowBytes } from "./byte_sums";
import { BLOCK, firstRatio, ratioCount } from "./event";
import { frameOf, slipCount } from "./grid";
import { add, broadcast, dot, mul } from "./lanes";
import { at, reserve } from "./memory";
import { reachableRatio, unavoidableCost } from "./ratio_costs";
import { beginRatioTables, MISFIT_UNITS, placesOf, tableOf, writeQuotients } from "./ratio_tables";
import { RAY_BYTES, raysOf } from "./rays";
import { mayStop } from "./stopping";

/** Slips are summed this many at a time, which is all of the 5° grid's: 16, 16 and 4 bytes. */
const SLIPS_AT_ONCE = 36;
/** The bytes of a sum take this many ratios. They hold a mean misfit of 0.66. */
const RATIOS_PER_SUM = 8;

/** By ratio: its table. */
let tables: usize = 0;
/** By ratio, then trial: the address of the first slip's misfit. */
let places: usize = 0;
const PLACES_BYTES: usize = 4 * BLOCK;
/** Laid out as the rays: what `writeQuotients` gives. */
let quotients: usize = 0;
/** By trial: the greatest bound that is of use, in `MISFIT_UNITS`. */
const ceilings = memory.data(4 * BLOCK, 16);
/** By slip of the normal in hand: a byte with a bit for each group of four trials that is open. */
let openSlips: usize = 0;

export function beginTrialBounds(): void {
  beginRatioTables();
  tables = reserve(ratioCount);
  quotients = reserve(3 * BLOCK * ratioCount);
  places = reserve(BLOCK * ratioCount);
  openSlips = reserve((slipCount + 48) / 4);
  for (let ratio = 0; ratio < ratioCount; ratio++) {
    store<i32>(at(tables, ratio), tableOf(reachableRatio(ratio)));
  }
}

/** A trial is open while its bound is not above `misfit`. */
export function setCeiling(trial: i32, misfit: f32): void {
  const units = (misfit - unavoidableCost) * MISFIT_UNITS + 0.01;
  store<i32>(at(ceilings, trial), i32(min<f32>(i16.MAX_VALUE, units)));
}

function writePlaces(normal: i32): void {
  const frame = frameOf(normal);
  const nx = broadcast(frame);
  const ny = broadcast(frame + 4);
  const nz = broadcast(frame + 8);
  const e1x = broadcast(frame + 16);
  const e1y = broadcast(frame + 20);
  const e1z = broadcast(frame + 24);
  const e2x = broadcast(frame + 32);
  const e2y = broadcast(frame + 36);
  let out = quotients;
  const end = raysOf(firstRatio + ratioCount);
  for (let ray = raysOf(firstRatio); ray < end; ray += 48, out += 48) {
    const x = v128.load(ray);
    const y = v128.load(ray, 16);
    const z = v128.load(ray, 32);
    const a = dot(x, y, z, e1x, e1y, e1z);
    const b = add(mul(x, e2x), mul(y, e2y));
    inline.always(writeQuotients(out, dot(x, y, z, nx, ny, nz), a, b));
  }
  let place = places;
  out = quotients;
  for (let ratio = 0; ratio < ratioCount; ratio++) {
    const table = broadcast(at(tables, ratio));
    for (const last = out + RAY_BYTES; out < last; out += 48, place += 16) {
      v128.store(place, i32x4.add(table, inline.always(placesOf(out))));
    }
  }
}

function noteOpen(open: usize, low: v128, high: v128, ceiling: v128, bit: v128): void {
  const above = i8x16.narrow_i16x8_s(i16x8.gt_s(low, ceiling), i16x8.gt_s(high, ceiling));
  v128.store(open, v128.or(v128.load(open), v128.andnot(bit, above)));
}

/** Opens those of 36 slips from `firstSlip` that one trial leaves open. */
function boundSlips(trial: i32, firstSlip: usize): void {
  let place = at(places, trial);
  const end = place + PLACES_BYTES * ratioCount;
  let s0 = i16x8.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  do {
    let first = i8x16.splat(0);
    let second = first;
    let third = first;
    const stop = min(end, place + PLACES_BYTES * RATIOS_PER_SUM);
    do {
      const misfits = load<u32>(place) + firstSlip;
      first = i8x16.add_sat_u(first, v128.load(misfits));
      second = i8x16.add_sat_u(second, v128.load(misfits, 16));
      third = i8x16.add_sat_u(third, v128.load32_zero(misfits, 32));
      place += PLACES_BYTES;
    } while (place < stop);
    s0 = addLowBytes(s0, first);
    s1 = addHighBytes(s1, first);
    s2 = addLowBytes(s2, second);
    s3 = addHighBytes(s3, second);
    s4 = addLowBytes(s4, third);
  } while (place < end);
  const ceiling = v128.load16_splat(at(ceilings, trial));
  const bit = i8x16.splat(i8(i32(1 << (trial >> 2))));
  const open = openSlips + firstSlip;
  noteOpen(open, s0, s1, ceiling, bit);
  noteOpen(open + 16, s2, s3, ceiling, bit);
  noteOpen(open + 32, s4, s4, ceiling, bit);
}

/** Bounds the slips of a normal in some trials, a bit for each. */
export function takeNormal(normal: i32, trials: i32): void {
  mayStop();
  writePlaces(normal);
  for (let slip = 0; slip < slipCount; slip += SLIPS_AT_ONCE) {
    for (let part = 0; part < SLIPS_AT_ONCE; part += 16) {
      v128.store(openSlips + slip + part, i8x16.splat(0));
    }
    for (let left = trials; left != 0; left &= left - 1) inline.always(boundSlips(ctz(left), slip));
  }
}

/** A bit for each group of four trials in which a slip of the normal in hand is open. */
export function openGroups(slip: i32): i32 {
  return load<u8>(openSlips + slip);
}
