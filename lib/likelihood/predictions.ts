// What the rest of an event predicts for each pick. The pick's whole pool is left out, so that one
// channel of a site does not vouch for another.

import type { LikelihoodInput } from "./input.ts";
import { T_SCALE_SQUARED } from "./assembly/constants.ts";
import { floatsAt, type Kernel, kernelOrder, writeRays } from "./kernel.ts";
import { meanRay } from "./pools.ts";
import { square, type UncertainRay } from "./terms.ts";

/** Lists have an entry for each pick, and not for each pool. */
export interface Predictions {
  /** For each polarity: the chance of up, less the chance of down. */
  signs(): Float32Array;
  /** The same, had each polarity been on another ray. */
  signsOn(rays: UncertainRay[]): Float32Array;
  /** For each ratio: observed less predicted log10(S/P), and the squared scale of that. */
  ratios(): { residuals: Float32Array; squaredScales: Float32Array };
}

/** `weighed` gives the kernel with the event's weights in it. */
export function predictionsOf(input: LikelihoodInput, weighed: () => Kernel): Predictions {
  const { pools, polarities, logRatios, ratioSpreads, source: { picks, noise } } = input;
  const order = kernelOrder(input);
  const polarityPools = order.slice(0, polarities.length).map((pool) => pools[pool]);
  const signsOfPicks = (address: number): Float32Array => {
    const signs = new Float32Array(picks.polarities.length);
    floatsAt(address, polarities.length).forEach((sign, slot) => {
      for (const pick of polarityPools[slot]) signs[pick] = sign;
    });
    return signs;
  };
  return {
    signs: () => signsOfPicks(weighed().predictSigns(false)),
    signsOn(rays): Float32Array {
      const kernel = weighed();
      writeRays(polarityPools.map((pool) => meanRay(rays, pool)), kernel.otherRays());
      return signsOfPicks(kernel.predictSigns(true));
    },
    ratios(): ReturnType<Predictions["ratios"]> {
      const both = floatsAt(weighed().predictRatios(), 2 * logRatios.length);
      const residuals = new Float32Array(picks.logRatios.length);
      const squaredScales = new Float32Array(picks.logRatios.length);
      order.slice(polarities.length).forEach((pool, slot) => {
        const ofPool = pool - polarities.length;
        for (const pick of pools[pool]) {
          const ratio = pick - picks.polarities.length;
          const ownVariance = square(noise.ratioSpreads[ratio]) - square(ratioSpreads[ofPool]);
          residuals[ratio] = both[slot] + picks.logRatios[ratio] - logRatios[ofPool];
          squaredScales[ratio] = both[logRatios.length + slot] +
            T_SCALE_SQUARED * Math.max(0, ownVariance);
        }
      });
      return { residuals, squaredScales };
    },
  };
}
