// The timer of all benchmarks. Timing a process needs bash and GNU time.

import { join } from "node:path";
import { cpuUsage } from "node:process";
import { temporaryFolder } from "../../../lib/files/scratch.ts";
import { median } from "../../../lib/records/quantile.ts";

// Deno would otherwise look for a newer version of itself while it is timed.
Deno.env.set("DENO_NO_UPDATE_CHECK", "1");

/** What follows the benchmark's name on the command line. */
export const ARGS: string[] = Deno.args.slice(1);

/** Processor time is summed over the threads, and other work on the machine changes it less. */
export interface Time {
  seconds: number;
  cpuSeconds: number;
}

/** The function that it gives tells the time since this call. */
export function startTimer(): () => Time {
  const usage = cpuUsage();
  const start = performance.now();
  return () => {
    const seconds = (performance.now() - start) / 1000;
    const { user, system } = cpuUsage(usage);
    return { seconds, cpuSeconds: (user + system) / 1e6 };
  };
}

export async function timeOf(work: () => unknown): Promise<Time> {
  const elapsed = startTimer();
  await work();
  return elapsed();
}

/** GNU time knows the peak memory, and bash the processor time to a millisecond. */
const WATCH = 'command time -f %M -o "$0" "$@" >/dev/null && times';

/** Runs a program to its end. It throws if the program fails. */
export async function timeOfProcess(
  command: string[],
  options: Pick<Deno.CommandOptions, "cwd" | "env"> = {},
): Promise<Time & { megabytes: number }> {
  using folder = temporaryFolder();
  const peak = join(folder.path, "peak");
  const elapsed = startTimer();
  const args = ["-c", WATCH, peak, ...command];
  const { success, stdout, stderr } = await new Deno.Command("bash", { ...options, args }).output();
  const { seconds } = elapsed();
  const decoder = new TextDecoder();
  if (!success) throw new Error(`${command.join(" ")} failed:\n${decoder.decode(stderr)}`);
  // The last two times are those of bash's children, in user mode and in system mode.
  const [user, system] = [...decoder.decode(stdout).matchAll(/(\d+)m(\d+)\D(\d+)s/g)].slice(-2)
    .map(([, minutes, whole, part]) => 60 * Number(minutes) + Number(`${whole}.${part}`));
  const megabytes = Number(Deno.readTextFileSync(peak)) * 1024 / 1e6;
  return { seconds, cpuSeconds: user + system, megabytes };
}

/** Takes the measures in turns, so that all meet the same load. Gives the medians of each. */
export async function inTurns<Figures extends Time>(
  rounds: number,
  ...measures: (() => Promise<Figures>)[]
): Promise<Figures[]> {
  const taken = measures.map((): Figures[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measures.entries()) taken[index].push(await measure());
  }
  return taken.map((all) => {
    const medians = { ...all[0] };
    for (const name in medians) {
      medians[name] = median(all.map((figures) => figures[name] as number)) as never;
    }
    return medians;
  });
}
