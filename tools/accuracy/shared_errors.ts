// Whether more channels at the same places keep the radius honest, and the error no larger.

import { array, type ArrayCase, arrayScores, channels, type Seeds, SHAPES } from "./arrays.ts";
import { FIRST_SCORING_SEED, LIKELIHOOD } from "./catalogs.ts";
import { compositeScores } from "./composites.ts";
import { SCORE_COLUMNS, scoreCells } from "./scores.ts";
import { degrees, printHeading, printRow } from "./tables.ts";

export const SCORING_SEEDS = { firstSeed: FIRST_SCORING_SEED, seeds: 40, events: 10 };
/** The radius of `standard` does not depend on the grid, and a coarse one is quicker to search. */
export const COARSE_STANDARD = { gridSpacing: 10, trials: 10 };

const { line, ring, zigzag, square } = SHAPES;
const FIBRE = array(2000, line(30));

export const ARRAY_CASES: ArrayCase[] = [
  { name: "Fibre of 2,000 channels", added: FIBRE },
  { name: "Fibre of 10,000 channels", added: array(10_000, line(30)) },
  { name: "Fibre, traced rays", added: FIBRE, traced: true },
  { name: "Fibre with S/P ratios", added: array(500, line(30)), ratios: true },
  { name: "Fibre, errors change over 10 km", added: array(1000, zigzag(40)), correlationKm: 10 },
  { name: "Fibre, errors change over 2 km", added: array(1000, line(30)), correlationKm: 2 },
  { name: "Fibre, misread in ten runs", added: array(1000, line(30), 100) },
  { name: "Fibre, misread as a whole", added: array(1000, line(30), 1000) },
  { name: "Ring of fibre, 40 km across", added: array(1000, ring(20)) },
  { name: "Square of 400 nodes, 20 km wide", added: array(400, square(20)) },
  { name: "Line of 30 nodes", added: array(30, line(30)) },
  { name: "Three channels, misread apart", added: channels(0) },
  { name: "Three channels, misread together", added: channels(1) },
  { name: "Three channels, together at half the sites", added: channels(0.5) },
  { name: "Three channels, traced rays", added: channels(1), traced: true },
  { name: "Three channels with S/P ratios", added: channels(1), ratios: true },
  { name: "Three station codes, 100 m apart", added: channels(1, 0.1) },
  { name: "Three station codes, 1 km apart", added: channels(1, 1) },
];

/** The long fibres take long to make and to search, so they have fewer events for each seed. */
export function seedsOf({ name }: ArrayCase): Seeds {
  const events = name.includes("10,000") ? 5 : name.startsWith("Three") ? 25 : 10;
  return { ...SCORING_SEEDS, events };
}

export function stationsAlone(arrayCase: ArrayCase): ArrayCase {
  return { ...arrayCase, added: () => [] };
}

export async function studySharedErrors(): Promise<void> {
  const columns = ["Events", "Error, stations alone", ...SCORE_COLUMNS];
  const standard = SCORE_COLUMNS.map((column) => `${column}, \`standard\``);
  printHeading("Shared errors", "Case", ...columns, ...standard);
  for (const each of ARRAY_CASES) {
    const alone = await arrayScores(stationsAlone(each), seedsOf(each), LIKELIHOOD);
    printRow(
      each.name,
      alone.length,
      degrees(alone.map(({ error }) => error)),
      ...scoreCells(await arrayScores(each, seedsOf(each), LIKELIHOOD)),
      ...scoreCells(await arrayScores(each, seedsOf(each), COARSE_STANDARD)),
    );
  }
  const weighed = await compositeScores(SCORING_SEEDS, LIKELIHOOD);
  const searched = await compositeScores(SCORING_SEEDS, COARSE_STANDARD);
  printRow(
    "Composite, traced rays",
    weighed.length,
    "",
    ...scoreCells(weighed),
    ...scoreCells(searched),
  );
}
