// The shape of the likelihood. This file is both AssemblyScript and TypeScript.

/** A ray's error is taken to end at √7 standard deviations: a biweight stands in for the normal. */
export const REACH_SQUARED = 7.0;

/** S/P residuals follow Student's t with this many degrees of freedom, so one outlier cannot rule. */
export const FREEDOM = 7.0;

// On an uncertain ray the amplitude is P + D z, with z normal. The logarithm of its size is taken
// to centre on that of √(P² + NODAL_FILL D²), with a squared scale of D² / (P² + NODAL_CAP D²).
export const NODAL_FILL = 0.25;
export const NODAL_CAP = 0.9;

/** The squared scale of the t distribution that is nearest to a normal one of variance 1. */
export const T_SCALE_SQUARED = 0.82;
