import { type Need, type Setting, SETTING_ROWS, type Settings } from "../records/settings.ts";
import { METHODS } from "../solve/methods.ts";
import type { Diagnostic, Finding } from "./diagnostic.ts";

/** What decides whether a setting has an effect, apart from the other settings. */
interface RunFacts {
  settings: Settings;
  /** Whether rays were traced in a velocity model. */
  traced: boolean;
  /** Whether there was any list whose rows are matched with picks. */
  hasLists: boolean;
  hasRatios: boolean;
  hasWeights: boolean;
  hasWeightCodes: boolean;
  hasDistances: boolean;
}

/** For each need of a setting: whether a run lacks it, and what is then said. */
const NEEDS: Record<Need, [isLacking: (facts: RunFacts) => boolean, cause: string]> = {
  limits: [
    ({ settings, hasRatios }) => hasRatios && METHODS[settings.method].separateRatioRules,
    "with S/P ratios, hash1.2 follows HASH's example 3, which has no limit on the count, " +
    'gaps or distances; `method: "standard"` has these limits',
  ],
  distances: [
    (run) => !run.hasDistances,
    "no pick has a distance; give `stations` and the hypocentres",
  ],
  ratios: [(run) => !run.hasRatios, "there are no S/P ratios"],
  weights: [(run) => !run.hasWeights, "no polarity has a weight"],
  weightCodes: [(run) => !run.hasWeightCodes, "no polarity is judged by a weight code above 0"],
  givenAngles: [(run) => run.traced, "rays are traced, so the picks' own angles are not used"],
  tracedRays: [(run) => !run.traced, "no ray is traced; give `stations` and `models`"],
  movedEpicenter: [
    (run) => !run.settings.perturbEpicenter,
    "trials do not move the epicentre; give `perturbEpicenter`",
  ],
  lists: [(run) => !run.hasLists, "there is no list of stations, reversals or corrections"],
};

function causeOfNoEffect({ needs = [], methods }: Setting, facts: RunFacts): string | undefined {
  const { method } = facts.settings;
  if (methods?.includes(method) === false) return `the method ${method} does not use it`;
  return needs.map((need) => NEEDS[need]).find(([isLacking]) => isLacking(facts))?.[1];
}

/**
 * A warning for each cause that keeps some of the `chosen` settings from having an effect.
 * A program that passes on all the settings of a control file or another run has not chosen them.
 */
function unusedSettings(chosen: Partial<Settings>, facts: RunFacts): Finding[] {
  if (SETTING_ROWS.every(([name]) => name in chosen)) return [];
  const given = SETTING_ROWS.filter(([name]) => chosen[name] !== undefined);
  const byCause = Map.groupBy(given, ([, row]) => causeOfNoEffect(row, facts));
  byCause.delete(undefined);
  return Array.from(byCause, ([cause, rows]) => {
    const names = rows.map(([name]) => `\`${name}\``).join(" and ");
    const verb = rows.length === 1 ? "has" : "have";
    return { code: "no-effect", message: `${names} ${verb} no effect in this run: ${cause}` };
  });
}

export const settingsWithoutEffect: Diagnostic = ({ settings, network, chosen }) => {
  const facts: RunFacts = {
    settings,
    traced: Boolean(network.models?.length),
    hasLists: Object.entries(network).some(([name, list]) => name !== "models" && list),
    hasRatios: false,
    hasWeights: false,
    hasWeightCodes: false,
    hasDistances: false,
  };
  let hasUsedPicks = false;
  return {
    add({ polarities, ratios, omitted }): undefined {
      hasUsedPicks ||= polarities.length > 0;
      facts.hasRatios ||= ratios.length > 0 || omitted.some(({ kind }) => kind === "ratio");
      facts.hasWeights ||= polarities[0]?.weight !== undefined ||
        omitted.some(({ reason }) => reason === "low-weight");
      facts.hasWeightCodes ||= omitted.some(({ reason }) => reason === "low-quality") ||
        polarities.some((pick) =>
          pick.weight === undefined && (pick.qualityCode || pick.timeWeightCode)
        );
      facts.hasDistances ||= [polarities, ratios, omitted].some((picks) =>
        picks.some(({ distanceKm }) => distanceKm !== undefined)
      );
    },
    // A run that could use no pick has a greater fault, and tells little of its input.
    finish: () => chosen && hasUsedPicks ? unusedSettings(chosen, facts) : [],
  };
};
