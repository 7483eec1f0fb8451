// How well four mechanisms explain a pick. ../plain.ts gives the formulas and their symbols.

import { add, all, broadcast, clamp, div, dot, dotAt, mul, sub } from "../../search/assembly/lanes";
import { LOG_VOLUME, LOG_WEIGHT, NULL_AXIS, TENSOR } from "./cells";
import {
  BIWEIGHT_SUPPORT_SQUARED,
  DEGREES_OF_FREEDOM,
  NODAL_OFFSET,
  NODAL_SLOPE,
  T_SCALE_SQUARED,
} from "./constants";
import { binaryLog, exponentOf, mantissaOf } from "./exponentials";

// The offsets in bytes of a pick's terms: see ../terms.ts.
const BY_TAKEOFF: usize = 20;
const BY_AZIMUTH: usize = 40;
const CURVATURE: usize = 60;
const RAY: usize = 64;
const RAY_BY_TAKEOFF: usize = 76;
const RAY_BY_AZIMUTH: usize = 88;
export const OBSERVED: usize = 100;
const RATIO_SPREAD: usize = 104;
export const EXPONENT: usize = 108;
const EXPONENT_END: usize = 112;
export const PICK_BYTES: usize = 116;

const LOG10_OF_TWO: f32 = Mathf.LN2 / Mathf.LN10;
const S_TO_P_SCALE: f32 = 4.9;
export const NU: f32 = f32(DEGREES_OF_FREEDOM);

/** Picks are weighed in runs of this many. The product for so many polarities cannot underflow. */
const RUN: usize = 12;
/** The same for the scales of ratios. */
const RATIO_RUN: usize = 4;
/** What a ratio carries from one stage to the next: three vectors. */
const SLOT_BYTES: usize = 48;
const slots: usize = memory.data(i32(RUN * SLOT_BYTES), 16);

/** Traced rays seldom have any, and that saves a quarter of the work. */
let hasAzimuthErrors = false;

/** What `logRatioFit` last found: the residual, and the squared scale of its distribution. */
export let residual: v128 = all(0);
export let scaleSquared: v128 = all(0);

export function setAzimuthErrors(hasAny: bool): void {
  hasAzimuthErrors = hasAny;
}

/** The dot product of moment tensors with five terms. */
function along(terms: usize, nn: v128, ee: v128, ne: v128, nd: v128, ed: v128): v128 {
  return add(
    dot(
      nn,
      ee,
      ne,
      v128.load32_splat(terms),
      v128.load32_splat(terms, 4),
      v128.load32_splat(terms, 8),
    ),
    add(mul(nd, v128.load32_splat(terms, 12)), mul(ed, v128.load32_splat(terms, 16))),
  );
}

function tensor(group: usize, part: usize): v128 {
  return v128.load(group + 16 * part, TENSOR);
}

function withTensor(group: usize, terms: usize): v128 {
  return inline.always(
    along(
      terms,
      tensor(group, 0),
      tensor(group, 1),
      tensor(group, 2),
      tensor(group, 3),
      tensor(group, 4),
    ),
  );
}

function withNullAxis(group: usize, terms: usize): v128 {
  return dotAt(
    group + NULL_AXIS,
    v128.load32_splat(terms),
    v128.load32_splat(terms, 4),
    v128.load32_splat(terms, 8),
  );
}

/** The engine builds a constant vector anew for each use. Loading it from memory is quicker. */
const CONSTANTS: usize = memory.data<f32>([
  f32(BIWEIGHT_SUPPORT_SQUARED),
  -1,
  1,
  15.0 / 8,
  -10.0 / 8,
  3.0 / 8,
  f32(1 / DEGREES_OF_FREEDOM),
  1e-5,
  f32(NODAL_OFFSET),
  f32(NODAL_SLOPE),
  S_TO_P_SCALE * S_TO_P_SCALE,
  LOG10_OF_TWO / 2,
  1 / (Mathf.LN10 * Mathf.LN10),
]);
const OF_SUPPORT: usize = CONSTANTS;
const MINUS_ONE: usize = CONSTANTS + 4;
const ONE: usize = CONSTANTS + 8;
const OF_U: usize = CONSTANTS + 12;
const OF_U3: usize = CONSTANTS + 16;
const OF_U5: usize = CONSTANTS + 20;
const PER_NU: usize = CONSTANTS + 24;
const LEAST_SS: usize = CONSTANTS + 28;
const OF_OFFSET: usize = CONSTANTS + 32;
const OF_SLOPE: usize = CONSTANTS + 36;
const OF_SS: usize = CONSTANTS + 40;
const OF_LOG: usize = CONSTANTS + 44;
const OF_BLUR: usize = CONSTANTS + 48;

