import { parseArgs } from "node:util";
import { parseNumber } from "../formats/fields/columns.ts";
import { UsageError } from "../records/errors.ts";
import { didYouMean } from "../records/suggest.ts";
import {
  defaultsOf,
  expectation,
  flagOf,
  type Option,
  type OptionTable,
} from "../records/options.ts";
import { CONTROL_NAMES, SETTINGS } from "../records/settings.ts";

export interface Flag {
  /** What help calls its value, such as FILE. A flag without one is a switch. */
  value?: string;
  short?: string;
  /** Whether it may be given more than once. */
  repeats?: boolean;
  /** The module's name for it, where that is not `outDir` for `out-dir`. */
  option?: string;
  /** Its row in a table of options, which says what values it takes. */
  row?: Option;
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

function unknownOption(typed: string, flags: Flags): UsageError {
  const name = typed.replace(/^-+|=.*/g, "");
  const known = Object.keys(flags).map((flag) => `--${flag}`);
  if (name.startsWith("allow-")) {
    return new UsageError(
      `${typed} is an option of Deno, not of hashfm. It goes before the program: deno run ${typed} cli.ts …`,
    );
  }
  // HASH's users know the settings by their names in control files.
  const setting = CONTROL_NAMES.get(name.replaceAll("-", "_"));
  const meant = setting ? flagOf(setting, SETTINGS[setting] as Option) : name;
  return new UsageError(`Unknown option ${typed}.${didYouMean(`--${meant}`, known)}`);
}

/** A switch turns its option from the default. */
function valueOf(name: string, { value: unit, row }: Flag, text: string): unknown {
  if (!unit) return !row?.default;
  if (!row) return text;
  const value = Array.isArray(row.default) ? text.split(",") : parseNumber(text) ?? text;
  const expected = expectation(row, value);
  if (!expected) return value;
  const hint = row.choices ? `.${didYouMean(text, [...row.choices])}` : "";
  throw new UsageError(`--${name} is ${text}; expected ${expected}${hint}`);
}

/** The flags of a table of options. Help shows the `defaults` that are given. */
export function flagsOf(table: OptionTable, defaults: object = defaultsOf(table)): Flags {
  return Object.fromEntries(
    Object.entries(table).map(([option, row]) => {
      const usual = String(defaults[option as keyof object] ?? "");
      const help = row.unit && usual ? `${row.help} (default: ${usual})` : row.help;
      return [flagOf(option, row), { value: row.unit, help, option, row }];
    }),
  );
}

/** A command line, validated against the command's flags. */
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

  /** The module's options that the command line gives by these flags. */
  options<Options>(flags: Flags): Options {
    const given = Object.entries(flags).filter(([name]) => this.has(name));
    return Object.fromEntries(given.map(([name, flag]) => [
      flag.option ?? name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
      flag.repeats ? this.texts(name) : valueOf(name, flag, this.text(name)!),
    ])) as Options;
  }

  /** `expect` says what the number must be, where it is not that. */
  number(name: string, expect: (value: number) => string | undefined): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parseNumber(text) ?? NaN;
    const expected = expect(value);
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
