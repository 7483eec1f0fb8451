import { printByGroup } from "./groups.ts";
import { GIVEN, MISLED, OTHERS, type Scenario, TRACED } from "./scenarios.ts";
import { type Score, SCORE_COLUMNS, scoreCells, scoresOf } from "./scores.ts";
import { degrees, percent, printHeading, printRow } from "./tables.ts";

const EVENTS_BY_METHOD = 1000;

async function printScenarios(title: string, scenarios: Scenario[]): Promise<Score[][]> {
  const all: Score[][] = [];
  printHeading(title, "Case", "Events", ...SCORE_COLUMNS);
  for (const scenario of scenarios) {
    const scores = await scoresOf(scenario);
    printRow(scenario.name, scores.length, ...scoreCells(scores));
    all.push(scores);
  }
  return all;
}

async function printMethods(standard: Score[][]): Promise<void> {
  const cells = (scores: Score[]): string[] => {
    const errors = scores.map(({ error }) => error);
    const best = scores.filter(({ grade }) => grade === "A");
    const errorOfBest = best.length > 0 ? degrees(best.map(({ error }) => error)) : "";
    return [degrees(errors), percent(best.length, scores.length), errorOfBest];
  };
  const columns = ["standard", "hash1.2"]
    .flatMap((method) => [`Error, ${method}`, "Grade A", "Error of A"]);
  printHeading("By method, traced", "Case", ...columns);
  for (const [index, scenario] of TRACED.entries()) {
    const scores = await scoresOf({ ...scenario, events: EVENTS_BY_METHOD }, { method: "hash1.2" });
    printRow(scenario.name, ...cells(standard[index].slice(0, EVENTS_BY_METHOD)), ...cells(scores));
  }
}

export async function studyMechanisms(): Promise<void> {
  const given = await printScenarios("Given angles", GIVEN);
  const traced = await printScenarios("Traced rays", TRACED);
  const pooled = [...given, ...traced].flat();
  printByGroup(pooled);
  await printMethods(traced);
  await printScenarios("Other cases", OTHERS);
  await printScenarios("Wrong assumptions", MISLED);
}
