import { InputError, quote } from "../../records/errors.ts";
import { expectation, type Option } from "../../records/options.ts";
import {
  CONTROL_DEFAULTS,
  CONTROL_NAMES,
  SETTINGS,
  type Settings,
} from "../../records/settings.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { parseNumber } from "../fields/columns.ts";
import type {
  InputFile,
  OutputFile,
  OutputFormat,
  ReadContext,
  RunPlan,
} from "../registry/format.ts";
import { CONTROL_LAYOUTS, type ControlLayout, type FileRole } from "./control_layouts.ts";
import { looksLikeSimulps } from "./detect.ts";
import { withoutComment } from "./lists.ts";
import { output1, output2 } from "./write_results.ts";

const FEWEST_FILES = 4;
const MOST_LINES = 1000;
/** People turn these limits off with any large number. */
const LIMIT_NAMES = ["max_agap", "max_pgap", "delmax", "cangle"];

/** Fortran takes the first item of a line and ignores the rest. */
function numberOf({ text }: Line): number | undefined {
  return parseNumber(text.split(/[\s,]+/)[0]);
}

function isNumberLine(line: Line): boolean {
  return numberOf(line) !== undefined && !/[\\/].*\.[a-z]|^\S+ \S+\.[a-z]+$/i.test(line.text);
}

async function valueLines(source: TextSource): Promise<Line[]> {
  const values: Line[] = [];
  for await (const lines of source.lines()) {
    for (const { text, number } of lines) {
      const value = withoutComment(text.replace(/^(\s*[\d.]+)!/, "$1 !")).replace(
        /^(["'])(.*)\1$/,
        "$2",
      );
      if (value !== "") values.push({ text: value, number });
    }
    if (values.length > MOST_LINES) break;
  }
  return values;
}

/** By the number of files named. Of examples 2 and 5, which name five, only 2 needs models. */
async function layoutOf(file: string, lines: Line[], context: ReadContext): Promise<ControlLayout> {
  const named = lines.findIndex((line, index) => index >= FEWEST_FILES - 1 && isNumberLine(line));
  if (named === 4) return CONTROL_LAYOUTS[1];
  if (named === 6) return CONTROL_LAYOUTS[3];
  if (named === 5) {
    const second = await context.headOf?.(lines[1].text);
    const namesModels = lines.length > named + CONTROL_LAYOUTS[2].numbers.length + 1;
    return CONTROL_LAYOUTS[(second ? looksLikeSimulps(second) : !namesModels) ? 5 : 2];
  }
  if (named < 0) {
    throw new InputError(
      { file, line: lines.at(-1)?.number },
      "the file ends here; expected numbers after the names of the files",
    );
  }
  throw new InputError(
    { file, line: lines[named].number },
    `${named} files are named before this number; HASH's examples name 4, 5 or 6`,
  );
}

/** Hands out a control file's values in order. */
class Values {
  readonly #file: string;
  readonly #lines: Line[];
  readonly #layout: ControlLayout;
  #next = 0;

  constructor(file: string, lines: Line[], layout: ControlLayout) {
    this.#file = file;
    this.#lines = lines;
    this.#layout = layout;
  }

  file(what: string): InputFile {
    const { text, number } = this.#take(what);
    return { path: text, namedAt: { file: this.#file, line: number } };
  }

  /** `expect` says what the number must be, where it is not that. */
  number(what: string, expect: (value: number) => string | undefined): number {
    const line = this.#take(what);
    const value = numberOf(line) ?? NaN;
    const expected = expect(value);
    if (!expected) return value;
    throw this.#error(line, `found ${quote(line.text)}; expected ${what}, ${expected}`);
  }

  #take(what: string): Line {
    if (this.#next < this.#lines.length) return this.#lines[this.#next++];
    throw this.#error(this.#lines.at(-1)!, `the file ends here; expected ${what} next`);
  }

  #error({ number }: Line, problem: string): InputError {
    const layout = `the layout of example ${this.#layout.example}`;
    return new InputError({ file: this.#file, line: number }, `${problem} (in ${layout})`);
  }
}

function readSettings(values: Values, layout: ControlLayout): Partial<Settings> {
  const settings: Partial<Settings> = {
    method: "hash1.2",
    ...CONTROL_DEFAULTS,
    ...layout.settings,
  };
  for (const name of layout.numbers) {
    const setting = CONTROL_NAMES.get(name)!;
    const row: Option = SETTINGS[setting];
    const most = LIMIT_NAMES.includes(name) ? row.range![1] : Infinity;
    const value = values.number(name, (value) => expectation(row, Math.min(value, most)));
    Object.assign(settings, { [setting]: Math.min(value, most) });
  }
  return settings;
}

function readModelFiles(values: Values): InputFile[] {
  const count = values.number(
    "the number of velocity models",
    (value) =>
      Number.isInteger(value) && value >= 1 && value < MOST_LINES ? undefined : "1 or more",
  );
  return Array.from({ length: count }, (_, index) => values.file(`model ${index + 1} of ${count}`));
}

export async function readControl(source: TextSource, context: ReadContext): Promise<RunPlan> {
  const lines = await valueLines(source);
  const layout = await layoutOf(source.name, lines, context);
  const values = new Values(source.name, lines, layout);
  const files: Partial<Record<FileRole, InputFile>> = {};
  for (const role of layout.files) files[role] = values.file(role);
  const output = (file: InputFile | undefined, format: OutputFormat): OutputFile[] =>
    file ? [{ path: file.path, format }] : [];
  return {
    settings: readSettings(values, layout),
    inputs: {
      picks: [{ ...files.phases!, prefer: layout.phaseFormats }],
      amplitudes: files.amplitudes && [files.amplitudes],
      rays: files.rays && { ...files.rays, prefer: ["hash5"] },
      stations: files.stations && [files.stations],
      reversals: files.reversals,
      corrections: files.corrections,
      models: files.stations && readModelFiles(values),
    },
    outputs: [
      ...output(files.output1, output1(layout.idWidth)),
      ...output(files.output2, output2(layout.idWidth)),
    ],
  };
}
