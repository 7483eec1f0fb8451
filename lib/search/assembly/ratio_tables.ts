// Tables of the least misfit that one S/P ratio can have, for all the slips of a normal at once.
//
// In a normal's own frame, a ray has x = |r·n|, and lies at the angle θ from e1 toward e2. Along
// the slip at angle z it has |r·u| = √(1 - x²) |cos(z - θ)|. So x and z - θ fix the predicted ratio,
// whatever the normal. A row of a table belongs to a narrow band of x, and its entries step through
// z - θ as the slips do. The misfits of all slips are thus neighbours in the row, from a place that
// θ gives. Each band has four rows, a quarter of a step apart.

import { slipCount, slipRadians } from "./grid";
import { add, broadcast, div, mul, sub } from "./lanes";
import { at, reserve, reserveZeros } from "./memory";
import { GREATEST_LOG_RATIO, LEAST_LOG_RATIO, predictedRatio } from "./ratio_costs";

/** A misfit is a byte that counts in steps of 1/48 in log10(S/P), rounded down. */
export const MISFIT_UNITS: f32 = 48;
/** Predicted ratios are kept with four more bits. */
const FINE_BITS = 4;
const FINE_UNITS: f32 = MISFIT_UNITS * f32(1 << FINE_BITS);
/** Observed ratios that lie within this many fine units share a table. */
const SHARING = 8;
const MOST_TABLES = i32((GREATEST_LOG_RATIO - LEAST_LOG_RATIO) * FINE_UNITS) / SHARING + 1;

/**
 * The ratio changes fastest where x is near 0 or 1, so the bands are narrowest there. They are the
 * eighths of the octaves of t = x / (1.07 - x) + 1/32, which a float's leading bits count.
 */
const POLE: f32 = 1.07;
const LEAST_T: f32 = 0.03125;
const BAND_BITS = 20;
const FIRST_BAND = (127 - 5) << (23 - BAND_BITS);
const BANDS = 9 << (23 - BAND_BITS);

/** Radians: more than the error of the arc tangent in `placesOf`. */
const ANGLE_ERROR: f64 = 0.001;
/** Far more than single precision can move x or r·u. */
const ROUNDING: f64 = 1e-4;
/** Once 1.5 × 2²³ is added, a float's low bits hold the nearest integer. */
const ROUNDER: f32 = 12582912;

/** The entries of a row begin at z - θ = -`lead` steps, which is below -90°. */
let lead = 0;
let rowLength = 0;
/** By band, row and entry: the least and the greatest prediction, in two bytes of fine units. */
let leastPredictions: usize = 0;
let greatestPredictions: usize = 0;
let isPredicted = false;
/** By observed ratio: the address of its table, or 0. */
let tables: usize = 0;

/** What `placesOf` computes with. Constants at fixed addresses load faster than they are built. */
const TERMS = memory.data(4 * 10, 16);

function entryCount(): i32 {
  return 4 * BANDS * rowLength;
}

/** Makes room that lasts as long as the grid. */
export function reservePredictions(): void {
  lead = i32(Math.PI / 2 / slipRadians) + 2;
  rowLength = 2 * lead + slipCount;
  leastPredictions = reserve(entryCount() / 2);
  greatestPredictions = reserve(entryCount() / 2);
  isPredicted = false;
}

function bandStart(band: i32): f64 {
  const t = f64(reinterpret<f32>((FIRST_BAND + band) << BAND_BITS) - LEAST_T);
  return POLE * t / (1 + t);
}

function inFineUnits(logRatio: f32): i32 {
  return i32((logRatio - LEAST_LOG_RATIO) * FINE_UNITS);
}

/** Fills in one entry of every band, where |cos(z - θ)| lies from `least` to `most`. */
function predictEntry(entry: i32, least: f64, most: f64): void {
  for (let band = 0; band < BANDS; band++, entry += 4 * rowLength) {
    const low = min(1, max(0, bandStart(band) - ROUNDING));
    const high = min(1, bandStart(band + 1) + ROUNDING);
    const lowest = predictedRatio(high, Math.sqrt(1 - low * low) * most + ROUNDING);
    const highest = predictedRatio(low, max(0, Math.sqrt(1 - high * high) * least - ROUNDING));
    store<u16>(leastPredictions + 2 * entry, inFineUnits(lowest));
    store<u16>(greatestPredictions + 2 * entry, inFineUnits(highest) + 1);
  }
}

