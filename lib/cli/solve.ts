import type { Command } from "./command.ts";
import { execute, RUN_FLAGS, SHARD_FLAG } from "./execute.ts";
import { EVENT_FLAG, filesOf, INPUT_FLAGS, NOISE_FLAG } from "./input_flags.ts";
import { MAIN_OUTPUT_FLAGS } from "./output_flags.ts";
import { settingFlags } from "./setting_flags.ts";

export const COMMAND: Command = {
  usage: "PICKS... [options]",
  about: "Solves the events in files or folders of picks. It detects their format: a table, " +
    "QuakeML, SeisComP XML, Nordic, Hypoinverse, NonLinLoc, HYPO71, STP, DiTingMotion or " +
    "HASH. Files may be gzipped, and - means standard input. It uses the angles in the picks, " +
    "unless you give --stations and --model to trace the rays. Without -o, the results go " +
    "to standard output as CSV.",
  examples: [
    "hashfm solve event.xml",
    "hashfm solve REA --stations STATION0.HYP --model STATION0.HYP -o out.csv",
  ],
  operands: [1, Infinity],
  flags: {
    "Inputs": { ...INPUT_FLAGS, ...NOISE_FLAG, ...EVENT_FLAG },
    "Outputs": { ...MAIN_OUTPUT_FLAGS, ...RUN_FLAGS, ...SHARD_FLAG },
    "Settings": settingFlags("standard"),
  },
  run: (args, signal) => execute(args, signal, { files: filesOf(args) }),
};
