// Solves a file of picks with given angles, and keeps the events of grade A and B.
// The output's ending chooses its format.
//   deno run --allow-read=PICKS --allow-write=OUTPUT best_events.ts PICKS OUTPUT

import { createScope, solveFiles, writeResults } from "@hashfm/hashfm";

const [picks, output] = Deno.args;
const scope = createScope({ read: [picks], write: [output] });
const run = solveFiles({ picks }, { scope });

async function* best() {
  for await (const result of run) if ("AB".includes(result.grade)) yield result;
}
await writeResults(output, best(), { scope });

const { events, grades, rejected } = run.summary;
console.log(`Kept ${grades.A + grades.B} of ${events} events. Not solved:`, rejected);