function signOf(pick: usize, nn: v128, ee: v128, ne: v128, nd: v128, ed: v128): v128 {
  const byTakeoff = inline.always(along(pick + BY_TAKEOFF, nn, ee, ne, nd, ed));
  let variance = mul(byTakeoff, byTakeoff);
  if (hasAzimuthErrors) {
    const byAzimuth = inline.always(along(pick + BY_AZIMUTH, nn, ee, ne, nd, ed));
    variance = add(variance, mul(byAzimuth, byAzimuth));
  }
  variance = add(variance, v128.load32_splat(pick, CURVATURE));
  const reach = f32x4.sqrt(mul(variance, broadcast(OF_SUPPORT)));
  const u = clamp(
    div(inline.always(along(pick, nn, ee, ne, nd, ed)), reach),
    broadcast(MINUS_ONE),
    broadcast(ONE),
  );
  const uu = mul(u, u);
  return mul(u, add(broadcast(OF_U), mul(uu, add(broadcast(OF_U3), mul(uu, broadcast(OF_U5))))));
}

/** The chance that the ray leaves upward, less the chance that it leaves downward. */
export function expectedSign(group: usize, pick: usize): v128 {
  return inline.always(
    signOf(
      pick,
      tensor(group, 0),
      tensor(group, 1),
      tensor(group, 2),
      tensor(group, 3),
      tensor(group, 4),
    ),
  );
}

export function polarityFit(sign: v128, pick: usize): v128 {
  return add(broadcast(ONE), mul(sign, v128.load32_splat(pick, OBSERVED)));
}

/** Stores P², S² and D². */
function storeRadiation(group: usize, pick: usize, slot: usize): void {
  const p = inline.always(withTensor(group, pick));
  const pp = mul(p, p);
  const b = inline.always(withNullAxis(group, pick + RAY));
  const ss = f32x4.pmax(broadcast(LEAST_SS), sub(sub(broadcast(ONE), mul(b, b)), pp));
  const lever = div(p, ss);
  const own = add(broadcast(ONE), mul(lever, p));
  const other = mul(lever, b);
  const byTakeoff = add(
    mul(own, inline.always(withTensor(group, pick + BY_TAKEOFF))),
    mul(other, inline.always(withNullAxis(group, pick + RAY_BY_TAKEOFF))),
  );
  let dd = mul(byTakeoff, byTakeoff);
  if (hasAzimuthErrors) {
    const byAzimuth = add(
      mul(own, inline.always(withTensor(group, pick + BY_AZIMUTH))),
      mul(other, inline.always(withNullAxis(group, pick + RAY_BY_AZIMUTH))),
    );
    dd = add(dd, mul(byAzimuth, byAzimuth));
  }
  v128.store(slot, pp);
  v128.store(slot, ss, 16);
  v128.store(slot, add(dd, v128.load32_splat(pick, CURVATURE)), 32);
}

/** Replaces them by the residual and its squared scale. */
function storeResidual(pick: usize, slot: usize): void {
  const pp = v128.load(slot);
  const dd = v128.load(slot, 32);
  const filled = add(pp, mul(dd, broadcast(OF_OFFSET)));
  const squaredRatio = div(mul(v128.load(slot, 16), broadcast(OF_SS)), filled);
  const predicted = mul(inline.always(binaryLog(squaredRatio)), broadcast(OF_LOG));
  const blur = div(dd, add(dd, mul(pp, broadcast(OF_SLOPE))));
  const spread = load<f32>(pick, RATIO_SPREAD);
  const noise = all(f32(T_SCALE_SQUARED) * spread * spread);
  v128.store(slot, sub(v128.load32_splat(pick, OBSERVED), predicted));
  v128.store(slot, add(noise, mul(blur, broadcast(OF_BLUR))), 16);
}

