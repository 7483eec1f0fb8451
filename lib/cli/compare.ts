import { compareCatalogs } from "../api/compare.ts";
import { createScope } from "../files/scope.ts";
import { counted, grouped } from "../records/counts.ts";
import { median, quantile } from "../records/quantile.ts";
import type { Arguments, Command } from "./command.ts";
import { COLUMN_FLAG, columnsOf } from "./input_flags.ts";
import { outputFlag } from "./output_flags.ts";
import { say, sayWarning, wrapped } from "./terminal.ts";

async function compare(args: Arguments): Promise<number> {
  const [pathA, pathB] = args.operands;
  const { pairs, onlyInA, onlyInB } = await compareCatalogs(pathA, pathB, {
    scope: createScope("anywhere"),
    withinSeconds: args.number("within", (seconds) => seconds >= 0 ? undefined : "seconds"),
    output: args.text("output") ?? "-",
    columns: columnsOf(args),
    onWarning: sayWarning,
  });
  const angles = pairs.map(({ kaganAngle }) => kaganAngle);
  const [middle, most] = [median(angles), quantile(angles, 0.9)].map((angle) => angle.toFixed(1));
  const spread = pairs.length === 1
    ? `its first solutions lie ${middle}° apart`
    : `first solutions lie a median of ${middle}° apart, nine in ten within ${most}°`;
  say(wrapped(`${counted(pairs.length, "event")} in both: ${spread}.`));
  say(wrapped(`Only in ${pathA}: ${grouped(onlyInA)}. Only in ${pathB}: ${grouped(onlyInB)}.`));
  return 0;
}

export const COMMAND: Command = {
  usage: "A B [options]",
  about: "Writes a CSV row for each event that is in both catalogues, with the Kagan angle " +
    "between its two mechanisms. That is the smallest rotation that turns one into the " +
    "other. Events are paired by id, and then by origin time. A and B may be in any format " +
    "that hashfm writes, in SeisComP XML, or in that of GeoNet, of Global CMT or of Yang, " +
    "Hauksson and Shearer.",
  examples: ["hashfm compare example2.out test2.out"],
  operands: [2, 2],
  flags: {
    "Options": {
      ...outputFlag("the file for the table (default: standard output)"),
      within: {
        value: "SECONDS",
        option: "withinSeconds",
        help: "how far apart the two origin times of an event may be (default: 2)",
      },
      ...COLUMN_FLAG,
    },
  },
  run: compare,
};
