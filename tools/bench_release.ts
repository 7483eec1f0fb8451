/**
 * Times whole processes of this checkout and of release 1.0.0, which it takes from git, in turns.
 * FOLDER holds HASH's examples; the default is the built-in ones. It ends with status 1 where a gain
 * is less than it should be, or where the number of threads changes an output.
 *
 *     deno task bench:release [FOLDER] [--cases given,ratios] [--runs 3]
 */
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { createScope, writeSyntheticCatalog } from "../mod.ts";
import { temporaryFolder } from "../lib/files/scratch.ts";
import { median } from "../lib/records/quantile.ts";
import { CHECKOUT, emptied, PERMISSIONS, run } from "./checkout.ts";
import { repeatExamples } from "./peers/repeat.ts";

const RELEASE = "cb48091";
/** Times differ by this much from run to run, so a gain of 1 is held only to within it. */
const NO_SLOWER = 0.95;

/** A run of the command, but for where its outputs go. */
interface Command {
  checkout: string;
  threads: number;
  args: string[];
}

interface Case {
  title: string;
  leastGain: number;
  /** Writes the input into a folder, and gives the command's arguments. */
  prepare(folder: string): string[] | Promise<string[]>;
  /** Whether two threads are timed against one, and not this checkout against the release. */
  ofThreads?: boolean;
}

const { values, positionals: [examples = join(CHECKOUT, "fixtures")] } = parseArgs({
  allowPositionals: true,
  options: { cases: { type: "string" }, runs: { type: "string", default: "3" } },
});

function synthetic(events: number, ratios: number, isTraced = false): Case["prepare"] {
  return async (folder) => {
    const scope = createScope({ read: [folder], write: [folder] });
    await writeSyntheticCatalog(folder, { scope, events, picks: 40, ratios });
    const at = (name: string): string => join(folder, name);
    const args = ["solve", at("picks.csv"), "--catalog", at("catalog.csv")];
    if (ratios > 0) args.push("--amplitudes", at("amplitudes.csv"));
    const models = [1, 2, 3, 4, 5].flatMap((model) => ["--model", at(`crust${model}.vz`)]);
    return isTraced ? [...args, "--stations", at("stations.csv"), ...models] : args;
  };
}

function example(number: number, repeats: number): Case["prepare"] {
  return (folder) => {
    repeatExamples(resolve(examples), folder, repeats);
    return ["run", join(folder, `example${number}.inp`)];
  };
}

const CASES: Record<string, Case> = {
  given: { title: "4,000 events, 40 given angles", leastGain: 1.5, prepare: synthetic(4000, 0) },
  ratios: { title: "1,500 such, with 15 S/P ratios", leastGain: 2, prepare: synthetic(1500, 15) },
  traced: {
    title: "4,000 events, 40 traced rays",
    leastGain: NO_SLOWER,
    prepare: synthetic(4000, 0, true),
  },
  example2: { title: "Example 2, 100 times over", leastGain: NO_SLOWER, prepare: example(2, 100) },
  example3: { title: "Example 3, 100 times over", leastGain: NO_SLOWER, prepare: example(3, 100) },
  short: { title: "Example 2 as it is", leastGain: NO_SLOWER, prepare: example(2, 1) },
  threads: {
    title: "Example 2, 800 times over: one thread, then two",
    leastGain: 1.8,
    prepare: example(2, 800),
    ofThreads: true,
  },
};

async function runInto(out: string, { checkout, threads, args }: Command): Promise<void> {
  const outputs = args[0] === "run" ? ["--out-dir", out] : ["-o", join(out, "mechanisms.csv")];
  const program = ["run", "--quiet", ...PERMISSIONS, join(checkout, "cli.ts")];
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: [...program, ...args, "--quiet", "--threads", String(threads), ...outputs],
  }).spawn().status;
  if (!success) throw new Error(`hashfm ${args.join(" ")} failed`);
}

/** Runs a command once for each folder, side by side. Emptying them is no part of the time. */
async function secondsOf(command: Command, ...outs: string[]): Promise<number> {
  outs.forEach(emptied);
  const start = performance.now();
  await Promise.all(outs.map((out) => runInto(out, command)));
  return (performance.now() - start) / 1000;
}

function printRow(title: string, before: number, after: number, ...rest: string[]): void {
  const figures = [before, after, before / after].map((figure) => figure.toFixed(2));
  console.log(`| ${[title, ...figures, ...rest].join(" | ")} |`);
}

async function digestOf(folder: string): Promise<string> {
  const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
  if (names.length === 0) throw new Error(`The run wrote nothing into ${folder}`);
  const hash = createHash("sha256");
  for (const name of names) {
    for await (const bytes of createReadStream(join(folder, name))) hash.update(bytes);
  }
  return hash.digest("hex");
}

/** Prints a case's row, and says whether it passes. */
async function measure(
  { title, leastGain, prepare, ofThreads }: Case,
  release: string,
): Promise<boolean> {
  using folder = temporaryFolder();
  const out = join(folder.path, "out");
  const args = await prepare(emptied(join(folder.path, "in")));
  const today = (threads: number): Command => ({ checkout: CHECKOUT, threads, args });
  const commands = ofThreads
    ? [today(1), today(2)]
    : [{ ...today(1), checkout: release }, today(1)];
  const times: number[][] = [[], [], []];
  const digests = new Set<string>();
  for (let round = 0; round < Number(values.runs); round++) {
    for (const [side, command] of commands.entries()) {
      times[side].push(await secondsOf(command, out));
      if (command.checkout === CHECKOUT) digests.add(await digestOf(out));
    }
    if (ofThreads) times[2].push(await secondsOf(today(1), out, `${out}2`) / 2);
  }
  for (const threads of ofThreads ? [] : [2, 5]) {
    await secondsOf(today(threads), out);
    digests.add(await digestOf(out));
  }
  const before = median(times[0]);
  const after = median(times[1]);
  printRow(title, before, after, String(leastGain), digests.size === 1 ? "yes" : "NO");
  // No threads can gain more than this, which is what the machine's two cores give.
  if (ofThreads) {
    printRow(
      "The same: one process, then half the time of two at once",
      before,
      median(times[2]),
      "",
      "",
    );
  }
  return before / after >= leastGain && digests.size === 1;
}

const names = values.cases?.split(",") ?? Object.keys(CASES);
const unknown = names.find((name) => !Object.hasOwn(CASES, name));
if (unknown) throw new Error(`No case ${unknown}; expected ${Object.keys(CASES).join(", ")}`);

using source = temporaryFolder();
const archive = join(source.path, "release.tar");
run("git", "archive", "--output", archive, RELEASE);
run("tar", "-xf", archive, "-C", source.path);
// Deno compiles a module when it first meets it, which a user waits for only once.
for (const checkout of [source.path, CHECKOUT]) {
  const args = ["run", join(checkout, "fixtures", "example2.inp")];
  await secondsOf({ checkout, threads: 2, args }, join(source.path, "out"));
}
console.log(
  "| Case | Baseline, s | Now, s | Times as fast | At least | Same bytes on any threads |",
);
console.log("| --- | --: | --: | --: | --: | --- |");
for (const name of names) if (!await measure(CASES[name], source.path)) Deno.exitCode = 1;
