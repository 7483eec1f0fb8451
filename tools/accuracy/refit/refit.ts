// Tries other values of the fitted constants, each in a copy of the project.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { printHeading, printRow } from "../tables.ts";
import type { FittedConstant } from "./constant.ts";
import { CONSTANTS } from "./constants.ts";

const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
const COPIED = ["deno.json", "deno.lock", "mod.ts", "cli.ts", "lib", "fixtures", "tests", "tools"];

function definitionOf({ name }: FittedConstant): RegExp {
  return new RegExp(`(?<=\\bconst ${name} = )[-\\d._e]+(?=;)`);
}

export function presentValue(constant: FittedConstant): number {
  const found = Deno.readTextFileSync(join(ROOT, constant.file)).match(definitionOf(constant));
  if (!found) throw new Error(`${constant.file} has no line "const ${constant.name} = NUMBER;"`);
  return Number(found[0].replaceAll("_", ""));
}

function deno(cwd: string, args: string[]): { success: boolean; text: string } {
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), { args, cwd }).outputSync();
  return { success, text: new TextDecoder().decode(success ? stdout : stderr) };
}

function outputOf(cwd: string, args: string[]): string {
  const { success, text } = deno(cwd, args);
  if (!success) throw new Error(`deno ${args.join(" ")} failed:\n${text}`);
  return text;
}

/** A copy of the project. One serves for all values, so that Deno's cache of it stays valid. */
class Copy {
  readonly folder = Deno.makeTempDirSync({ prefix: "hashfm-refit-" });

  constructor() {
    for (const name of COPIED) this.#restore(name);
  }

  #restore(name: string): void {
    cpSync(join(ROOT, name), join(this.folder, name), { recursive: true });
  }

  /** Calls `use` while the constant has the value. */
  with<Result>(constant: FittedConstant, value: number, use: () => Result): Result {
    const path = join(this.folder, constant.file);
    const source = Deno.readTextFileSync(path);
    // AssemblyScript takes a number without a point for an integer.
    const written = Number.isInteger(value) ? value.toFixed(1) : String(value);
    Deno.writeTextFileSync(path, source.replace(definitionOf(constant), written));
    const kernel = constant.file.match(/^lib\/(\w+)\/assembly\//)?.[1];
    if (kernel) outputOf(this.folder, ["task", "kernel", kernel]);
    const result = use();
    Deno.writeTextFileSync(path, source);
    if (kernel) this.#restore(`lib/${kernel}/kernel_build.ts`);
    return result;
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.folder, { recursive: true });
  }
}

/** All of them, where no name is given. */
function named(names: string[]): FittedConstant[] {
  return names.length === 0 ? CONSTANTS : names.map((name) => {
    const constant = CONSTANTS.find((each) => each.name === name);
    if (constant) return constant;
    const known = CONSTANTS.map((each) => each.name).join(", ");
    throw new Error(`No fitted constant ${name}; expected ${known}`);
  });
}

/** Prints the loss at each candidate, and the best of them. It changes no file. */
export function refit(names: string[]): void {
  printHeading("Fitted constants", "Constant", "Present", "Best", "Criterion", "Loss by value");
  using copy = new Copy();
  for (const constant of named(names)) {
    const { name, candidates, criterion } = constant;
    const present = presentValue(constant);
    const values = [...new Set([...candidates, present])].sort((a, b) => a - b);
    const args = ["run", "--quiet", "--allow-all", "tools/accuracy/refit/constants.ts", name];
    const losses = values.map((value) =>
      copy.with(constant, value, () => Number(outputOf(copy.folder, args)))
    );
    const cells = values.map((value, at) => `${value}: ${losses[at].toPrecision(5)}`);
    const best = values[losses.indexOf(Math.min(...losses))];
    printRow(name, present, best, criterion, cells.join(", "));
  }
}

/** Shows that each constant's test passes as it is, and fails with the outermost candidates. */
export function tryGuards(names: string[]): void {
  printHeading("Guards", "Constant", "Test", "Value", "The test");
  const passing = new Set<string>();
  using copy = new Copy();
  for (const constant of named(names)) {
    const { name, candidates, guard: { file, filter = "" } } = constant;
    const args = ["test", "--no-check", "--allow-all", "--fail-fast", "--filter", filter, file];
    if (!passing.has(args.join())) outputOf(copy.folder, args);
    passing.add(args.join());
    for (const value of new Set([candidates[0], candidates.at(-1)!])) {
      const { success } = copy.with(constant, value, () => deno(copy.folder, args));
      printRow(name, file, value, success ? "PASSES, but should fail" : "fails, as it should");
      if (success) Deno.exitCode = 1;
    }
  }
}
