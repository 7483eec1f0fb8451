import { ClosedPipe, HashfmError, UsageError } from "../records/errors.ts";
import { didYouMean } from "../records/suggest.ts";
import { VERSION } from "../version.ts";
import { Arguments, type Command } from "./command.ts";
import { commandHelp, helpRows } from "./help.ts";
import { print, say, sayError, speakOf, wrapped } from "./terminal.ts";

/** As shells count them: 128 and the signal's number. */
const STATUSES: Partial<Record<Deno.Signal, number>> = Deno.build.os === "windows"
  ? { SIGINT: 130 }
  : { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Does work that Ctrl-C, a scheduler or a closed terminal may end. It must clean up on abort. */
async function interruptibly(
  work: (signal: AbortSignal) => Promise<number>,
): Promise<number> {
  const controller = new AbortController();
  using listeners = new DisposableStack();
  for (const [signal, status] of Object.entries(STATUSES) as [Deno.Signal, number][]) {
    const stop = (): void => {
      controller.abort();
      sayError("Interrupted; unfinished outputs were discarded");
      Deno.exit(status);
    };
    Deno.addSignalListener(signal, stop);
    listeners.defer(() => Deno.removeSignalListener(signal, stop));
  }
  return await work(controller.signal);
}

const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** A command's code is loaded only when it is run. */
export const COMMANDS: Record<string, { summary: string; load(): Promise<{ COMMAND: Command }> }> =
  {
    example: {
      summary: "write the files of a built-in example, and solve it",
      load: () => import("./example.ts"),
    },
    run: { summary: "run a HASH or SKHASH control file", load: () => import("./run.ts") },
    measure: {
      summary: "read first motions and S/P ratios from seismograms",
      load: () => import("./measure.ts"),
    },
    solve: { summary: "solve the events in files of picks", load: () => import("./solve.ts") },
    select: {
      summary: "choose among saved results, or convert them",
      load: () => import("./select.ts"),
    },
    plot: {
      summary: "draw a map, a section or another figure of saved results",
      load: () => import("./plot.ts"),
    },
    verify: {
      summary: "check that the five examples still give their stored results",
      load: () => import("./verify.ts"),
    },
    compare: {
      summary: "measure how far the mechanisms of two catalogues differ",
      load: () => import("./compare.ts"),
    },
    stations: {
      summary: "find reversed sensors, S/P corrections and a network's noise",
      load: () => import("./stations.ts"),
    },
    synth: {
      summary: "make a synthetic catalogue whose true mechanisms are known",
      load: () => import("./synth.ts"),
    },
    merge: {
      summary: "join the parts of a run that was split with --shard",
      load: () => import("./merge.ts"),
    },
    kernel: { summary: "register the Jupyter kernel", load: () => import("./kernel.ts") },
  };

function overview(): string {
  return [
    wrapped(`hashfm ${VERSION}: earthquake focal mechanisms from P first motions and S/P ratios`),
    "Usage: hashfm COMMAND [options]",
    `Commands:\n${
      helpRows(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))
    }`,
    "Examples:\n  hashfm example 2 --report report.html\n  hashfm solve picks.xml -o mechanisms.csv",
    wrapped(
      "Type hashfm COMMAND --help for the options of a command, or hashfm --version for the version.",
    ),
  ].join("\n\n");
}

function unknownCommand(name: string): UsageError {
  const hint = /[./\\]/.test(name)
    ? " A control file is for hashfm run, and picks are for hashfm solve."
    : didYouMean(name, [...Object.keys(COMMANDS), "--help", "--version"]) ||
      (name.startsWith("-") ? " Options come after the command." : "");
  return new UsageError(`Unknown command ${name}.${hint}`);
}

async function dispatch([name, ...rest]: string[]): Promise<number> {
  if (name === "help" && rest.length > 0) return dispatch([rest[0], "--help"]);
  if (name === undefined || ["help", "--help", "-h", "--version", "-V"].includes(name)) {
    print(name === "--version" || name === "-V" ? `hashfm ${VERSION}` : overview());
    return name === undefined ? BAD_USAGE : 0;
  }
  if (!Object.hasOwn(COMMANDS, name)) throw unknownCommand(name);
  const { COMMAND: command } = await COMMANDS[name].load();
  const flags = Object.assign({ help: { short: "h", help: "" } }, ...Object.values(command.flags));
  speakOf(flags);
  const args = new Arguments(rest, flags);
  const [least, most] = command.operands;
  if (args.has("help")) {
    print(commandHelp(name, command));
    return 0;
  }
  if (args.operands.length >= least && args.operands.length <= most) {
    return interruptibly((signal) => command.run(args, signal));
  }
  const problem = args.operands.length < least
    ? "An argument is missing"
    : `Unexpected argument ${args.operands[most]}`;
  throw new UsageError(`${problem}. Usage: hashfm ${name} ${command.usage}`);
}

/** Runs a command line, and gives its exit status: 0 done, 1 bad input, 2 bad usage. */
export async function main(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    if (error instanceof ClosedPipe) return 0;
    if (!(error instanceof HashfmError)) throw error;
    sayError(error.message);
    if (!(error instanceof UsageError)) return BAD_INPUT;
    say(`See hashfm ${Object.hasOwn(COMMANDS, args[0]) ? `${args[0]} ` : ""}--help.`);
    return BAD_USAGE;
  }
}
