// A table of options has one row for each. Validation, flags, help and the manual come from it.

import { UsageError } from "./errors.ts";
import { didYouMean } from "./suggest.ts";

/** One row of a table of options. An option whose default is true or false is a switch. */
export interface Option {
  /** Without the dashes. The default is the option's name, as `max-listed` for `maxListed`. */
  flag?: string;
  default: number | string | boolean | readonly string[];
  /** What help calls its value, such as DEG. */
  unit?: string;
  /** The least and the greatest number that it takes. */
  range?: readonly [number, number];
  /** Whether the number must be whole. */
  whole?: boolean;
  /** The words that it takes: one, or any of them where the default is a list. */
  choices?: readonly string[];
  help: string;
}

export type OptionTable = Readonly<Record<string, Option>>;

/**
 * The values of a table that was written `as const`.
 *
 * @internal
 */
export type OptionValues<Table> = {
  -readonly [Name in keyof Table]: Table[Name] extends { default: boolean } ? boolean
    : Table[Name] extends { default: readonly []; choices: readonly (infer Word)[] } ? Word[]
    :
      | (Table[Name] extends { range: unknown } ? number : never)
      | (Table[Name] extends { choices: readonly (infer Word)[] } ? Word : never);
};

export function flagOf(name: string, option?: Pick<Option, "flag">): string {
  return option?.flag ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** What an option takes, in words: "a number from 1 to 45". */
export function describeValues({ default: usual, range, whole, choices = [] }: Option): string {
  if (typeof usual === "boolean") return "true or false";
  if (Array.isArray(usual)) return `a list of ${choices.join(", ").replace(/, (?!.*,)/, " and ")}`;
  const numbers = range && `a ${whole ? "whole " : ""}number from ${range[0]} to ${range[1]}`;
  return [numbers, choices.join(" or ")].filter(Boolean).join(", or ");
}

/** What the option takes, where `value` is not that. */
export function expectation(option: Option, value: unknown): string | undefined {
  const { default: usual, range: [least, most] = [NaN, NaN], whole, choices = [] } = option;
  const isChoice = (word: unknown): boolean => choices.includes(word as string);
  const isValid = typeof usual === "boolean"
    ? typeof value === "boolean"
    : Array.isArray(usual)
    ? Array.isArray(value) && value.every(isChoice)
    : typeof value === "number"
    ? value >= least && value <= most && (!whole || Number.isInteger(value))
    : isChoice(value);
  return isValid ? undefined : describeValues(option);
}

/** One column of a table, by option. Rows that have nothing there are left out. */
export function columnOf<Table extends OptionTable>(
  table: Table,
  column: string,
): Partial<OptionValues<Table>> {
  const rows = Object.entries(table).filter(([, row]) => column in row);
  return Object.fromEntries(rows.map(([name, row]) => [name, row[column as "default"]])) as never;
}

export function defaultsOf<Table extends OptionTable>(table: Table): OptionValues<Table> {
  return columnOf(table, "default") as OptionValues<Table>;
}

/** Refuses the first key of `given` that is not `known`. `what` it is: an "option" or an "output". */
export function refuseUnknown(what: string, given: object, known: readonly string[]): void {
  const name = Object.keys(given).find((name) => !known.includes(name));
  if (name !== undefined) {
    throw new UsageError(`Unknown ${what} ${name}.${didYouMean(name, known)}`);
  }
}

/** The options that `layers` give, later over earlier. Unknown names and bad values are refused. */
export function validateOptions<Table extends OptionTable>(
  table: Table,
  ...layers: Partial<OptionValues<Table>>[]
): Partial<OptionValues<Table>> {
  for (const layer of layers) refuseUnknown("option", layer, Object.keys(table));
  const given = {};
  for (const [name, value] of layers.flatMap((layer) => Object.entries(layer))) {
    if (value === undefined) continue;
    const expected = expectation(table[name], value);
    if (expected) throw new UsageError(`${name} is ${value}; expected ${expected}`);
    Object.assign(given, { [name]: value });
  }
  return given;
}
