/**
 * Times whole processes, one after another, on HASH's examples 2 and 3 with their events repeated,
 * and on example 1 with as many synthetic events, which hashfm solves with its default settings.
 * A peer's command runs in a copy of FOLDER, with EXAMPLE set to 1, 2 or 3, and must write its
 * preferred mechanisms to test$EXAMPLE.out. They are checked against hashfm's. A slow peer can be
 * given fewer repeats, as NAME@5=COMMAND.
 *
 *     deno task bench:peers FOLDER [--repeats 100] [--peer 'NAME=COMMAND']... [--plot FILE.svg]
 */
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { kaganAngle, readMechanisms } from "../mod.ts";
import { type ListedEvent, listedEvents, pairEvents } from "../lib/compare/pairs.ts";
import { ANYWHERE } from "../lib/files/scope.ts";
import { temporaryFolder } from "../lib/files/scratch.ts";
import { median } from "../lib/records/quantile.ts";
import { CHECKOUT, PERMISSIONS } from "./checkout.ts";
import { EXAMPLES, rateText, speedFigure, type Timing } from "./peers/figure.ts";
import { MOST_REPEATS, repeatExamples, synthesizeExample1 } from "./peers/repeat.ts";

/** A command is run again until it has taken this long in all, and its median time counts. */
const ENOUGH_SECONDS = 8;
const MOST_RUNS = 9;

const { values, positionals: [examples] } = parseArgs({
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

function secondsOf(command: string, example: number, cwd: string): number {
  const env = { EXAMPLE: String(example), DENO: Deno.execPath(), CLI: join(CHECKOUT, "cli.ts") };
  const times: number[] = [];
  while (times.length < MOST_RUNS && times.reduce((sum, time) => sum + time, 0) < ENOUGH_SECONDS) {
    for (const ending of ["out", "out2"]) {
      rmSync(join(cwd, `test${example}.${ending}`), { force: true });
    }
    const start = performance.now();
    const { success, stderr } = new Deno.Command("sh", {
      args: ["-c", command],
      cwd,
      env,
      stdout: "null",
    }).outputSync();
    times.push((performance.now() - start) / 1000);
    if (!success) throw new Error(`${command} failed:\n${new TextDecoder().decode(stderr)}`);
  }
  return median(times);
}

function hashfm(threads: number): [string, string] {
  const start = `"$DENO" run --quiet ${PERMISSIONS.join(" ")} "$CLI"`;
  const solve =
    `${start} solve synthetic/picks.phase --format csv -o test1.out --threads ${threads}`;
  const run = `${start} run example$EXAMPLE.inp --threads ${threads}`;
  const command = `if [ $EXAMPLE = 1 ]; then ${solve}; else ${run}; fi`;
  return [`hashfm, ${threads} thread${threads > 1 ? "s" : ""}`, command];
}

const programs = [
  ...[...new Set([1, 2, navigator.hardwareConcurrency])].map(hashfm),
  ...values.peer.map((peer) => peer.split(/=(.*)/s, 2)),
];
const timings: Timing[] = [];
console.log(
  "| Example | Program | Solved | Seconds | Events a second | Relative time an event | Median angle to hashfm |",
);
console.log("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
const ourRuns = new Map<number, { rate: number; solved: ListedEvent[] }>();
for (const [name, command] of programs) {
  const [program, fewer] = name.split("@");
  using folder = temporaryFolder();
  const { events } = repeatExamples(resolve(examples), folder.path, Number(fewer ?? repeats));
  await synthesizeExample1(folder.path, events);
  for (const example of Object.keys(EXAMPLES).map(Number)) {
    const seconds = secondsOf(command, example, folder.path);
    const timing = { program, example, events, seconds };
    const solved = await listedEvents(
      readMechanisms(join(folder.path, `test${example}.out`), { scope: ANYWHERE }),
    );
    const ours = ourRuns.get(example) ?? { rate: events / seconds, solved };
    ourRuns.set(example, ours);
    const angles = pairEvents(ours.solved, solved, 0).map(([a, b]) =>
      kaganAngle(a.solutions[0], b.solutions[0])
    );
    const cells = [
      `${example}, ${EXAMPLES[example]}`,
      program,
      solved.length,
      seconds.toFixed(2),
      rateText(timing),
      (ours.rate * seconds / events).toPrecision(3),
      angles.length > 0 ? `${median(angles).toFixed(1)}°` : "no pairs",
    ];
    console.log(`| ${cells.join(" | ")} |`);
    timings.push(timing);
  }
}
if (values.plot) Deno.writeTextFileSync(values.plot, speedFigure(timings));
