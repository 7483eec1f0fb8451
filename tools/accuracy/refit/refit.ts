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

/** Calls `use` with the folder of a copy of the project, in which the constant has the value. */
function withValue<Result>(
  constant: FittedConstant,
  value: number,
  use: (folder: string) => Result,
): Result {
  const folder = Deno.makeTempDirSync({ prefix: "hashfm-refit-" });
  try {
    for (const name of COPIED) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    const path = join(folder, constant.file);
    // AssemblyScript takes a number without a point for an integer.
    const written = Number.isInteger(value) ? value.toFixed(1) : String(value);
    Deno.writeTextFileSync(
      path,
      Deno.readTextFileSync(path).replace(definitionOf(constant), written),
    );
    const kernel = constant.file.match(/^lib\/(\w+)\/assembly\//)?.[1];
    if (kernel) outputOf(folder, ["task", "kernel", kernel]);
    return use(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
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
  for (const constant of named(names)) {
    const { name, candidates, criterion } = constant;
    const present = presentValue(constant);
    const values = [...new Set([...candidates, present])].sort((a, b) => a - b);
    const args = ["run", "--quiet", "--allow-all", "tools/accuracy/refit/constants.ts", name];
    const losses = values.map((value) =>
      withValue(constant, value, (folder) => Number(outputOf(folder, args)))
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
  for (const constant of named(names)) {
    const { name, candidates, guard: { file, filter = "" } } = constant;
    const args = ["test", "--no-check", "--allow-all", "--fail-fast", "--filter", filter, file];
    if (!passing.has(args.join())) outputOf(ROOT, args);
    passing.add(args.join());
    for (const value of new Set([candidates[0], candidates.at(-1)!])) {
      const { success } = withValue(constant, value, (folder) => deno(folder, args));
      printRow(name, file, value, success ? "PASSES, but should fail" : "fails, as it should");
      if (success) Deno.exitCode = 1;
    }
  }
}
