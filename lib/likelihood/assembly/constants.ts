// The shape of the likelihood. This file is both AssemblyScript and TypeScript.

/** A ray's error is taken to end at √7 standard deviations: a biweight stands in for the normal. */
export const BIWEIGHT_SUPPORT_SQUARED = 7.0;

/** S/P residuals follow Student's t with this many degrees of freedom, so one outlier cannot rule. */
export const DEGREES_OF_FREEDOM = 7.0;

// On an uncertain ray the amplitude is P + D z, with z normal. The logarithm of its size is taken
// to centre on that of √(P² + NODAL_OFFSET D²), with a squared scale of D² / (NODAL_SLOPE P² + D²).
// These and the next are maximum-likelihood fits to single ratios: see
// tools/accuracy/refit/likelihood.ts.
export const NODAL_OFFSET = 0.25;
export const NODAL_SLOPE = 0.68;

/** The squared scale of the t distribution that stands in for normal noise of variance 1. */
export const T_SCALE_SQUARED = 0.9;
