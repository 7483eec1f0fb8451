// Arithmetic on four lanes, under short names so that formulas stay readable.

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function size(a: v128): v128 {
  return f32x4.abs(a);
}

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** The four-byte value at an address, in every lane. */
export function broadcast(address: usize): v128 {
  return v128.load32_splat(address);
}

export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(add(mul(ax, bx), mul(ay, by)), mul(az, bz));
}

/** The dot product with three vectors that lie side by side in memory. */
export function dotAt(address: usize, x: v128, y: v128, z: v128): v128 {
  return dot(v128.load(address), v128.load(address, 16), v128.load(address, 32), x, y, z);
}

export function clamp(value: v128, least: v128, most: v128): v128 {
  return f32x4.pmin(most, f32x4.pmax(least, value));
}

/** All bits set in the lanes whose sign bit is. */
export function negativeLanes(a: v128): v128 {
  return i32x4.shr_s(a, 31);
}

/** The sign bits alone. XOR with them negates the lanes where `a` is negative. */
export function signs(a: v128): v128 {
  return i32x4.shl(i32x4.shr_u(a, 31), 31);
}

export function sumLanes(a: v128): f32 {
  return (f32x4.extract_lane(a, 0) + f32x4.extract_lane(a, 1)) +
    (f32x4.extract_lane(a, 2) + f32x4.extract_lane(a, 3));
}

export function greatestLane(a: v128): f32 {
  const pairs = f32x4.pmax(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

export function sumOfIntegers(a: v128): i32 {
  const pairs = i32x4.add(a, v128.shuffle<i32>(a, a, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

/** The sine of angles in degrees, by its series after folding them into -90 to 90. */
export function sine(degrees: v128): v128 {
  const halfTurns = f32x4.nearest(mul(degrees, all(1.0 / 180)));
  const x = mul(sub(degrees, mul(halfTurns, all(180))), all(Mathf.PI / 180));
  const xx = mul(x, x);
  let series = add(all(1.0 / 362880), mul(xx, all(-1.0 / 39916800)));
  series = add(all(-1.0 / 5040), mul(xx, series));
  series = add(all(1.0 / 120), mul(xx, series));
  series = add(all(-1.0 / 6), mul(xx, series));
  const oddHalfTurns = i32x4.shl(i32x4.trunc_sat_f32x4_s(halfTurns), 31);
  return v128.xor(add(x, mul(mul(x, xx), series)), oddHalfTurns);
}
