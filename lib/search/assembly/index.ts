// The search and the averaging, in AssemblyScript for WebAssembly SIMD. `deno task kernel` builds it.
//
// It is branch and bound. A cheap lower bound on the misfit rules out most of the grid. The rest is
// scored exactly. Bounds may be loose but are never too high, so the answer is that of
// ../plain_search.ts. Start at search.ts, which takes the trials in blocks of 32. A pick's rays in a
// block are wrapped in one bundle (bundles.ts), and the bundles' width chooses between two ways.
//
// Narrow bundles, as traced rays have (*_bundle_*.ts). Most lie wholly inside one quadrant of a
// mechanism, and are right or wrong in every trial at once. So one bound holds for all the trials.
// What passes it is scored in 32 trials side by side, and only on the bundles that a nodal plane
// cuts (undecided.ts).
//
// Wide bundles, as given angles have (*_trial_*.ts). Each trial gets a bound of its own, in bytes,
// from tables that many mechanisms share (planes.ts, ratio_tables.ts). A mechanism is then scored
// only in the few trials that its bounds leave open.
//
// Both ways score by the same arithmetic (crossings.ts, ratio_costs.ts), so they find the same set.
//
// The averaging starts at preferred.ts, and ../plain_average.ts defines it.

export { beginGrid } from "./grid";
export { beginEvent } from "./event";
export { acceptedCount, finishGrid, search } from "./search";
export { beginSet, loadAccepted } from "./mechanism_set";
export { findPreferred } from "./preferred";
