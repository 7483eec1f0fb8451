import { join } from "node:path";
import { createScope, readMechanisms, type Settings, solveControlFile } from "../../mod.ts";
import { CHECKOUT } from "../checkout.ts";
import { containedCount, type Score, scoreOf } from "./scores.ts";
import { degrees, printHeading, printRow } from "./tables.ts";

export async function studyExamples(): Promise<void> {
  const folder = join(CHECKOUT, "fixtures");
  const scope = createScope({ read: [folder] });
  const listed = await Array.fromAsync(readMechanisms(join(folder, "truth.csv"), { scope }));
  const truths = new Map(listed.map((truth) => [truth.id, truth]));
  const scoresOf = async (example: number, settings: Partial<Settings>): Promise<Score[]> => {
    const run = solveControlFile(join(folder, `example${example}.inp`), { scope, ...settings });
    return (await Array.fromAsync(run)).filter(({ solutions }) => solutions.length > 0)
      .map((result) => scoreOf(result, truths.get(result.id)!));
  };
  const errors = (scores: Score[]): string =>
    [0.5, 1].map((share) => degrees(scores.map(({ error }) => error), share)).join(", ");
  printHeading(
    "Built-in examples",
    "Example",
    "`hash1.2`",
    "`standard`",
    "`likelihood`",
    "Contained",
  );
  for (const example of [1, 2, 3, 4, 5]) {
    const standard = await scoresOf(example, { method: "standard" });
    printRow(
      example,
      errors(await scoresOf(example, {})),
      errors(standard),
      errors(await scoresOf(example, { method: "likelihood" })),
      `${containedCount(standard)} of ${standard.length}`,
    );
  }
}
