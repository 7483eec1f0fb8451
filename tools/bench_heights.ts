// deno task bench:heights [EVENTS]
// Times the command on flat rays and on rays to the sensors' heights, and in models of 5,000 points.
// It ends with status 1 where heights cost more than the limits below.

import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeSyntheticCatalog } from "../lib/api/synthetic.ts";
import { Random } from "../lib/rays/random.ts";
import { LIMITS } from "../lib/records/limits.ts";
import { median } from "../lib/records/quantile.ts";
import { createScope } from "../mod.ts";
import { printHeading, printRow } from "./accuracy/tables.ts";

const EVENTS = Number(Deno.args[0] ?? 5000);
const SENSORS = 500;
const REPEATS = 3;
const MOST_RATIO = 1.3;
const MOST_MEGABYTES = 400;
const MEASURED = fileURLToPath(new URL("scale/measured.ts", import.meta.url));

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

interface Cost {
  cpuSeconds: number;
  peakMegabytes: number;
}

const folder = Deno.makeTempDirSync({ prefix: "hashfm-heights-" });
const scope = createScope({ read: [folder], write: [folder] });

/** Writes a catalogue, and gives what solves it with a datum, in its own models or in others. */
async function catalogSolver(
  name: string,
  options: object,
): Promise<(datum: string, models?: string[]) => Cost> {
  const { files } = await writeSyntheticCatalog(join(folder, name), {
    scope,
    stationCount: SENSORS,
    ...options,
  });
  return (datum, models = files.models!): Cost => {
    const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), {
      args: [
        ...["run", "--quiet", "--allow-all", MEASURED, "solve", files.picks, "--quiet"],
        ...["--catalog", files.catalog!, "--stations", files.stations!, "--datum", datum],
        ...models.flatMap((model) => ["--model", model]),
        ...["--max-azimuthal-gap", "360", "--max-takeoff-gap", "90"],
        ...["--threads", "1", "-o", join(folder, "mechanisms.csv")],
      ],
    }).outputSync();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
    return JSON.parse(new TextDecoder().decode(stdout));
  };
}

async function compareWithFlat(): Promise<boolean> {
  const title = `${EVENTS} events of 30 polarities, ${SENSORS} sensors, five models, one thread`;
  printHeading(title, "Network", "Flat, CPU s", "Heights, CPU s", "Ratio", "Peak MB");
  let isWithinLimits = true;
  for (const [name, options] of Object.entries(NETWORKS)) {
    const solve = await catalogSolver(name, { ...options, events: EVENTS });
    const pairs = Array.from({ length: REPEATS }, () => [solve("flat"), solve("0")]);
    const seconds = (side: number): number => median(pairs.map((pair) => pair[side].cpuSeconds));
    const ratio = seconds(1) / seconds(0);
    const megabytes = Math.max(...pairs.map(([, heights]) => heights.peakMegabytes));
    printRow(
      name,
      ...[seconds(0), seconds(1), ratio].map((x) => x.toFixed(2)),
      Math.round(megabytes),
    );
    isWithinLimits &&= ratio <= MOST_RATIO && megabytes < MOST_MEGABYTES;
  }
  return isWithinLimits;
}

async function timeLongModels(): Promise<void> {
  const random = new Random("well log");
  const solve = await catalogSolver("three", { ...NETWORKS["Mountains, 100 km"], events: 3 });
  const title = `Three events in a model of ${LIMITS.modelPoints} points`;
  printHeading(title, "Model", "Flat, CPU s", "Heights, CPU s", "Peak MB");
  for (const [name, noise] of [["Smooth", 0], ["With 3 % noise", 0.03]] as const) {
    const lines = Array.from({ length: LIMITS.modelPoints }, (_, index) => {
      const depthKm = 60 * index / LIMITS.modelPoints;
      const velocity = (4 + depthKm / 15) * (1 + noise * random.normal());
      return `${depthKm.toFixed(3)} ${velocity.toFixed(5)}\n`;
    });
    const model = join(folder, "long.vz");
    Deno.writeTextFileSync(model, lines.join(""));
    const costs = [solve("flat", [model]), solve("0", [model])];
    const megabytes = Math.max(...costs.map(({ peakMegabytes }) => peakMegabytes));
    printRow(name, ...costs.map(({ cpuSeconds }) => cpuSeconds.toFixed(1)), Math.round(megabytes));
  }
}

try {
  if (!await compareWithFlat()) Deno.exitCode = 1;
  await timeLongModels();
} finally {
  Deno.removeSync(folder, { recursive: true });
}
