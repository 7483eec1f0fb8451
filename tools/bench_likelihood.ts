// deno task bench:likelihood [given|ratios|traced]...
// Times the method `likelihood` against the default `solve` of release 1.0.0, which it takes from
// git. Each time is that of the whole process on one thread. It ends with status 1 where a limit
// below is missed.

import { join } from "node:path";
import { median } from "../lib/records/quantile.ts";
import { createScope, writeSyntheticCatalog } from "../mod.ts";
import { printHeading, printRow } from "./accuracy/tables.ts";
import { CHECKOUT, run } from "./checkout.ts";

const RELEASE = "cb48091";
const EVENTS = 5000;
const POLARITIES = 40;
/** Of the quick runs. The release takes so long that one run is steady enough. */
const REPEATS = 3;
const MOST_COST_OF_LEARNING = 3;

interface Case {
  title: string;
  ratios: number;
  leastGain: number;
  /** `at` gives the path of a file of the catalogue. */
  flags(at: (name: string) => string): string[];
}

const CASES: Record<string, Case> = {
  given: { title: "Given angles", ratios: 0, leastGain: 6, flags: () => [] },
  ratios: {
    title: "Given angles and 15 S/P ratios",
    ratios: 15,
    leastGain: 8,
    flags: (at) => ["--amplitudes", at("amplitudes.csv")],
  },
  traced: {
    title: "Rays traced in five models",
    ratios: 0,
    leastGain: 2,
    flags: (at) => [
      ...["--catalog", at("catalog.csv"), "--stations", at("stations.csv")],
      ...[1, 2, 3, 4, 5].flatMap((model) => ["--model", at(`crust${model}.vz`)]),
    ],
  },
};

const folder = Deno.makeTempDirSync({ prefix: "hashfm-likelihood-" });
const release = join(folder, "release");

function secondsOf(checkout: string, args: string[]): number {
  const start = performance.now();
  run(Deno.execPath(), "run", "--quiet", "--allow-all", join(checkout, "cli.ts"), ...args);
  return (performance.now() - start) / 1000;
}

async function meetsLimits(name: string): Promise<boolean> {
  const { title, ratios, leastGain, flags } = CASES[name];
  await writeSyntheticCatalog(join(folder, name), {
    scope: createScope({ read: [folder], write: [folder] }),
    events: EVENTS,
    picks: POLARITIES,
    ratios,
  });
  const at = (file: string): string => join(folder, name, file);
  const solve = ["solve", at("picks.csv"), ...flags(at), "--threads", "1", "--quiet"]
    .concat("-o", join(folder, "mechanisms.csv"));
  const usual = (...more: string[]): number =>
    median(Array.from({ length: REPEATS }, () => secondsOf(CHECKOUT, [...solve, ...more])));
  const before = secondsOf(release, solve);
  const plain = usual("--method", "likelihood");
  const learning = usual("--method", "likelihood", "--learn");
  const cells = [before, plain, before / plain, learning, learning / plain];
  printRow(title, ...cells.map((cell) => cell.toFixed(2)));
  return before / plain >= leastGain && learning / plain <= MOST_COST_OF_LEARNING;
}

try {
  const names = Deno.args.length > 0 ? Deno.args : Object.keys(CASES);
  const unknown = names.find((name) => !Object.hasOwn(CASES, name));
  if (unknown) throw new Error(`No case ${unknown}; expected ${Object.keys(CASES).join(", ")}`);
  Deno.mkdirSync(release);
  run("git", "archive", "--output", join(folder, "release.tar"), RELEASE);
  run("tar", "-xf", join(folder, "release.tar"), "-C", release);
  // A first start compiles the source, which is no part of the time that a user sees.
  for (const checkout of [release, CHECKOUT]) secondsOf(checkout, ["solve", "--help"]);
  const columns = ["1.0.0, s", "`likelihood`, s", "Times as fast", "`--learn`, s", "Times as long"];
  printHeading(`${EVENTS} events of ${POLARITIES} polarities, one thread`, "Case", ...columns);
  for (const name of names) if (!await meetsLimits(name)) Deno.exitCode = 1;
} finally {
  Deno.removeSync(folder, { recursive: true });
}
