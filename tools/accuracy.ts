// deno task accuracy [mechanisms|reversals|corrections|examples]...
// Prints the tables of docs/accuracy.md and docs/stations.md. `mechanisms` also draws their figure.

import { studyCorrections } from "./accuracy/corrections.ts";
import { studyExamples } from "./accuracy/examples.ts";
import { studyMechanisms } from "./accuracy/mechanisms.ts";
import { studyReversals } from "./accuracy/reversals.ts";

const PARTS: Record<string, () => Promise<void>> = {
  mechanisms: studyMechanisms,
  reversals: studyReversals,
  corrections: studyCorrections,
  examples: studyExamples,
};

for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(PARTS)) {
  if (!PARTS[name]) throw new Error(`No part ${name}; expected ${Object.keys(PARTS).join(", ")}`);
  await PARTS[name]();
}
