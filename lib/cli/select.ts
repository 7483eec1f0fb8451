import { writeOutputs } from "../api/write_results.ts";
import { createScope } from "../files/scope.ts";
import type { Arguments, Command } from "./command.ts";
import { CONDITION_FLAGS, GROUP_FLAG, selectionLines, selectionOf } from "./condition_flags.ts";
import { COLUMN_FLAG, formatFlag } from "./input_flags.ts";
import { FURTHER_OUTPUT_FLAGS, MAIN_OUTPUT_FLAGS, outputsOf } from "./output_flags.ts";
import { printable, say, sayWarning, wrapped } from "./terminal.ts";

async function select(args: Arguments, signal: AbortSignal): Promise<number> {
  const scope = createScope("anywhere");
  const more = { by: args.text("by"), format: args.text("input-format") };
  const selection = selectionOf(args, scope, signal, more);
  const options = { scope, signal, onWarning: sayWarning };
  const written = await writeOutputs(selection, outputsOf(args), options);
  if (args.has("quiet")) return 0;
  say(selectionLines(selection.summary).join("\n"));
  if (written.length > 0) say(wrapped(printable(`Wrote ${written.join(", ")}.`)));
  return 0;
}

export const COMMAND: Command = {
  usage: "RESULTS... [options]",
  about: "Keeps the events of saved results that meet all the conditions, and writes them in any " +
    "format, without solving again. With no condition, it converts. It reads all that " +
    "compare reads. Only JSON Lines keeps the picks, which some outputs need. An event " +
    "with several solutions is judged by its first. Without -o, the results go to " +
    "standard output as CSV.",
  examples: [
    "hashfm select all.jsonl --grade A,B --depth 0/15 -o best.csv",
    "hashfm select all.jsonl --event 3146815 --residuals picks.csv",
  ],
  operands: [1, Infinity],
  flags: {
    "Conditions": CONDITION_FLAGS,
    "Inputs": { ...formatFlag("mechanisms", "results"), ...COLUMN_FLAG },
    "Outputs": {
      ...MAIN_OUTPUT_FLAGS,
      by: { ...GROUP_FLAG.by, help: `${GROUP_FLAG.by.help}; the output gets the column group` },
      ...FURTHER_OUTPUT_FLAGS,
      "quiet": { short: "q", help: "show no closing counts" },
    },
  },
  run: select,
};
