// One stack of memory: the grid at the bottom, then the event, then whatever a step needs.

let top: usize = (__heap_base + 63) & ~63;
const BOTTOM: usize = top;

/** Room for `count` four-byte values, aligned for vectors and not cleared. */
export function reserve(count: i32): usize {
  const start = top;
  top += (usize(count) * 4 + 63) & ~63;
  const missingPages = i32((top + 0xffff) >>> 16) - memory.size();
  if (top < start || (missingPages > 0 && memory.grow(missingPages) < 0)) unreachable();
  return start;
}

export function reserveZeros(count: i32): usize {
  const start = reserve(count);
  memory.fill(start, 0, usize(count) * 4);
  return start;
}

export function mark(): usize {
  return top;
}

/** Frees all that was reserved since `mark` gave `position`. */
export function release(position: usize): void {
  top = position;
}

export function releaseAll(): void {
  top = BOTTOM;
}

/** The address of four-byte value number `index`. */
export function at(array: usize, index: i32): usize {
  return array + (usize(index) << 2);
}

export function roundUpToFour(count: i32): i32 {
  return (count + 3) & ~3;
}
