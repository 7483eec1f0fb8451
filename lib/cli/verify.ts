import { verifyExamples } from "../api/verify.ts";
import { createScope } from "../files/scope.ts";
import type { Arguments, Command } from "./command.ts";
import { print, printable, wrapped } from "./terminal.ts";

const EXAMPLES = 5;

async function verify({ operands: [folder] }: Arguments, signal: AbortSignal): Promise<number> {
  const counts = { passed: 0, failed: 0 };
  const checks = verifyExamples({ folder, scope: createScope("anywhere"), signal });
  for await (const { example, passed, detail } of checks) {
    const start = `example ${example}  ${passed ? "ok    " : "FAILED"}  `;
    print(start + wrapped(printable(detail), start.length));
    counts[passed ? "passed" : "failed"]++;
  }
  const absent = EXAMPLES - counts.passed - counts.failed;
  print(
    `${counts.passed} passed, ${counts.failed} failed${
      absent > 0 ? `, ${absent} not in ${folder}` : ""
    }`,
  );
  return counts.failed > 0 ? 1 : 0;
}

export const COMMAND: Command = {
  usage: "[DIR]",
  about: "Solves the five built-in examples in a temporary folder. The results must match the " +
    "stored ones byte for byte. If DIR contains the examples of the USGS's HASH, it solves " +
    "those instead. They pass if they have the same events, the same numbers of polarities, " +
    "and a median Kagan angle of at most 3°.",
  examples: ["hashfm verify", "hashfm verify HASH_v1.2"],
  operands: [0, 1],
  flags: {},
  run: verify,
};
