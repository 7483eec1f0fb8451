// deno task accuracy [PART]...
// Prints the tables of docs/accuracy.md. `doubled` also draws their figure.
//
// deno task accuracy refit [CONSTANT]...    fits the constants of the likelihood and learning again
// deno task accuracy guards [CONSTANT]...   changes each of them, and shows that a test fails

import { studyCorrections } from "./accuracy/corrections.ts";
import { studyExamples } from "./accuracy/examples.ts";
import { studyHalves } from "./accuracy/halves.ts";
import { studyHeights } from "./accuracy/heights.ts";
import { studyHiddenPolarities } from "./accuracy/hidden.ts";
import {
  studyDoubledNoise,
  studyLikelihood,
  studyWrongAssumptions,
} from "./accuracy/likelihood.ts";
import { studyMechanisms } from "./accuracy/mechanisms.ts";
import { refit, tryGuards } from "./accuracy/refit/refit.ts";
import { studyRepeaters } from "./accuracy/repeaters.ts";
import { studyReversals } from "./accuracy/reversals.ts";
import { studySharedErrors } from "./accuracy/shared_errors.ts";
import { studyUnevenSensors } from "./accuracy/uneven.ts";

const PARTS: Record<string, () => Promise<void>> = {
  mechanisms: studyMechanisms,
  likelihood: studyLikelihood,
  doubled: studyDoubledNoise,
  misled: studyWrongAssumptions,
  uneven: studyUnevenSensors,
  shared: studySharedErrors,
  heights: studyHeights,
  repeaters: studyRepeaters,
  reversals: studyReversals,
  corrections: studyCorrections,
  examples: studyExamples,
  hidden: studyHiddenPolarities,
  halves: studyHalves,
};

const [mode, ...constants] = Deno.args;
if (mode === "refit") refit(constants);
else if (mode === "guards") tryGuards(constants);
else {
  for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(PARTS)) {
    if (!PARTS[name]) throw new Error(`No part ${name}; expected ${Object.keys(PARTS).join(", ")}`);
    await PARTS[name]();
  }
}
