import { Random } from "../../lib/rays/random.ts";
import {
  type EventResult,
  type Grade,
  kaganAngle,
  type Plane,
  type SolveOptions,
} from "../../mod.ts";
import { catalogOf, solveAll } from "./catalogs.ts";
import { type Scenario, usualErrors } from "./scenarios.ts";
import { degrees, percent } from "./tables.ts";

/** How an event's first solution fared. Angles are in degrees. */
export interface Score {
  error: number;
  radius: number;
  grade: Grade;
  azimuthalGap: number;
}

export function scoreOf({ solutions: [first], azimuthalGap }: EventResult, truth: Plane): Score {
  const { grade, radius90: radius = NaN } = first;
  return { error: kaganAngle(first, truth), radius, grade, azimuthalGap: azimuthalGap! };
}

export function containedCount(scores: Score[]): number {
  return scores.filter(({ error, radius }) => error <= radius).length;
}

export const SCORE_COLUMNS = ["Error", "Radius", "Contained"];

export function scoreCells(scores: Score[]): string[] {
  return [
    degrees(scores.map(({ error }) => error)),
    degrees(scores.map(({ radius }) => radius)),
    percent(containedCount(scores), scores.length),
  ];
}

/** A scenario's events are the same whatever the `options`. */
export async function scoresOf(scenario: Scenario, options: SolveOptions = {}): Promise<Score[]> {
  const scores: Score[] = [];
  const { name, traced, polarity, seeds = "", eventsPerNetwork = 100 } = scenario;
  for (let network = 0; network * eventsPerNetwork < scenario.events; network++) {
    const key = `${seeds}${name}/${traced}/${network}`;
    const random = new Random(key);
    const { region, earthquakes, events } = catalogOf(key, eventsPerNetwork, scenario);
    const altered = events.map((event, index) => ({
      ...event,
      polarities: event.polarities.flatMap((pick) =>
        polarity?.(pick, earthquakes[index].mechanism, random) ?? pick
      ).map(usualErrors),
      ratios: event.ratios?.map(usualErrors),
    }));
    const results = await solveAll(altered, {
      ...traced && { stations: region.stations, models: region.models },
      // hash1.2 drops a ratio whose station has no correction.
      corrections: region.stations.map(({ station }) => ({ station, correction: 0 })),
      ...scenario.options,
      ...options,
    });
    results.forEach((result, index) => {
      if (result.solutions.length > 0) scores.push(scoreOf(result, earthquakes[index].mechanism));
    });
  }
  return scores;
}
