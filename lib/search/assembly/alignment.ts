// Of a mechanism's four forms, the one that lies nearest to another mechanism.
//
// With nn, uu, nu and un the dot products between two mechanisms' normals and slips, the rotation
// between them has the trace |nn + uu| + k as they are, or |nu + un| - k with normal and slip
// swapped, where k = nn uu - nu un. The larger trace is the lesser rotation.

import { add, broadcast, dotAt, mul, signs, size, sub } from "./lanes";
import { NORMALS, SLIPS } from "./mechanism_set";

/** The mechanism that a set is compared with, laid out as one member of a group. */
export const reference = memory.data(96, 16);

export function dotWith(vectors: usize, direction: usize): v128 {
  return dotAt(vectors, broadcast(direction), broadcast(direction + 16), broadcast(direction + 32));
}

/** The trace of the least rotation from the reference to each of a group's members. */
export function traces(group: usize): v128 {
  const nn = inline.always(dotWith(group + NORMALS, reference + NORMALS));
  const uu = inline.always(dotWith(group + SLIPS, reference + SLIPS));
  const nu = inline.always(dotWith(group + NORMALS, reference + SLIPS));
  const un = inline.always(dotWith(group + SLIPS, reference + NORMALS));
  const k = sub(mul(nn, uu), mul(nu, un));
  return f32x4.pmax(add(size(add(nn, uu)), k), sub(size(add(nu, un)), k));
}

/** Writes to `out` the normals and slips of a group's members, in their forms nearest to `target`. */
export function align(group: usize, target: usize, out: usize): void {
  const nn = dotWith(group + NORMALS, target + NORMALS);
  const uu = dotWith(group + SLIPS, target + SLIPS);
  const nu = dotWith(group + NORMALS, target + SLIPS);
  const un = dotWith(group + SLIPS, target + NORMALS);
  const k = sub(mul(nn, uu), mul(nu, un));
  const swapped = f32x4.gt(sub(size(add(nu, un)), k), add(size(add(nn, uu)), k));
  const sign = signs(v128.bitselect(add(nu, un), add(nn, uu), swapped));
  for (let part: usize = 0; part < SLIPS; part += 16) {
    const normal = v128.xor(v128.load(group + part, NORMALS), sign);
    const slip = v128.xor(v128.load(group + part, SLIPS), sign);
    const change = v128.and(swapped, v128.xor(normal, slip));
    v128.store(out + part, v128.xor(normal, change), NORMALS);
    v128.store(out + part, v128.xor(slip, change), SLIPS);
  }
}
