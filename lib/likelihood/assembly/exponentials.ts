// Logarithms and powers from plain arithmetic, which gives the same bits on every processor.

import { add, all, broadcast, clamp, div, mul, sub } from "../../search/assembly/lanes";

/** The engine builds a constant vector anew for each use. Loading it from memory is quicker. */
const CONSTANTS: usize = memory.data<f32>([1, Mathf.SQRT2, 2 / Mathf.LN2, 0.68 / Mathf.LN2, 0.5]);
const BITS: usize = memory.data<i32>([127, 0x007fffff]);

/** The power of two in positive numbers, as integers. */
export function exponentOf(x: v128): v128 {
  return i32x4.sub(i32x4.shr_u(x, 23), broadcast(BITS));
}

/** Positive numbers without their power of two: from 1 to 2. */
export function mantissaOf(x: v128): v128 {
  return v128.or(v128.and(x, broadcast(BITS + 4)), broadcast(CONSTANTS));
}

/** Good to 0.0001. */
export function binaryLog(x: v128): v128 {
  const mantissa = inline.always(mantissaOf(x));
  const root = broadcast(CONSTANTS + 4);
  const z = div(sub(mantissa, root), add(mantissa, root));
  const series = mul(z, add(broadcast(CONSTANTS + 8), mul(mul(z, z), broadcast(CONSTANTS + 12))));
  const whole = f32x4.convert_i32x4_s(inline.always(exponentOf(x)));
  return add(add(whole, broadcast(CONSTANTS + 16)), series);
}

/** 2 to a power, good to 0.01 %. Powers beyond ±60 count as that. */
export function powerOfTwo(power: v128): v128 {
  const limited = clamp(power, all(-60), all(60));
  const whole = f32x4.nearest(limited);
  const x = mul(sub(limited, whole), all(Mathf.LN2));
  let series = add(all(1.0 / 6), mul(x, all(1.0 / 24)));
  series = add(all(0.5), mul(x, series));
  series = add(all(1), mul(x, add(all(1), mul(x, series))));
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), 23));
}
