// The search and the averaging, in AssemblyScript for WebAssembly SIMD. `deno task kernel` builds it.
//
// The idea. A pick's rays differ little from trial to trial, so they are wrapped in one narrow
// bundle (bundles.ts). Most bundles lie wholly inside one quadrant of a mechanism, and are right or
// wrong in every trial at once. The bundles that are surely wrong give a lower bound on the misfit
// of each mechanism, for less than the cost of two trials (polarity_bounds.ts, ratio_bounds.ts).
// Only mechanisms whose bound is within the allowance are then scored, 32 trials side by side.
// For polarities that takes only the bundles that a nodal plane cuts (doubts.ts): where each ray
// turns wrong is found once for a whole run of slips (crossings.ts), a count in bytes rules out
// most slips (polarity_screen.ts), and the rest are summed exactly (polarity_costs.ts; for ratios,
// ratio_costs.ts). Bounds may be loose but are never too high, so the answer is that of
// ../plain_search.ts.

export { beginGrid, finishGrid } from "./grid";
export { beginEvent } from "./event";
export { acceptedCount, search } from "./search";
export { beginSet, loadAccepted } from "./mechanism_set";
export { findPreferred } from "./preferred";
