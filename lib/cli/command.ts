import { parseArgs } from "node:util";
import { parseNumber } from "../formats/fields/columns.ts";
import { UsageError } from "../records/errors.ts";
import { didYouMean } from "../records/suggest.ts";

export interface Flag {
  /** What help calls its value, such as FILE. A flag without one is a switch. */
  value?: string;
  short?: string;
  /** Whether it may be given more than once. */
  repeats?: boolean;
  help: string;
}

export type Flags = Record<string, Flag>;

/** What each file of this folder that is named for a command exports as `COMMAND`. */
export interface Command {
  /** What follows the command's name: "CONTROL [options]". */
  usage: string;
  about: string;
  examples: string[];
  /** The least and most arguments that are not flags. */
  operands: [least: number, most: number];
  /** By the heading that help shows them under. */
  flags: Record<string, Flags>;
  /** Gives the exit status. `signal` aborts at Ctrl-C, just before the program ends. */
  run(args: Arguments, signal: AbortSignal): Promise<number>;
}

/** HASH's users know the settings by these names. */
const HASH_NAMES = new Map(Object.entries({
  npolmin: "min-polarities",
  max_agap: "max-azimuthal-gap",
  max_pgap: "max-takeoff-gap",
  dang: "grid",
  nmc: "trials",
  maxout: "max-listed",
  badfrac: "bad-polarities",
  qbadfrac: "ratio-noise",
  ratmin: "min-signal-to-noise",
  delmax: "max-distance",
  cangle: "cluster-angle",
  prob_max: "min-probability",
}));

function unknownOption(typed: string, flags: Flags): UsageError {
  const name = typed.replace(/^-+|=.*/g, "");
  const known = Object.keys(flags).map((flag) => `--${flag}`);
  if (name.startsWith("allow-")) {
    return new UsageError(
      `${typed} is an option of Deno, not of hashfm. It goes before the program: deno run ${typed} cli.ts …`,
    );
  }
  const meant = HASH_NAMES.get(name.replace("-", "_")) ?? name;
  return new UsageError(`Unknown option ${typed}.${didYouMean(`--${meant}`, known)}`);
}

/** A command line, checked against the command's flags. */
export class Arguments {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(args: string[], flags: Flags) {
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { value, short }]) => [
        name,
        { type: value ? "string" as const : "boolean" as const, ...short && { short } },
      ]),
    );
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.operands.push(token.value);
      if (token.kind !== "option") continue;
      // `-output` would otherwise pass as `-o utput`.
      const typed = args[token.index];
      const isLong = Object.hasOwn(flags, typed.slice(1));
      if (isLong || !Object.hasOwn(flags, token.name)) throw unknownOption(typed, flags);
      this.#add(token.name, token.rawName, token.value, flags[token.name]);
    }
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  text(name: string): string | undefined {
    return this.#values.get(name)?.[0];
  }

  texts(name: string): string[] {
    return this.#values.get(name) ?? [];
  }

  /** `expectation` says what the number must be, where it is not that. */
  number(name: string, expectation: (value: number) => string | undefined): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parseNumber(text) ?? NaN;
    const expected = expectation(value);
    if (expected) throw new UsageError(`--${name} is ${text}; expected ${expected}`);
    return value;
  }

  #add(name: string, typed: string, value: string | undefined, flag: Flag): void {
    if (flag.value && (!value || /^-(-|[a-z]$)/.test(value))) {
      throw new UsageError(`${typed} needs a value: ${typed} ${flag.value}`);
    }
    if (!flag.value && value !== undefined) throw new UsageError(`${typed} takes no value`);
    if (this.has(name) && !flag.repeats) throw new UsageError(`${typed} is given twice`);
    this.#values.set(name, [...this.texts(name), value ?? ""]);
  }
}
