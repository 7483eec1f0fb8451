import type { Command } from "./command.ts";
import { execute, RUN_FLAGS, SHARD_FLAG } from "./execute.ts";
import { EDITS_FLAG, EVENT_FLAG, NOISE_FLAG } from "./input_flags.ts";
import { settingFlags } from "./setting_flags.ts";

export const COMMAND: Command = {
  usage: "CONTROL|- [options]",
  about: "Runs a HASH or SKHASH control file, and writes the outputs that it names. It looks for " +
    "each input first from the working folder, and then from the folder of the control " +
    "file. A HASH control file is solved by the method hash1.2, unless you give --method.",
  examples: [
    "hashfm run example2.inp --out-dir results --report report.html",
    "hashfm run - < example1.inp",
  ],
  operands: [1, 1],
  flags: {
    "Options": {
      "out-dir": { value: "DIR", help: "write the outputs into this folder" },
      ...NOISE_FLAG,
      ...EDITS_FLAG,
      ...EVENT_FLAG,
      ...RUN_FLAGS,
      ...SHARD_FLAG,
    },
    "Settings, which override the control file's": settingFlags(),
  },
  run: (args, signal) =>
    execute(args, signal, {
      controlFile: args.operands[0],
      ...args.options<object>({ ...NOISE_FLAG, ...EDITS_FLAG }),
    }),
};
