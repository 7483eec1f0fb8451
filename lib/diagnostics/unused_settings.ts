import { DEFAULT_SETTINGS, type Settings } from "../records/settings.ts";
import { METHODS } from "../solve/methods.ts";
import type { Diagnostic } from "./diagnostic.ts";

/** What decides whether a setting has an effect, apart from the other settings. */
export interface RunFacts {
  settings: Settings;
  /** Whether rays were traced in a velocity model. */
  traced: boolean;
  /** Whether there was a list of stations, reversals or corrections. */
  hasLists: boolean;
  hasRatios: boolean;
  hasWeights: boolean;
  hasDistances: boolean;
}

/** Settings with their flags, and when and why they have no effect. */
interface Rule {
  flags: Partial<Record<keyof Settings, string>>;
  applies(facts: RunFacts): boolean;
  cause: string;
}

const DISTANCE_FLAGS = { minDistanceKm: "--min-distance", maxDistanceKm: "--max-distance" };

/** A setting is named under the first rule that applies to it. */
export const RULES: Rule[] = [
  {
    flags: {
      minPolarities: "--min-polarities",
      maxAzimuthalGap: "--max-azimuthal-gap",
      maxTakeoffGap: "--max-takeoff-gap",
      ...DISTANCE_FLAGS,
    },
    applies: ({ settings, hasRatios }) => hasRatios && METHODS[settings.method].separateRatioRules,
    cause: "with S/P ratios, hash1.2 follows HASH's example 3, which has no limit on the count, " +
      "gaps or distances; --method standard has these limits",
  },
  {
    flags: DISTANCE_FLAGS,
    applies: ({ hasDistances }) => !hasDistances,
    cause: "no pick has a distance; give --stations and the hypocentres",
  },
  {
    flags: {
      ratioNoise: "--ratio-noise",
      minRatioAllowance: "--min-ratio-allowance",
      minSignalToNoise: "--min-signal-to-noise",
    },
    applies: ({ hasRatios }) => !hasRatios,
    cause: "there are no S/P ratios",
  },
  {
    flags: { minWeight: "--min-weight" },
    applies: ({ hasWeights }) => !hasWeights,
    cause: "no polarity has a weight",
  },
  {
    flags: {
      takeoffError: "--takeoff-error",
      azimuthError: "--azimuth-error",
      keepVerticalTakeoffs: "--keep-vertical-takeoffs",
    },
    applies: ({ traced }) => traced,
    cause: "rays are traced, so the picks' own angles are not used",
  },
  {
    flags: {
      verticalErrorKm: "--vertical-error",
      horizontalErrorKm: "--horizontal-error",
      perturbEpicenter: "--perturb-epicenter",
      datum: "--datum",
      modelDatum: "--model-datum",
    },
    applies: ({ traced }) => !traced,
    cause: "no ray is traced; give --stations and --model",
  },
  {
    flags: { horizontalErrorKm: "--horizontal-error" },
    applies: ({ settings }) => !settings.perturbEpicenter,
    cause: "trials do not move the epicentre; give --perturb-epicenter",
  },
  {
    flags: { ignoredCodes: "--ignore-codes" },
    applies: ({ hasLists }) => !hasLists,
    cause: "there is no list of stations, reversals or corrections",
  },
  {
    flags: { seed: "--seed" },
    applies: ({ settings }) => METHODS[settings.method].sharesStream,
    cause: "hash1.2 always draws HASH's own random numbers",
  },
  {
    flags: { radius: "--no-radius" },
    applies: ({ settings }) => !METHODS[settings.method].hasRadius,
    cause: "hash1.2 gives no radius in any case",
  },
  {
    flags: {
      minPolarityAllowance: "--min-polarity-allowance",
      minRatioAllowance: "--min-ratio-allowance",
      estimate: "--estimate",
    },
    applies: ({ settings }) => settings.method === "likelihood",
    cause: "the method likelihood searches for no acceptable set",
  },
];

/**
 * A warning for each cause that keeps some of the `chosen` settings from having an effect.
 * A program that passes on all the settings of a control file or another run has not chosen them.
 */
function unusedSettings(chosen: Partial<Settings>, facts: RunFacts): string[] {
  const names = Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[];
  if (names.every((name) => name in chosen)) return [];
  const unnamed = new Set<string>(names.filter((name) => chosen[name] !== undefined));
  return RULES.filter((rule) => rule.applies(facts)).flatMap(({ flags, cause }) => {
    const unused = Object.entries(flags).filter(([name]) => unnamed.delete(name));
    if (unused.length === 0) return [];
    const verb = unused.length === 1 ? "has" : "have";
    return `${
      unused.map(([, flag]) => flag).join(" and ")
    } ${verb} no effect in this run: ${cause}`;
  });
}

export const settingsWithoutEffect: Diagnostic = ({ settings, network, chosen }) => {
  const facts: RunFacts = {
    settings,
    traced: Boolean(network.models?.length),
    hasLists: Boolean(network.stations ?? network.reversals ?? network.corrections),
    hasRatios: false,
    hasWeights: false,
    hasDistances: false,
  };
  let hasUsedPicks = false;
  return {
    add({ polarities, ratios, omitted }): undefined {
      hasUsedPicks ||= polarities.length > 0;
      facts.hasRatios ||= ratios.length > 0 || omitted.some(({ kind }) => kind === "ratio");
      facts.hasWeights ||= polarities[0]?.weight !== undefined ||
        omitted.some(({ reason }) => reason === "low-weight");
      facts.hasDistances ||= [polarities, ratios, omitted].some((picks) =>
        picks.some(({ distanceKm }) => distanceKm !== undefined)
      );
    },
    // A run that could use no pick has a greater fault, and tells little of its input.
    finish: () =>
      chosen && hasUsedPicks ? unusedSettings(chosen, facts).map((message) => ({ message })) : [],
  };
};