/** The binary logarithm of Student's t, up to a constant. */
export function logRatioFit(group: usize, pick: usize): v128 {
  const logarithm = logOfRatios(group, pick, pick + PICK_BYTES);
  residual = v128.load(slots);
  scaleSquared = v128.load(slots, 16);
  return logarithm;
}

/** Notes in each pick from `start` up to `end` where the picks of its exponent end. */
export function markExponents(start: usize, end: usize): void {
  let exponentEnd = end;
  for (let next = end; next > start; next -= PICK_BYTES) {
    const pick = next - PICK_BYTES;
    if (next < end && load<f32>(pick, EXPONENT) != load<f32>(next, EXPONENT)) exponentEnd = next;
    store<usize>(pick, exponentEnd, EXPONENT_END);
  }
}

function logOf(mantissa: v128, power: v128): v128 {
  return add(f32x4.convert_i32x4_s(power), inline.always(binaryLog(mantissa)));
}

/** The binary logarithm of the likelihood of the polarities from `pick` up to `end`. */
function logOfPolarities(group: usize, pick: usize, end: usize): v128 {
  // Loaded once, these stay in registers.
  const nn = tensor(group, 0);
  const ee = tensor(group, 1);
  const ne = tensor(group, 2);
  const nd = tensor(group, 3);
  const ed = tensor(group, 4);
  // The power of two is kept apart, since the product of many picks would underflow.
  let product = all(1);
  let power = i32x4.splat(0);
  while (pick < end) {
    for (const stop = min(end, pick + RUN * PICK_BYTES); pick < stop; pick += PICK_BYTES) {
      product = mul(product, polarityFit(inline.always(signOf(pick, nn, ee, ne, nd, ed)), pick));
    }
    power = i32x4.add(power, exponentOf(product));
    product = mantissaOf(product);
  }
  return inline.always(logOf(product, power));
}

/**
 * The same for ratios, up to a constant. For the squared scale V and the residual e, the logarithm
 * of Student's t is (ν log V - (ν + 1) log(V + e² / ν)) / 2. The two products need no division.
 */
function logOfRatios(group: usize, pick: usize, end: usize): v128 {
  let scales = all(1);
  let widths = all(1);
  let scalePower = i32x4.splat(0);
  let widthPower = i32x4.splat(0);
  // A run of ratios goes through one stage at a time. The processor can then work on several at
  // once, instead of waiting for each long chain of divisions.
  for (; pick < end; pick += RUN * PICK_BYTES) {
    const count = min(RUN, (end - pick) / PICK_BYTES);
    for (let i: usize = 0; i < count; i++) {
      inline.always(storeRadiation(group, pick + i * PICK_BYTES, slots + i * SLOT_BYTES));
    }
    for (let i: usize = 0; i < count; i++) {
      inline.always(storeResidual(pick + i * PICK_BYTES, slots + i * SLOT_BYTES));
    }
    for (let i: usize = 0; i < count;) {
      for (const stop = min(count, i + RATIO_RUN); i < stop; i++) {
        const miss = v128.load(slots + i * SLOT_BYTES);
        const scale = v128.load(slots + i * SLOT_BYTES, 16);
        scales = mul(scales, scale);
        widths = mul(widths, add(scale, mul(mul(miss, miss), broadcast(PER_NU))));
      }
      scalePower = i32x4.add(scalePower, exponentOf(scales));
      widthPower = i32x4.add(widthPower, exponentOf(widths));
      scales = mantissaOf(scales);
      widths = mantissaOf(widths);
    }
  }
  return sub(
    mul(inline.always(logOf(scales, scalePower)), all(NU / 2)),
    mul(inline.always(logOf(widths, widthPower)), all((NU + 1) / 2)),
  );
}

/** Weighs a group by the polarities from `pick` up to `ratios`, and the ratios from there to `end`. */
export function weighGroup(group: usize, pick: usize, ratios: usize, end: usize): void {
  let logWeight = v128.load(group, LOG_VOLUME);
  while (pick < end) {
    const stop = load<usize>(pick, EXPONENT_END);
    const logarithm = pick < ratios
      ? inline.always(logOfPolarities(group, pick, stop))
      : inline.always(logOfRatios(group, pick, stop));
    logWeight = add(logWeight, mul(logarithm, v128.load32_splat(pick, EXPONENT)));
    pick = stop;
  }
  v128.store(group, logWeight, LOG_WEIGHT);
}
