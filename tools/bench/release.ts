/**
 * deno task bench release [FOLDER] [--cases given,ratios] [--runs 3]
 *
 * Times whole processes of this checkout and of the last release in turns, both as installed. FOLDER
 * holds HASH's examples; the default is the built-in ones. It ends with status 1 where a gain in
 * wall time is less than it should be, or where the number of threads changes an output.
 */
import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { temporaryFolder } from "../../lib/files/scratch.ts";
import { printHeading, printRow } from "../accuracy/tables.ts";
import { CHECKOUT, emptied } from "../checkout.ts";
import { installed, synthetic } from "./support/command.ts";
import { repeatExamples } from "./support/repeat.ts";
import { ARGS, inTurns, type Time, timeOfProcess } from "./support/timer.ts";

const RELEASE = "bae8989";
/** Short runs vary more and cost little, so they are run this many times as often. */
const MORE_IF_SHORT = 5;

/** `prepare` writes the input into a folder, and gives the command's arguments. */
type Case = [title: string, leastGain: number, prepare: (folder: string) => Promise<string[]>];

const { values, positionals: [examples = join(CHECKOUT, "fixtures")] } = parseArgs({
  args: ARGS,
  allowPositionals: true,
  options: { cases: { type: "string" }, runs: { type: "string", default: "3" } },
});

const solve =
  (options: Parameters<typeof synthetic>[1], ...flags: string[]): Case[2] => async (folder) => [
    ...await synthetic(folder, options),
    ...flags,
  ];
const example2 = (repeats: number): Case[2] => (folder) => {
  repeatExamples(resolve(examples), folder, repeats);
  return Promise.resolve(["run", join(folder, "example2.inp"), "--quiet"]);
};

const CASES: Record<string, Case> = {
  given: ["2,000 events, 40 given angles", 1.5, solve({ events: 2000 })],
  ratios: ["800 such, with 15 S/P ratios", 1.25, solve({ events: 800, ratios: 15 })],
  traced: ["2,000 events, 40 traced rays", 1.25, solve({ events: 2000, isTraced: true })],
  likelihood: ["5,000 events, `likelihood`", 1, solve({ events: 5000 }, "--method=likelihood")],
  short: ["Example 2 as it is", 1.5, example2(1)],
  one: ["One event from CSV", 1.5, solve({ events: 1 })],
  // Two threads should take little longer than two processes that have half of the events each.
  threads: ["Example 2, 600 times over: two processes, then two threads", 0.93, example2(600)],
};

const names = values.cases?.split(",") ?? Object.keys(CASES);
const unknown = names.find((name) => !Object.hasOwn(CASES, name));
if (unknown) throw new Error(`No case ${unknown}; expected ${Object.keys(CASES).join(", ")}`);

using folder = temporaryFolder();
const before = installed(folder.path, RELEASE);
const now = installed(folder.path);
const digests = new Set<string>();

/** Notes the digest of what today's command wrote. */
async function timed(command: string, args: string[], threads: number): Promise<Time> {
  using out = temporaryFolder();
  const outputs = args[0] === "run" ? ["--out-dir", out.path] : ["-o", join(out.path, "out.csv")];
  const time = await timeOfProcess([command, ...args, `--threads=${threads}`, ...outputs]);
  const written = Array.from(Deno.readDirSync(out.path), ({ name }) => name).sort();
  if (written.length === 0) throw new Error(`hashfm ${args.join(" ")} wrote nothing`);
  const hash = createHash("sha256");
  for (const name of written) hash.update(Deno.readFileSync(join(out.path, name)));
  if (command === now) digests.add(hash.digest("hex"));
  return time;
}

/** The time of one run's events, where two processes solve all of them at once. */
async function inTwoProcesses(args: string[]): Promise<Time> {
  const [a, b] = await Promise.all([timed(now, args, 1), timed(now, args, 1)]);
  const seconds = Math.max(a.seconds, b.seconds) / 2;
  return { seconds, cpuSeconds: (a.cpuSeconds + b.cpuSeconds) / 2 };
}

const columns = ["Wall", "Processor"].flatMap((kind) => [`${kind}: before, s`, "Now, s", "Gain"]);
printHeading(`Beside ${RELEASE}`, "Case", ...columns, "Least gain", "Same bytes on any threads");
for (const name of names) {
  const [title, leastGain, prepare] = CASES[name];
  const args = await prepare(emptied(join(folder.path, "in")));
  const rounds = Number(values.runs) * (name === "short" || name === "one" ? MORE_IF_SHORT : 1);
  digests.clear();
  const [first, second] = name === "threads"
    ? await inTurns(rounds, () => inTwoProcesses(args), () => timed(now, args, 2))
    : await inTurns(rounds, () => timed(before, args, 1), () => timed(now, args, 1));
  if (name !== "threads") await timed(now, args, 3);
  const figures = (["seconds", "cpuSeconds"] as const)
    .flatMap((kind) => [first[kind], second[kind], first[kind] / second[kind]]);
  const isSame = digests.size === 1;
  printRow(
    title,
    ...figures.map((figure) => figure.toPrecision(3)),
    leastGain,
    isSame ? "yes" : "NO",
  );
  if (first.seconds / second.seconds < leastGain || !isSame) Deno.exitCode = 1;
}
