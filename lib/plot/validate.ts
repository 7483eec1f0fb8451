// Validation of what a figure is given. A script or a notebook has no type checker to do it.

import { quote, UsageError } from "../records/errors.ts";
import { didYouMean } from "../records/suggest.ts";
import type { FigureOptions } from "./drawing/figure.ts";
import { THEMES } from "./drawing/palette.ts";

type Fields = Record<string | symbol, unknown>;

/** Something that a figure can draw. */
export interface Kind {
  /** As in "mapFigure needs …". */
  one: string;
  many: string;
  matches(value: Fields): boolean;
}

function hasNumbers(value: unknown, ...names: string[]): boolean {
  return names.every((name) => Number.isFinite((value as Fields | undefined)?.[name]));
}

function isPlane(value: unknown): boolean {
  return hasNumbers(value, "strike", "dip", "rake");
}

function hasMechanism(value: Fields): boolean {
  if (!("solutions" in value)) return isPlane(value);
  return Array.isArray(value.solutions) && value.solutions.every(isPlane);
}

export const PLANE: Kind = {
  one: "a result, or a plane with strike, dip and rake as numbers",
  many: "results, or planes with strike, dip and rake as numbers",
  matches: hasMechanism,
};

export const EVENT: Kind = {
  one: "a result or a mechanism",
  many: "results, or mechanisms with an id and with strike, dip and rake as numbers",
  matches: (value) => value.id !== undefined && hasMechanism(value),
};

export const RESULT: Kind = {
  one: "the result of one event, with its picks",
  many: "results, with their picks",
  matches: (value) => [value.solutions, value.polarities, value.ratios].every(Array.isArray),
};

export const STATION: Kind = {
  one: "a station",
  many: "stations, each with a latitude and a longitude",
  matches: (value) => hasNumbers(value, "latitude", "longitude"),
};

export const MODEL: Kind = {
  one: "a velocity model",
  many: "velocity models, each with its points",
  matches: ({ points }) =>
    Array.isArray(points) && points.every((point) => hasNumbers(point, "depthKm", "velocity")),
};

export const NETWORK_CHECK: Kind = {
  one: "what checkStations gives",
  many: "what checkStations gives",
  matches: ({ sensors }) => Array.isArray(sensors),
};

export const FIGURE: Kind = {
  one: "a figure, such as mapFigure gives",
  many: "figures",
  matches: ({ svg }) => typeof svg === "string",
};

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

export function isKind(value: unknown, kind: Kind): boolean {
  return isFields(value) && kind.matches(value);
}

/** What a value is, with the remedy where the mistake is a usual one. */
function described(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (!isFields(value)) return typeof value === "function" ? "a function" : String(value);
  if (typeof value.then === "function") return "a promise. Put await before the call that gives it";
  if (Symbol.asyncIterator in value) {
    return "a run or a stream, whose items are still to come. " +
      "Collect them first: const results = await Array.fromAsync(run)";
  }
  if (Symbol.iterator in value) return "a list";
  const names = Object.keys(value);
  if (names.length === 0) return "an empty object";
  return `an object with ${names.slice(0, 8).join(", ")}${names.length > 8 ? " and more" : ""}`;
}

/** Throws unless `value` is of this kind. `needer` names the function or the option. */
export function validateOne(needer: string, value: unknown, kind: Kind): void {
  if (isKind(value, kind)) return;
  const remedy = Array.isArray(value) && isKind(value[0], kind) ? ". Give it one item" : "";
  throw new UsageError(`${needer} needs ${kind.one}, but was given ${described(value)}${remedy}`);
}

/** The items as an array. It throws unless all are of this kind. */
export function validatedList<Item>(needer: string, items: Iterable<Item>, kind: Kind): Item[] {
  const needs = `${needer} needs a list of ${kind.many}`;
  if (!isFields(items) || !(Symbol.iterator in items)) {
    const found = isKind(items, kind) ? "a single one. Put it in [ ]" : described(items);
    throw new UsageError(`${needs}, but was given ${found}`);
  }
  const list = [...items];
  const wrong = list.findIndex((item) => !isKind(item, kind));
  if (wrong < 0) return list;
  throw new UsageError(`${needs}, but item ${wrong} is ${described(list[wrong])}`);
}

/** Says what a value must be, where it is not that. */
export type Rule = (value: unknown) => string | undefined;

/** A rule for each option, but for those that every figure takes. */
export type Rules<Options> = Record<Exclude<keyof Options, keyof FigureOptions>, Rule>;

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

export const FIGURE_RULES: Record<keyof FigureOptions, Rule> = {
  width: between(320, 20_000, "pixels"),
  widthMm: between(40, 2000, "mm"),
  theme: oneOf(...Object.keys(THEMES)),
  title: ANY,
  caption: ANY,
};

/**
 * Programs written for release 1.1.0 may give one object of options to several figures. So every
 * figure passes over those of that release's options that it has no use for.
 */
const SHARED = [
  ...["subtitle", "href", "spread", "stations", "extent", "stationNames", "coasts", "overlay"],
  ...["azimuth", "limit", "cloud", "maxDepthKm", "scale", "width", "theme", "title", "caption"],
];

/** Refuses an unknown name or a bad value. `needer` names the function. */
export function validateByRules(
  needer: string,
  options: object,
  rules: Record<string, Rule>,
): void {
  for (const [name, value] of Object.entries(options ?? {})) {
    if (Object.hasOwn(rules, name)) {
      const expected = value === undefined ? undefined : rules[name](value);
      if (expected) throw new UsageError(`\`${name}\` is ${value}; expected ${expected}`);
    } else if (!SHARED.includes(name) && value !== undefined) {
      const known = Object.keys(rules);
      const hint = didYouMean(name, known) || ` Its options are ${known.join(", ")}.`;
      throw new UsageError(`${needer} has no option ${name}.${hint}`);
    }
  }
}

/** The same for a figure, whose `own` rules are for its further options. */
export function validateOptions<Options extends FigureOptions>(
  needer: string,
  options: Options,
  own?: Rules<NoInfer<Options>>,
): void {
  validateByRules(needer, options, { ...FIGURE_RULES, ...own });
}

/** For what hands its other options on to Plot, which takes any name: refuses slips for `own`. */
export function refuseSlips(needer: string, others: object, own: string[]): void {
  for (const name of Object.keys(others)) {
    const hint = own.includes(name) ? "" : didYouMean(name, own);
    if (hint) throw new UsageError(`${needer} has no option ${name}.${hint}`);
  }
}
