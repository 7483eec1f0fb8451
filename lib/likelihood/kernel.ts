// The WebAssembly kernel and its memory. A thread has one, which holds one event at a time.

import type { LikelihoodInput } from "./input.ts";
import { KERNEL_BASE64 } from "./kernel_build.ts";
import { TERMS, type UncertainRay, writeRayTerms } from "./terms.ts";

/** What ./assembly/index.ts exports. Addresses are in bytes. */
export interface Kernel {
  memory: WebAssembly.Memory;
  setResolution(cellsAlongEdge: number, splitsPerRound: number, greatestShare: number): void;
  beginPicks(polarities: number, ratios: number): number;
  setAzimuthErrors(hasAny: boolean): void;
  weigh(withRatios: boolean): void;
  noiseScore(): number;
  temper(power: number): void;
  meanTensor(): number;
  setCenter(w: number, x: number, y: number, z: number): void;
  halfSineHolding(share: number): number;
  planeSpreads(): number;
  cluster(leastHalfCosine: number): number;
  unclaimAll(): void;
  claim(leastHalfCosine: number): number;
  likeliestUnclaimed(): number;
  draw(count: number): number;
  otherRays(): number;
  predictSigns(onOtherRays: boolean): number;
  predictRatios(): number;
}

let kernel: Kernel;
let memory: Float32Array;

/** The kernel's memory. A view of it is emptied whenever it grows. */
function floats(): Float32Array {
  return memory?.length ? memory : memory = new Float32Array(kernel.memory.buffer);
}

/** A copy, which the kernel's later work leaves alone. */
export function floatsAt(address: number, count: number): Float32Array {
  return floats().slice(address / 4, address / 4 + count);
}

export function writeRays(rays: UncertainRay[], address: number): void {
  const terms = floats();
  rays.forEach((ray, slot) => writeRayTerms(ray, terms, address / 4 + slot * TERMS.count));
}

/** The pools in the kernel's order: polarities and then ratios, each by falling exponent. */
export function kernelOrder({ polarities: { length }, exponents }: LikelihoodInput): number[] {
  const order: number[] = [];
  // There are few different exponents, so a pass for each is quicker than a sort.
  const append = (start: number, end: number): void => {
    for (let exponent = 1, next = 0; exponent > 0; exponent = next, next = 0) {
      for (let pool = start; pool < end; pool++) {
        if (exponents[pool] === exponent) order.push(pool);
        else if (exponents[pool] < exponent) next = Math.max(next, exponents[pool]);
      }
    }
  };
  append(0, length);
  append(length, exponents.length);
  return order;
}

/** Replaces the kernel's event. */
export function loadEvent(input: LikelihoodInput): Kernel {
  kernel ??= new WebAssembly.Instance(
    new WebAssembly.Module(Uint8Array.fromBase64(KERNEL_BASE64)),
  ).exports as unknown as Kernel;
  const { rays, polarities, logRatios, ratioSpreads, exponents } = input;
  const start = kernel.beginPicks(polarities.length, logRatios.length) / 4;
  const terms = floats();
  kernelOrder(input).forEach((pool, slot) => {
    const at = start + slot * TERMS.count;
    const ratio = pool - polarities.length;
    writeRayTerms(rays[pool], terms, at);
    terms[at + TERMS.observed] = ratio < 0 ? polarities[pool] : logRatios[ratio];
    if (ratio >= 0) terms[at + TERMS.ratioSpread] = ratioSpreads[ratio];
    terms[at + TERMS.exponent] = exponents[pool];
  });
  kernel.setAzimuthErrors(rays.some(({ azimuthSpread }) => azimuthSpread > 0));
  return kernel;
}
