/**
 * Times whole processes, one after another, on HASH's examples 2 and 3 with their events repeated,
 * and on example 1 with as many synthetic events, which hashfm solves with its default settings.
 * A peer's command runs in a copy of FOLDER, with EXAMPLE set to 1, 2 or 3, and must write its
 * preferred mechanisms to test$EXAMPLE.out. They are checked against hashfm's. A slow peer can be
 * given fewer repeats, as NAME@5=COMMAND. A peer that writes nothing skips that example.
 *
 *     deno task bench peers FOLDER [--repeats 100] [--peer 'NAME=COMMAND']... [--plot FILE.svg]
 */
import { existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { kaganAngle, readMechanisms } from "../../mod.ts";
import { type ListedEvent, listedEvents, pairEvents } from "../../lib/compare/pairs.ts";
import { ANYWHERE } from "../../lib/files/scope.ts";
import { temporaryFolder } from "../../lib/files/scratch.ts";
import { median } from "../../lib/records/quantile.ts";
import { printHeading, printRow } from "../accuracy/tables.ts";
import { installed } from "./support/command.ts";
import { MOST_REPEATS, repeatExamples, synthesizeExample1 } from "./support/repeat.ts";
import { EXAMPLES, rateText, speedFigure, type Timing } from "./support/speed_figure.ts";
import { ARGS, inTurns, type Time, timeOfProcess } from "./support/timer.ts";

/** A quick command is run again for about this long, and its median time counts. */
const ENOUGH_SECONDS = 8;
const MOST_RUNS = 9;

const { values, positionals: [examples] } = parseArgs({
  args: ARGS,
  allowPositionals: true,
  options: {
    repeats: { type: "string", default: "100" },
    peer: { type: "string", multiple: true, default: [] },
    plot: { type: "string" },
  },
});
const repeats = Number(values.repeats);
if (!examples || !(repeats >= 1 && repeats <= MOST_REPEATS)) {
  console.error(`Name a folder of HASH's examples, and 1 to ${MOST_REPEATS} repeats.`);
  Deno.exit(2);
}

using root = temporaryFolder();
const HASHFM = installed(root.path);

async function timeOf(command: string, example: number, cwd: string): Promise<Time> {
  const env = { EXAMPLE: String(example), HASHFM };
  const run = (): Promise<Time> => {
    for (const ending of ["out", "out2"]) {
      rmSync(join(cwd, `test${example}.${ending}`), { force: true });
    }
    return timeOfProcess(["sh", "-c", command], { cwd, env });
  };
  const first = await run();
  const runs = Math.min(MOST_RUNS, Math.floor(ENOUGH_SECONDS / first.seconds));
  return runs > 1 ? (await inTurns(runs, run))[0] : first;
}

function hashfm(threads: number): [string, string] {
  const solve =
    `"$HASHFM" solve synthetic/picks.phase --format csv -o test1.out --threads ${threads}`;
  const run = `"$HASHFM" run example$EXAMPLE.inp --threads ${threads}`;
  const command = `if [ $EXAMPLE = 1 ]; then ${solve}; else ${run}; fi`;
  return [`hashfm, ${threads} thread${threads > 1 ? "s" : ""}`, command];
}

const programs = [
  ...[...new Set([1, 2, navigator.hardwareConcurrency])].map(hashfm),
  ...values.peer.map((peer) => peer.split(/=(.*)/s, 2)),
];
const timings: Timing[] = [];
const columns = ["Events a second", "Relative time an event", "Median angle to hashfm"];
printHeading(
  "Whole processes",
  "Example",
  "Program",
  "Solved",
  "Wall, s",
  "Processor, s",
  ...columns,
);
const ourRuns = new Map<number, { rate: number; solved: ListedEvent[] }>();
for (const [name, command] of programs) {
  const [program, fewer] = name.split("@");
  using folder = temporaryFolder();
  const { events } = repeatExamples(resolve(examples), folder.path, Number(fewer ?? repeats));
  await synthesizeExample1(folder.path, events);
  for (const example of Object.keys(EXAMPLES).map(Number)) {
    const { seconds, cpuSeconds } = await timeOf(command, example, folder.path);
    const output = join(folder.path, `test${example}.out`);
    if (!existsSync(output)) continue;
    const timing = { program, example, events, seconds };
    const solved = await listedEvents(readMechanisms(output, { scope: ANYWHERE }));
    const ours = ourRuns.get(example) ?? { rate: events / seconds, solved };
    ourRuns.set(example, ours);
    const angles = pairEvents(ours.solved, solved, 0).map(([a, b]) =>
      kaganAngle(a.solutions[0], b.solutions[0])
    );
    printRow(
      `${example}, ${EXAMPLES[example]}`,
      program,
      solved.length,
      seconds.toFixed(2),
      cpuSeconds.toFixed(2),
      rateText(timing),
      (ours.rate * seconds / events).toPrecision(3),
      angles.length > 0 ? `${median(angles).toFixed(1)}°` : "no pairs",
    );
    timings.push(timing);
  }
}
if (values.plot) Deno.writeTextFileSync(values.plot, speedFigure(timings));
