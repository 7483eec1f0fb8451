// deno task bench likelihood [given|ratios|traced]...
// Times the method `likelihood` against the default method of today and of release 1.0.0, as whole
// processes on one thread. It ends with status 1 where a limit below is missed.

import { join } from "node:path";
import { temporaryFolder } from "../../lib/files/scratch.ts";
import { printHeading, printRow } from "../accuracy/tables.ts";
import { installed, synthetic } from "./support/command.ts";
import { ARGS, inTurns, timeOfProcess } from "./support/timer.ts";

const EVENTS = 5000;
const MOST_COST_OF_LEARNING = 3;
const CASES = {
  given: { leastGain: 6 },
  ratios: { leastGain: 8, ratios: 15 },
  traced: { leastGain: 2, isTraced: true },
};
const METHODS = [[], ["--method=likelihood"], ["--method=likelihood", "--learn"]];

using folder = temporaryFolder();
const hashfm = installed(folder.path);
const release = installed(folder.path, "cb48091");
const columns = ["Default of 1.0.0, s", "Default, s", "`likelihood`, s", "With `--learn`, s"];
printHeading(`${EVENTS} events of 40 polarities, one thread`, "Case", ...columns);
for (const [name, { leastGain, ...options }] of Object.entries(CASES)) {
  if (ARGS.length > 0 && !ARGS.includes(name)) continue;
  const solve = await synthetic(join(folder.path, name), { events: EVENTS, ...options });
  const args = [...solve, "--threads=1", "-o", join(folder.path, "mechanisms.csv")];
  // The release takes so long that one run is steady enough.
  const first = await timeOfProcess([release, ...args]);
  const times = await inTurns(
    3,
    ...METHODS.map((flags) => () => timeOfProcess([hashfm, ...args, ...flags])),
  );
  printRow(name, ...[first, ...times].map(({ seconds }) => seconds.toFixed(2)));
  const [, plain, learning] = times.map(({ seconds }) => seconds);
  if (first.seconds / plain < leastGain || learning / plain > MOST_COST_OF_LEARNING) {
    Deno.exitCode = 1;
  }
}
