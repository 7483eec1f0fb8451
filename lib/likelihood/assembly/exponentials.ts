// Logarithms and powers from plain arithmetic, which gives the same bits on every processor.

import { add, all, div, mul, sub } from "../../search/assembly/lanes";

/** The power of two in positive numbers, as integers. */
export function exponentOf(x: v128): v128 {
  return i32x4.sub(i32x4.shr_u(x, 23), i32x4.splat(127));
}

/** Positive numbers without their power of two: from 1 to 2. */
export function mantissaOf(x: v128): v128 {
  return v128.or(v128.and(x, i32x4.splat(0x007fffff)), all(1));
}

/** Good to 0.0001. */
export function binaryLog(x: v128): v128 {
  const mantissa = mantissaOf(x);
  const root = all(Mathf.SQRT2);
  const z = div(sub(mantissa, root), add(mantissa, root));
  const series = mul(z, add(all(2 / Mathf.LN2), mul(mul(z, z), all(0.68 / Mathf.LN2))));
  return add(add(f32x4.convert_i32x4_s(exponentOf(x)), all(0.5)), series);
}

/** 2 to a power of at most 127, good to 0.01 %. Powers below -60 count as that. */
export function powerOfTwo(power: v128): v128 {
  const held = f32x4.pmax(all(-60), power);
  const whole = f32x4.nearest(held);
  const x = mul(sub(held, whole), all(Mathf.LN2));
  let series = add(all(1.0 / 6), mul(x, all(1.0 / 24)));
  series = add(all(0.5), mul(x, series));
  series = add(all(1), mul(x, add(all(1), mul(x, series))));
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), 23));
}
