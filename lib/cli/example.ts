import { writeExample } from "../api/examples.ts";
import { EXAMPLE_TITLES } from "../synthetic/example_files.ts";
import { createScope } from "../files/scope.ts";
import { fixed } from "../formats/fields/columns.ts";
import { UsageError } from "../records/errors.ts";
import type { EventResult } from "../records/result.ts";
import type { Arguments, Command } from "./command.ts";
import { execute, RUN_FLAGS } from "./execute.ts";
import { settingFlags, settingsOf } from "./setting_flags.ts";
import { print, say } from "./terminal.ts";

const DEFAULT_NUMBER = "1";
const DEFAULT_FOLDER = "hashfm-example";

function tableRows({ id, grade, solutions, polarities, rejection }: EventResult): string[] {
  const start = `${id.padEnd(5)} ${fixed(polarities.length, 10)}`;
  if (rejection) return [`${start}      ${grade}  ${rejection.message}`];
  return solutions.map((solution) =>
    `${start}      ${solution.grade}  ${fixed(solution.strike, 6)} ${fixed(solution.dip, 4)} ` +
    `${fixed(solution.rake, 5)} ${fixed(solution.probability, 12, 2)}`
  );
}

async function example(args: Arguments, signal: AbortSignal): Promise<number> {
  const [chosen = DEFAULT_NUMBER] = args.operands;
  if (!/^[1-5]$/.test(chosen)) {
    throw new UsageError(`There is no example ${chosen}; expected 1 to 5`);
  }
  // A mistake in the options is refused before any file is written.
  settingsOf(args);
  const number = Number(chosen);
  const outDir = args.text("out-dir") ?? DEFAULT_FOLDER;
  const controlFile = await writeExample(number, outDir, { scope: createScope("anywhere") });
  if (!args.has("quiet")) say(`Example ${number}, ${EXAMPLE_TITLES[number - 1]}: ${controlFile}`);
  const rows = ["event polarities  grade  strike  dip  rake  probability"];
  return execute(args, signal, { controlFile, fromItsFolderOnly: true }, {
    add: (result) => void rows.push(...tableRows(result)),
    end: () => args.has("quiet") || print(rows.join("\n")),
  });
}

export const COMMAND: Command = {
  usage: "[1-5] [options]",
  about:
    "Writes the files of a built-in example, solves it and lists the mechanisms. The examples are " +
    "synthetic, and have the same layouts as HASH's five examples: " +
    `${EXAMPLE_TITLES.map((title, index) => `${index + 1}, ${title}`).join("; ")}.`,
  examples: ["hashfm example 2 --report report.html"],
  operands: [0, 1],
  flags: {
    "Options": {
      "out-dir": {
        value: "DIR",
        help: `the folder for inputs and outputs (default: ${DEFAULT_FOLDER})`,
      },
      ...RUN_FLAGS,
    },
    "Settings, which override the example's": settingFlags(),
  },
  run: example,
};
