// The likelihood of every mechanism, in AssemblyScript for WebAssembly SIMD. `deno task kernel`
// builds it. ../plain.ts defines the same on a fixed grid; here the cells follow the weight.

export { beginPicks, setResolution, temper, weigh } from "./weigh";
export { setAzimuthErrors } from "./likelihood";
export {
  claim,
  cluster,
  halfSineHolding,
  likeliestUnclaimed,
  meanTensor,
  planeSpreads,
  setCenter,
  unclaimAll,
} from "./summaries";
export { noiseScore } from "./dispersion";
export { draw } from "./sample";
export { otherRays, predictRatios, predictSigns } from "./predict";