function predict(): void {
  const halfWidth = slipRadians / 8 + ANGLE_ERROR;
  for (let quarter = 0; quarter < 4 * rowLength; quarter++) {
    const angle = (f64(quarter) / 4 - lead) * slipRadians;
    const folded = abs(angle - Math.PI * nearest(angle / Math.PI));
    const entry = (quarter & 3) * rowLength + (quarter >> 2);
    predictEntry(entry, max(0, Math.cos(folded + halfWidth)), Math.cos(max(0, folded - halfWidth)));
  }
  const quarters = f32(4 / slipRadians);
  store<f32>(TERMS, quarters * Mathf.PI / 4);
  store<f32>(TERMS, quarters * 0.995354, 4);
  store<f32>(TERMS, quarters * -0.288679, 8);
  store<f32>(TERMS, quarters * 0.079331, 12);
  store<f32>(TERMS, ROUNDER + 4 * f32(lead), 16);
  store<f32>(TERMS, POLE, 20);
  store<f32>(TERMS, LEAST_T, 24);
  store<f32>(TERMS, 1e-20, 28);
  store<i32>(TERMS, rowLength, 32);
  store<i32>(TERMS, i32.MIN_VALUE, 36);
  isPredicted = true;
}

export function beginRatioTables(): void {
  if (!isPredicted) predict();
  tables = reserveZeros(MOST_TABLES);
}

/** How far eight predicted ranges lie from the observed range, from `low` to `high`. */
function gapsAt(entry: i32, low: v128, high: v128): v128 {
  const above = i16x8.sub_sat_u(v128.load(leastPredictions + 2 * entry), high);
  const below = i16x8.sub_sat_u(low, v128.load(greatestPredictions + 2 * entry));
  return i16x8.shr_u(v128.or(above, below), FINE_BITS);
}

/** The table of an observed ratio, as the address to add to what `placesOf` gives. */
export function tableOf(logRatio: f32): i32 {
  const index = inFineUnits(logRatio) / SHARING;
  if (load<u32>(at(tables, index)) == 0) {
    // The last row may be read 48 entries past its end.
    const table = reserve(entryCount() / 4 + 12);
    const low = i16x8.splat(i16(index * SHARING));
    const high = i16x8.splat(i16((index + 1) * SHARING));
    const end = entryCount();
    for (let entry = 0; entry < end; entry += 16) {
      const first = inline.always(gapsAt(entry, low, high));
      const second = inline.always(gapsAt(entry + 8, low, high));
      v128.store(table + entry, i8x16.narrow_i16x8_u(first, second));
    }
    store<u32>(at(tables, index), u32(table));
  }
  const leadingBits = 4 * FIRST_BAND * rowLength + (reinterpret<i32>(ROUNDER) >> 2);
  return load<i32>(at(tables, index)) - leadingBits;
}

/**
 * The first half of finding a place, for four rays with the components x, a and b along n, e1 and
 * e2. It writes v = (|b| - |a|) / (|b| + |a|), the sign of θ, and t. The halves run in separate
 * loops, since the processor overlaps only a few long chains of arithmetic.
 */
export function writeQuotients(out: usize, x: v128, a: v128, b: v128): void {
  const sign = broadcast(TERMS + 36);
  const sizeA = v128.andnot(a, sign);
  const sizeB = v128.andnot(b, sign);
  const sizeX = v128.andnot(x, sign);
  v128.store(out, div(sub(sizeB, sizeA), add(add(sizeB, sizeA), broadcast(TERMS + 28))));
  v128.store(out, v128.and(sign, v128.xor(a, b)), 16);
  v128.store(out, div(sizeX, sub(broadcast(TERMS + 20), sizeX)), 32);
}

/** Where the entry of the first slip lies. |θ| = π/4 + atan v, and atan is an odd polynomial. */
export function placesOf(quotients: usize): v128 {
  const v = v128.load(quotients);
  const vv = mul(v, v);
  const series = add(broadcast(TERMS + 8), mul(vv, broadcast(TERMS + 12)));
  const acute = add(add(broadcast(TERMS), mul(v, broadcast(TERMS + 4))), mul(mul(v, vv), series));
  const quarters = sub(broadcast(TERMS + 16), v128.xor(acute, v128.load(quotients, 16)));
  const t = add(v128.load(quotients, 32), broadcast(TERMS + 24));
  const step = i32x4.shr_u(quarters, 2);
  const row = i32x4.add(i32x4.shl(i32x4.sub(i32x4.shr_u(t, BAND_BITS), step), 2), quarters);
  return i32x4.add(i32x4.mul(row, broadcast(TERMS + 32)), step);
}
