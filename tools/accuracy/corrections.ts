import { Random } from "../../lib/rays/random.ts";
import { checkStations, type Correction } from "../../mod.ts";
import { allNear, type Catalog, catalogOf, NO_SEARCH, type Recipe, solveAll } from "./catalogs.ts";
import { heldCount, type Score, scoreOf } from "./scores.ts";
import { degrees, percent, printHeading, printRow } from "./tables.ts";

const EVENTS = 500, FRESH_EVENTS = 100, CATALOGS = 4, LEAST_RATIOS = 50;
/** Of the planted corrections, in log10. */
const MEAN = 0.2, SPREAD = 0.3;

const CASES: [name: string, Recipe, traced?: boolean][] = [
  ["15 ratios an event", { picks: { ratios: 15 } }],
  ["15, traced", { picks: { ratios: 15 } }, true],
  ["8 ratios an event", { picks: { ratios: 8 } }],
  ["8, traced", { picks: { ratios: 8 } }, true],
  ["15, all near one mechanism", {
    ...allNear({ strike: 30, dip: 45, rake: 90 }),
    picks: { ratios: 15 },
  }],
];

/** Gives the corrections by station. */
function plant({ region, events }: Catalog, random: Random): Map<string, number> {
  const planted = new Map(
    region.stations.map(({ station }) => [station, MEAN + SPREAD * random.normal()]),
  );
  for (const pick of events.flatMap(({ ratios }) => ratios!)) {
    pick.ratio *= 10 ** planted.get(pick.station)!;
  }
  return planted;
}

function rms(values: number[]): number {
  return Math.hypot(...values) / Math.sqrt(values.length);
}

export async function studyCorrections(): Promise<void> {
  const columns = ["Ratios a station", "RMS error", "Stated error", "Without", "With"];
  printHeading("Planted corrections", "Case", ...columns);
  for (const [name, recipe, traced] of CASES) {
    const misses: number[] = [], stated: number[] = [], before: Score[] = [], after: Score[] = [];
    let ratios = 0;
    for (let index = 0; index < CATALOGS; index++) {
      const key = `corrections/${name}/${index}`;
      const catalog = catalogOf(key, EVENTS + FRESH_EVENTS, recipe);
      const planted = plant(catalog, new Random(key)), { events, earthquakes, region } = catalog;
      const rays = traced ? { stations: region.stations, models: region.models } : {};
      const check = await checkStations(
        await solveAll(events.slice(0, EVENTS), { ...NO_SEARCH, ...rays }),
      );
      for (const { station, ratioCount, correction, correctionError } of check.sensors) {
        if (ratioCount < LEAST_RATIOS) continue;
        misses.push(correction! - planted.get(station)!);
        stated.push(correctionError!);
        ratios += ratioCount;
      }
      // The gain is measured on events that the corrections were not derived from.
      const fresh = async (corrections?: Correction[]): Promise<Score[]> =>
        (await solveAll(events.slice(EVENTS), { ...rays, corrections }))
          .map((result, at) => scoreOf(result, earthquakes[EVENTS + at].mechanism));
      before.push(...await fresh());
      after.push(...await fresh(check.corrections));
    }
    const fate = (scores: Score[]): string =>
      `${degrees(scores.map(({ error }) => error))}, ${percent(heldCount(scores), scores.length)}`;
    const errors = [misses, stated].map((values) => rms(values).toFixed(3));
    printRow(name, Math.round(ratios / misses.length), ...errors, fate(before), fate(after));
  }
}
