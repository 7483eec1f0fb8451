// The RMS angles of a set's normals and slips about the reference's.
//
// The reference moves little from one step of trimming to the next. So each member is kept in the
// form that was nearest last time, and is aligned anew only where that form may no longer be. Where
// the reference has n·u = e, a form with nn + uu > √(1 + |e|) is the nearest: its T, P and null axes
// then all lie within 90° of the reference's.

import { align, dotWith, reference } from "./alignment";
import { add, all, broadcast, mul, size, sub, sumLanes } from "./lanes";
import { GROUP_BYTES, NORMALS, PRESENT, SLIPS } from "./mechanism_set";
import { reserve, roundUpToFour } from "./memory";

/** Radians: set by `measureSpread`. */
export let normalSpread: f64 = 0;
export let slipSpread: f64 = 0;

/** The members in the forms last found, laid out as the set is. */
let forms: usize = 0;
/** By group that has members: 1 - cos of the normals' angles, then of the slips'. */
let versines: usize = 0;
/** Far more than single precision can move a dot product. */
const ROUNDING: f32 = 1e-3;

/** Makes room for sets of up to `count` members. */
export function beginSpreads(count: i32): void {
  forms = reserve(7 * roundUpToFour(count));
  versines = reserve(2 * roundUpToFour(count));
}

/** To be called before another set is measured. A form of zeros is never taken for the nearest. */
export function forgetForms(set: usize, end: usize): void {
  memory.fill(forms, 0, end - set);
}

/** acos(1 - w)² / w as a polynomial in w. The angle is then good to 0.001° up to 90°, 0.02° to 113°. */
const ACOS = memory.data<f32>([
  1.99995,
  0.3350206,
  0.07569133,
  0.06811733,
  -0.04109173,
  0.02967055,
]);

function squaredAngle(w: v128): v128 {
  const ww = mul(w, w);
  const low = add(broadcast(ACOS), mul(w, broadcast(ACOS + 4)));
  const middle = add(broadcast(ACOS + 8), mul(w, broadcast(ACOS + 12)));
  const high = add(broadcast(ACOS + 16), mul(w, broadcast(ACOS + 20)));
  return mul(w, add(low, mul(ww, add(middle, mul(ww, high)))));
}

/** Of the `count` members that are present. Two short loops overlap better than one long one. */
export function measureSpread(set: usize, end: usize, count: i32): void {
  const skew = f32x4.extract_lane(size(dotWith(reference + NORMALS, reference + SLIPS)), 0);
  const enough = all(sqrt<f32>(1 + skew) + ROUNDING);
  const one = all(1);
  let out = versines;
  let form = forms;
  for (let group = set; group < end; group += GROUP_BYTES, form += GROUP_BYTES) {
    const present = v128.load(group, PRESENT);
    if (!v128.any_true(present)) continue;
    let nn = inline.always(dotWith(form + NORMALS, reference + NORMALS));
    let uu = inline.always(dotWith(form + SLIPS, reference + SLIPS));
    if (v128.any_true(v128.and(present, f32x4.lt(add(nn, uu), enough)))) {
      inline.always(align(group, reference, form));
      nn = inline.always(dotWith(form + NORMALS, reference + NORMALS));
      uu = inline.always(dotWith(form + SLIPS, reference + SLIPS));
    }
    const sizeBits = i32x4.shr_u(present, 1);
    v128.store(out, v128.and(sizeBits, sub(one, nn)));
    v128.store(out, v128.and(sizeBits, sub(one, uu)), 16);
    out += 32;
  }
  let normals = all(0);
  let slips = normals;
  for (let pair = versines; pair < out; pair += 32) {
    normals = add(normals, inline.always(squaredAngle(v128.load(pair))));
    slips = add(slips, inline.always(squaredAngle(v128.load(pair, 16))));
  }
  normalSpread = Math.sqrt(f64(sumLanes(normals)) / count);
  slipSpread = Math.sqrt(f64(sumLanes(slips)) / count);
}
