import { STANDARD_STREAM } from "../files/input.ts";
import { ACCEPTABLE_CSV } from "../formats/csv/family.ts";
import type { OutputFile } from "../formats/format.ts";
import { output2 } from "../formats/hash/outputs.ts";
import { chooseOutput } from "../formats/registry.ts";
import type { Arguments, Command } from "./command.ts";
import { execute, outputIfNamed, RUN_FLAGS } from "./execute.ts";
import { INPUT_FLAGS, inputFilesFrom } from "./input_flags.ts";
import { settingFlags } from "./setting_flags.ts";

function outputsOf(args: Arguments): OutputFile[] {
  const path = args.text("output") ?? STANDARD_STREAM,
    format = chooseOutput(args.text("format"), path);
  const acceptable = args.text("acceptable");
  const isHash = acceptable?.endsWith(".out2") ||
    (format.name === "hash" && !acceptable?.endsWith(".csv"));
  return [{ path, format }, ...outputIfNamed(acceptable, isHash ? output2() : ACCEPTABLE_CSV)];
}

export const COMMAND: Command = {
  usage: "PICKS... [options]",
  about: "Solves the events in files or folders of picks: HASH, CSV, Nordic, Hypoinverse or " +
    "QuakeML, gzipped or not, or - for standard input. The picks' own angles are used unless " +
    "--model is given. Results go to standard output as CSV.",
  examples: [
    "hashfm solve event.xml",
    "hashfm solve REA --stations STATION0.HYP --model STATION0.HYP -o out.csv",
  ],
  operands: [1, Infinity],
  flags: {
    "Inputs": INPUT_FLAGS,
    "Outputs": {
      "output": { short: "o", value: "FILE", help: "its ending chooses the format" },
      "format": { value: "NAME", help: "csv, jsonl, hash, fpfit, nordic, quakeml or gmt" },
      "acceptable": { value: "FILE", help: "the acceptable sets, as CSV or HASH's output 2" },
      ...RUN_FLAGS,
    },
    "Settings (and their defaults)": settingFlags(true),
  },
  run: (args) =>
    execute(args, () => ({ inputs: inputFilesFrom(args), settings: {}, outputs: outputsOf(args) })),
};
