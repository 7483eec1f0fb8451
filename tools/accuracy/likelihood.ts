// The method `likelihood` on the cases of the study: with the noise of the settings, and learned.

import { LIKELIHOOD } from "./catalogs.ts";
import { drawFigure } from "./figure.ts";
import { printByGroup } from "./groups.ts";
import { GIVEN, MISLED, OTHERS, type Scenario, SCORING, TRACED } from "./scenarios.ts";
import { type Score, SCORE_COLUMNS, scoreCells, scoresOf } from "./scores.ts";
import { printHeading, printRow } from "./tables.ts";

const EVENTS = 4000;
/** A catalogue to learn from. */
const EVENTS_PER_NETWORK = 500;

async function printScenarios(title: string, scenarios: Scenario[]): Promise<Score[]> {
  const all: Score[] = [];
  printHeading(title, "Case", "Events", ...SCORE_COLUMNS);
  for (const scenario of scenarios) {
    const scores = await scoresOf({ ...scenario, ...SCORING, events: EVENTS }, LIKELIHOOD);
    printRow(scenario.name, scores.length, ...scoreCells(scores));
    all.push(...scores);
  }
  return all;
}

export async function studyLikelihood(): Promise<void> {
  const given = await printScenarios("Given angles", GIVEN);
  const traced = await printScenarios("Traced rays", TRACED);
  printByGroup([...given, ...traced]);
  await printScenarios("Other cases", OTHERS);
}

/** Gives the scores of all scenarios, without learning and with it. */
async function printLearned(title: string, scenarios: Scenario[]): Promise<[Score[], Score[]]> {
  const all: [Score[], Score[]] = [[], []];
  const learnedColumns = SCORE_COLUMNS.map((column) => `${column}, \`--learn\``);
  printHeading(title, "Case", "Events", ...SCORE_COLUMNS, ...learnedColumns);
  for (const each of scenarios) {
    const scenario = {
      ...each,
      ...SCORING,
      events: 4 * EVENTS_PER_NETWORK,
      eventsPerNetwork: EVENTS_PER_NETWORK,
    };
    const plain = await scoresOf(scenario, LIKELIHOOD);
    const learned = await scoresOf(scenario, { ...LIKELIHOOD, learn: true });
    printRow(scenario.name, plain.length, ...scoreCells(plain), ...scoreCells(learned));
    all[0].push(...plain);
    all[1].push(...learned);
  }
  return all;
}

function isDoubled({ name }: Scenario): boolean {
  return name.startsWith("All noise doubled");
}

export async function studyDoubledNoise(): Promise<void> {
  const [assumed] = await printLearned("Noise as assumed", [GIVEN[1], GIVEN[4]]);
  const [doubled, learned] = await printLearned("All noise doubled", MISLED.filter(isDoubled));
  drawFigure({
    "Noise as assumed": assumed,
    "All noise doubled": doubled,
    "Doubled, with --learn": learned,
  });
}

export async function studyWrongAssumptions(): Promise<void> {
  await printLearned("Wrong assumptions", MISLED.filter((scenario) => !isDoubled(scenario)));
}
