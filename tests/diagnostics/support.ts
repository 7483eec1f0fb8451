import { positionAt } from "../../lib/rays/geodesy.ts";
import { createRun, createScope, solveCatalog } from "../../mod.ts";
import { temporaryFolder } from "../support/sources.ts";
import { asFlags } from "../../lib/records/option_names.ts";

export const ORIGIN = { latitude: 46, longitude: 8, depthKm: 10 };
export const HALF_SPACE = { points: [{ depthKm: 0, velocity: 6 }] };
const QUICK = { trials: 1, gridSpacing: 30, threads: 1, onWarning() {} };

/** A sound event of 24 picks. `change` gives what differs in each. */
export function eventWith(change = () => ({}), more = {}) {
  const polarities = Array.from({ length: 24 }, (_, index) => {
    const distanceKm = 5 + (index * 37) % 100;
    const ray = { azimuth: 15 * index, takeoff: 30 + distanceKm, distanceKm };
    const pick = { station: `S${index}`, polarity: index % 12 < 6 ? 1 : -1, ...ray };
    return { ...pick, ...change(pick, index) };
  });
  return { id: "a", time: "2030-05-06T07:08:09.000Z", origin: ORIGIN, polarities, ...more };
}

/** Where the picks of `eventWith` were made. */
export const STATIONS = eventWith().polarities.map((pick) => ({
  station: pick.station,
  ...positionAt(ORIGIN, pick),
}));

/** Warnings are worded as the command words them. */
async function outcomeOf(run) {
  const results = await Array.fromAsync(run);
  return {
    results,
    summary: run.summary,
    warnings: run.summary.warnings.map((text) => asFlags(text)),
  };
}

export function solved(events, options = {}) {
  return outcomeOf(solveCatalog([events].flat(), { ...QUICK, ...options }));
}

/** A run's warnings, one on each line. */
export async function warningsOf(events, options) {
  return (await solved(events, options)).warnings.join("\n");
}

/** Writes `texts` by name, and solves the source that `sourceOf` makes of their paths. */
export async function solvedFiles(texts, sourceOf, options = {}) {
  using folder = temporaryFolder();
  const paths = {};
  for (const [name, text] of Object.entries(texts)) {
    Deno.writeTextFileSync(paths[name] = folder.at(name), text);
  }
  const scope = createScope({ read: [folder.path] });
  return await outcomeOf(createRun(sourceOf(paths), { ...QUICK, ...options, scope }));
}
