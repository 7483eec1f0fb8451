import { InputError, type Place, quote } from "../../records/errors.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { didYouMean } from "../../records/suggest.ts";
import { parseNumber } from "../fields/columns.ts";
import {
  type NumberName,
  NUMBERS,
  type RangeName,
  RANGES,
  SWITCHES,
  type SwitchName,
  type TextName,
  type VariableName,
  VARIABLES,
} from "./variables.ts";
import type { Warn } from "../../records/warnings.ts";

/** Far more velocity models than anyone lists. */
const MOST_VALUES = 1000;

interface Entry {
  name: VariableName;
  line: number;
  /** What follows the name on its own line, which SKHASH ignores. */
  rest: string;
  values: Line[];
}

export function unquoted(text: string): string {
  return text.replace(/^(["'])(.*)\1$/, "$2");
}

/** A control file's variables, with SKHASH's defaults. A value of the wrong kind throws. */
export class Control {
  readonly file: string;
  readonly #entries = new Map<VariableName, Entry>();
  readonly #warn: Warn;
  #open?: Entry;

  private constructor(file: string, warn: Warn) {
    this.file = file;
    this.#warn = warn;
  }

  static async read(source: TextSource, warn: Warn): Promise<Control> {
    const control = new Control(source.name, warn);
    for await (const lines of source.lines()) for (const line of lines) control.#take(line);
    control.#close();
    for (const [name, { values }] of control.#entries) {
      // A blank value leaves the default.
      if (values.length === 0) control.#entries.delete(name);
      else control.#check(name);
    }
    return control;
  }

  #take({ text: written, number }: Line): void {
    const text = written.replace(/(^|\s)#.*/s, "").trim();
    const place = { file: this.file, line: number };
    if (text === "") return;
    if (text[0] === "$") {
      this.#close();
      const [, word, rest] = /^\$\s*([^\s#:=]*)[\s:=]*([^#]*)/.exec(text)!;
      const name = word.toLowerCase() as VariableName;
      if (!VARIABLES.includes(name)) {
        const problem = `there is no variable ${quote(name)}.${didYouMean(name, VARIABLES)}`;
        throw new InputError(place, problem);
      }
      const earlier = this.#entries.get(name);
      if (earlier) throw new InputError(place, `$${name} is also set on line ${earlier.line}`);
      this.#entries.set(name, this.#open = { name, line: number, rest, values: [] });
    } else if (!this.#open) {
      throw new InputError(place, `found ${quote(text)}; expected a $name, or # before a comment`);
    } else if (this.#open.values.length >= (this.#open.name === "vmodel_paths" ? MOST_VALUES : 1)) {
      const problem = `found ${quote(text)}, one value too many for $${this.#open.name}`;
      throw new InputError(place, `${problem}; is a line with a $name missing?`);
    } else this.#open.values.push({ text, number });
  }

  #close(): void {
    if (!this.#open || this.#open.values.length > 0 || this.#open.rest === "") return;
    const { name, line, rest } = this.#open;
    throw new InputError(
      { file: this.file, line },
      `$${name} has no value on the line below it; if ${quote(rest)} is the value, move it there`,
    );
  }

  #check(name: VariableName): void {
    if (name in NUMBERS) this.number(name as NumberName);
    if (name in RANGES) this.range(name as RangeName);
    if (name in SWITCHES && !this.isOn(name as SwitchName) && this.#text(name) !== "False") {
      this.warn(name, "is taken as False. SKHASH takes any spelling but False as true");
    }
  }

  #text(name: VariableName): string | undefined {
    return this.#entries.get(name)?.values[0].text;
  }

  has(name: VariableName): boolean {
    return this.#entries.has(name);
  }

  /** Where the value stands; the whole file where it is a default. */
  place(name: VariableName): Place {
    return { file: this.file, line: this.#entries.get(name)?.values[0].number };
  }

  unexpected(name: VariableName, expected: string): InputError {
    const found = quote(this.#text(name) ?? "");
    return new InputError(this.place(name), `$${name} is ${found}; expected ${expected}`);
  }

  /** `remark` follows the variable's name. */
  warn(name: VariableName, remark: string): void {
    this.#warn("control-variable", `$${name} ${remark}`, this.place(name));
  }

  lines(name: TextName): Line[] {
    return this.#entries.get(name)?.values ?? [];
  }

  text(name: TextName): string | undefined {
    return unquoted(this.#text(name) ?? "") || undefined;
  }

  number(name: NumberName): number {
    const text = this.#text(name);
    const value = text === undefined ? NUMBERS[name] : parseNumber(text);
    if (value === undefined) throw this.unexpected(name, "a number");
    return value;
  }

  isOn(name: SwitchName): boolean {
    const text = this.#text(name)?.toLowerCase() ?? String(SWITCHES[name]);
    if (text !== "true" && text !== "false") throw this.unexpected(name, "True or False");
    return text === "true";
  }

  range(name: RangeName): number[] {
    const values = this.#text(name)?.split(/[\s,]+/).map(parseNumber) ?? RANGES[name];
    if (values.length === 3 && values.every((value) => value !== undefined)) return values;
    throw this.unexpected(name, "three numbers: first, last and step");
  }
}
