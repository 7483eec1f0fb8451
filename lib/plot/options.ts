// Validation of a figure's options. Each figure has a table of rules, which its types keep complete.

import { UsageError } from "../records/errors.ts";
import { didYouMean } from "../records/suggest.ts";

/** Says what a value must be, where it is not that. */
export type Rule = (value: unknown) => string | undefined;

/** A rule for each option. */
export type Rules<Options> = Record<keyof Options, Rule>;

/** For a value that cannot be wrong, or that is validated where it is used. */
export const ANY: Rule = () => undefined;

export const NUMBER: Rule = (value) => Number.isFinite(value) ? undefined : "a number";

export function between(least: number, most: number, unit = ""): Rule {
  return (value) =>
    Number(value) >= least && Number(value) <= most
      ? undefined
      : `${least} to ${most} ${unit}`.trim();
}

export function oneOf(...choices: string[]): Rule {
  return (value) =>
    choices.includes(value as string)
      ? undefined
      : `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
}

/**
 * Programs written for release 1.1.0 may give one object of options to several figures. So every
 * figure passes over those of that release's options that it has no use for.
 */
const SHARED = [
  ...["subtitle", "href", "spread", "stations", "extent", "stationNames", "coasts", "overlay"],
  ...["azimuth", "limit", "cloud", "maxDepthKm", "scale", "width", "theme", "title", "caption"],
];

/** Refuses an unknown name or a bad value. `needer` names the function. */
export function validateOptions<Options extends object>(
  needer: string,
  options: Options,
  rules: Rules<NoInfer<Options>>,
): void {
  for (const [name, value] of Object.entries(options ?? {})) {
    if (Object.hasOwn(rules, name)) {
      const expected = value === undefined ? undefined : rules[name as keyof Options](value);
      if (expected) throw new UsageError(`\`${name}\` is ${value}; expected ${expected}`);
    } else if (!SHARED.includes(name) && value !== undefined) {
      const known = Object.keys(rules);
      const hint = didYouMean(name, known) || ` Its options are ${known.join(", ")}.`;
      throw new UsageError(`${needer} has no option ${name}.${hint}`);
    }
  }
}

/** For what hands its other options on to Plot, which takes any name: refuses slips for `own`. */
export function refuseSlips(needer: string, others: object, own: string[]): void {
  for (const name of Object.keys(others)) {
    const hint = own.includes(name) ? "" : didYouMean(name, own);
    if (hint) throw new UsageError(`${needer} has no option ${name}.${hint}`);
  }
}
