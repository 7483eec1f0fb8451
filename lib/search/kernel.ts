import { type DoubleCouple, planeOf } from "../mechanism/planes.ts";
import { RADIANS_PER_DEGREE } from "../mechanism/vector.ts";
import type { PreferredMechanism } from "../records/result.ts";
import { type Grid, gridOf } from "./grid.ts";
import { KERNEL_BASE64 } from "./kernel_build.ts";
import type { SearchProblem } from "./problem.ts";

/** What ./assembly/index.ts exports. Addresses are in bytes. */
interface KernelExports {
  memory: WebAssembly.Memory;
  beginGrid(normals: number, slips: number): number;
  finishGrid(spacingRadians: number): void;
  beginEvent(impulsive: number, emergent: number, ratios: number, trials: number): number;
  search(total: number, extra: number, ratioTotal: number, ratioExtra: number): number;
  acceptedCount(): number;
  loadAccepted(): number;
  beginSet(count: number): number;
  findPreferred(set: number, count: number, clusterRadians: number, least: number): number;
}

/** How a set is split into preferred mechanisms. */
export interface Clustering {
  /** Degrees. */
  clusterAngle: number;
  minProbability: number;
}

let instance: KernelExports | undefined;
let loadedGrid: Grid | undefined;
let throwIfStopped: (() => void) | undefined;

/** Has this thread's searches call `check` many times a second. It throws to end them. */
export function stopSearchesBy(check: () => void): void {
  throwIfStopped = check;
}

function kernelWith(grid: Grid): KernelExports {
  instance ??= new WebAssembly.Instance(
    new WebAssembly.Module(Uint8Array.fromBase64(KERNEL_BASE64)),
    { stopping: { throwIfStopped: () => throwIfStopped?.() } },
  ).exports as unknown as KernelExports;
  if (grid !== loadedGrid) {
    const address = instance.beginGrid(grid.normals.length, grid.slipCount);
    const frames = new Float32Array(instance.memory.buffer, address);
    grid.normals.forEach(({ normal, e1, e2 }, index) => {
      frames.set(normal, 12 * index);
      frames.set(e1, 12 * index + 4);
      frames.set(e2, 12 * index + 8);
    });
    instance.finishGrid(grid.spacing * RADIANS_PER_DEGREE);
    loadedGrid = grid;
  }
  return instance;
}

/** Lays the problem out as ./assembly/event.ts describes. */
function writeEvent(kernel: KernelExports, problem: SearchProblem): void {
  const { polarities, weights, emergent, logRatios, trials } = problem;
  let emergentCount = 0;
  for (let pick = 0; pick < polarities.length; pick++) if (emergent[pick]) emergentCount++;
  const impulsiveCount = polarities.length - emergentCount;
  const padded = (count: number): number => (count + 7) & ~7;
  const firstRatio = padded(impulsiveCount) + padded(emergentCount);
  const slots = firstRatio + padded(logRatios.length);

  const address = kernel.beginEvent(impulsiveCount, emergentCount, logRatios.length, trials.count);
  const floats = new Float32Array(kernel.memory.buffer, address);
  const integers = new Int32Array(kernel.memory.buffer, address);
  let nextImpulsive = 0;
  let nextEmergent = padded(impulsiveCount);
  for (let pick = 0; pick < polarities.length + logRatios.length; pick++) {
    const ratio = pick - polarities.length;
    const slot = ratio >= 0
      ? firstRatio + ratio
      : emergent[pick]
      ? nextEmergent++
      : nextImpulsive++;
    floats[slot] = ratio >= 0 ? logRatios[ratio] : polarities[pick];
    integers[slots + slot] = ratio >= 0 ? 0 : weights[pick];
    const azimuths = 2 * slots + slot * trials.count;
    const takeoffs = azimuths + slots * trials.count;
    for (let trial = 0; trial < trials.count; trial++) {
      floats[azimuths + trial] = trials.azimuths[pick * trials.count + trial];
      floats[takeoffs + trial] = trials.takeoffs[pick * trials.count + trial];
    }
  }
}

function preferredOf(
  kernel: KernelExports,
  set: number,
  count: number,
  { clusterAngle, minProbability }: Clustering,
): PreferredMechanism[] {
  const address = kernel.findPreferred(
    set,
    count,
    clusterAngle * RADIANS_PER_DEGREE,
    minProbability,
  );
  const values = new Float64Array(kernel.memory.buffer, address);
  const found: PreferredMechanism[] = [];
  for (let at = 1; found.length < values[0]; at += 9) {
    const { strike, dip, rake } = planeOf({
      normal: [values[at], values[at + 1], values[at + 2]],
      slip: [values[at + 3], values[at + 4], values[at + 5]],
    });
    found.push({
      strike,
      dip,
      rake,
      probability: values[at + 6],
      faultPlaneUncertainty: values[at + 7] / RADIANS_PER_DEGREE,
      auxiliaryPlaneUncertainty: values[at + 8] / RADIANS_PER_DEGREE,
    });
  }
  return found;
}

/** The grid numbers of the acceptable set, in rising order. The next search overwrites them. */
export function searchGrid(grid: Grid, problem: SearchProblem): Int32Array {
  const kernel = kernelWith(grid);
  const { polarityAllowance, ratioAllowance } = problem;
  writeEvent(kernel, problem);
  const address = kernel.search(
    polarityAllowance.total,
    polarityAllowance.extra,
    ratioAllowance.total,
    ratioAllowance.extra,
  );
  return new Int32Array(kernel.memory.buffer, address, kernel.acceptedCount());
}

/** The preferred mechanisms of the set that `searchGrid` has just found, in the order found. */
export function preferredOfLatestSearch(clustering: Clustering): PreferredMechanism[] {
  const kernel = kernelWith(loadedGrid!);
  return preferredOf(kernel, kernel.loadAccepted(), kernel.acceptedCount(), clustering);
}

/** The preferred mechanisms of any set, in the order found. */
export function preferredOfSet(set: DoubleCouple[], clustering: Clustering): PreferredMechanism[] {
  const kernel = kernelWith(loadedGrid ?? gridOf(5));
  const address = kernel.beginSet(set.length);
  const floats = new Float32Array(kernel.memory.buffer, address);
  // The layout is that of ./assembly/mechanism_set.ts.
  set.forEach(({ normal, slip }, index) =>
    [...normal, ...slip].forEach((value, field) => {
      floats[28 * (index >> 2) + 4 * field + (index & 3)] = value;
    })
  );
  return preferredOf(kernel, address, set.length, clustering);
}
