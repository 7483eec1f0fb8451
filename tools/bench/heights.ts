// deno task bench heights [EVENTS]
// Times the command on flat rays and on rays to the sensors' heights, and in models of 5,000 points.
// It ends with status 1 where heights cost more than the limits below.

import { join } from "node:path";
import { temporaryFolder } from "../../lib/files/scratch.ts";
import { Random } from "../../lib/rays/random.ts";
import { LIMITS } from "../../lib/records/limits.ts";
import { printHeading, printRow } from "../accuracy/tables.ts";
import { installed, synthetic } from "./support/command.ts";
import { ARGS, inTurns, timeOfProcess } from "./support/timer.ts";

const EVENTS = Number(ARGS[0] ?? 5000);
const SENSORS = 500;
const REPEATS = 3;
const MOST_RATIO = 1.3;
const MOST_MEGABYTES = 400;

const NETWORKS = {
  "Mountains, 100 km": { topographyM: 3000, boreholeShare: 1, boreholeDepthM: 500 },
  "Volcano with wells, 12 km": {
    topographyM: 3000,
    boreholeShare: 1,
    boreholeDepthM: 3000,
    networkRadiusKm: 12,
    minDepthKm: 1,
    maxDepthKm: 5,
    verticalErrorKm: 0.3,
  },
};

using folder = temporaryFolder();
const hashfm = installed(folder.path);

function catalog(name: string, options: object): Promise<string[]> {
  const usual = { stationCount: SENSORS, picks: 30, isTraced: true };
  return synthetic(join(folder.path, name), { ...usual, ...options });
}

/** Prints a row, and says whether it is within the limits. */
async function compared(name: string, solve: string[], repeats: number): Promise<boolean> {
  const command = [hashfm, ...solve, "--threads=1", "-o", join(folder.path, "mechanisms.csv")]
    .concat("--max-azimuthal-gap=360", "--max-takeoff-gap=90", "--datum");
  const [flat, heights] = await inTurns(
    repeats,
    ...["flat", "0"].map((datum) => () => timeOfProcess([...command, datum])),
  );
  const ratio = heights.cpuSeconds / flat.cpuSeconds;
  const megabytes = Math.max(flat.megabytes, heights.megabytes);
  printRow(
    name,
    ...[flat.cpuSeconds, heights.cpuSeconds, ratio].map((x) => x.toFixed(2)),
    megabytes.toFixed(),
  );
  return ratio <= MOST_RATIO && megabytes < MOST_MEGABYTES;
}

const columns = ["Flat, CPU s", "Heights, CPU s", "Ratio", "Peak MB"];
const title = `${EVENTS} events of 30 polarities, ${SENSORS} sensors, five models, one thread`;
printHeading(title, "Network", ...columns);
for (const [name, options] of Object.entries(NETWORKS)) {
  const solve = await catalog(name, { ...options, events: EVENTS });
  if (!await compared(name, solve, REPEATS)) Deno.exitCode = 1;
}

const random = new Random("well log");
const three = await catalog("three", { ...NETWORKS["Mountains, 100 km"], events: 3 });
printHeading(`Three events in a model of ${LIMITS.modelPoints} points`, "Model", ...columns);
for (const [name, noise] of [["Smooth", 0], ["With 3 % noise", 0.03]] as const) {
  const lines = Array.from({ length: LIMITS.modelPoints }, (_, index) => {
    const depthKm = 60 * index / LIMITS.modelPoints;
    const velocity = (4 + depthKm / 15) * (1 + noise * random.normal());
    return `${depthKm.toFixed(3)} ${velocity.toFixed(5)}\n`;
  });
  const model = join(folder.path, "long.vz");
  Deno.writeTextFileSync(model, lines.join(""));
  await compared(name, [...three.slice(0, three.indexOf("--model") + 1), model], 1);
}
