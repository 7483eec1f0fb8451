import { createScope } from "../files/scope.ts";
import { parseNumber } from "../formats/fields/columns.ts";
import { counted } from "../records/counts.ts";
import { HashfmError, UsageError } from "../records/errors.ts";
import type { SavedResult } from "../records/saved_result.ts";
import { didYouMean } from "../records/suggest.ts";
import type { Arguments, Command, Flags } from "./command.ts";
import {
  CONDITION_FLAGS,
  conditionsOf,
  GROUP_FLAG,
  selectionLines,
  selectionOf,
} from "./condition_flags.ts";
import { COLUMN_FLAG } from "./input_flags.ts";
import { outputFlag } from "./output_flags.ts";
import { printable, say, wrapped } from "./terminal.ts";
import type * as Figures from "../plot/mod.ts";

const BALLS = ["color-by", "ball-scale", "overlap"];
const LINE = ["profile", "swath"];

/** Each figure's function, and the flags that only it takes. `events` is how many it shows whole. */
const FIGURES: Record<string, { draws: keyof typeof Figures; flags: string[]; events?: number }> = {
  "map": {
    draws: "mapFigure",
    flags: [...BALLS, ...LINE, "overlay", "station-names", "no-stations", "no-coasts"],
  },
  "section": { draws: "sectionFigure", flags: [...BALLS, ...LINE, "azimuth", "exaggeration"] },
  "axes": { draws: "axesFigure", flags: ["by", "smoothing"] },
  "rose": { draws: "roseFigure", flags: ["by", "of"] },
  "types": { draws: "faultingFigure", flags: ["by", ...BALLS] },
  "timeline": { draws: "timelineFigure", flags: BALLS },
  "sphere": { draws: "sphereFigure", flags: ["station-names"], events: 1 },
  "before-after": { draws: "beforeAfterFigure", flags: ["station-names"], events: 2 },
};

const NAMES = Object.keys(FIGURES);

function listed(words: string[], last: string): string {
  return words.join(", ").replace(/, (?!.*,)/, ` ${last} `);
}

function takersOf(flag: string): string[] {
  return NAMES.filter((name) => FIGURES[name].flags.includes(flag));
}

const OWN_FLAGS: Flags = {
  "color-by": { value: "WHAT", help: "colour by depth, time, type or grade (default: grade)" },
  "ball-scale": { value: "FACTOR", help: "make the beachballs larger or smaller (default: 1)" },
  "overlap": { help: "draw the beachballs at their true places, with the best on top" },
  "profile": { value: "LON,LAT,LON,LAT", help: "the two ends of the section" },
  "swath": {
    value: "KM",
    option: "swathKm",
    help: "the section takes the events within this distance on each side of its line",
  },
  "azimuth": {
    value: "DEG",
    help: "in place of --profile, the direction of a line through the middle of the events",
  },
  "exaggeration": { value: "FACTOR", help: "the vertical exaggeration" },
  "overlay": { value: "FILE.geojson", help: "faults or other lines and points to draw" },
  "station-names": { help: "name the stations" },
  "no-stations": { help: "leave out the stations" },
  "no-coasts": { help: "leave out land, sea and borders" },
  ...GROUP_FLAG,
  "smoothing": { value: "DEG", help: "the half-width of the contours' smoothing (default: 10)" },
  "of": {
    value: "WHAT",
    help: "count strike, or the trends of the p or the t axes (default: strike)",
  },
};

function figureNamed(args: Arguments): string {
  const name = args.text("figure");
  const choices = listed(NAMES, "or");
  if (name === undefined) throw new UsageError(`Say what to draw, with --figure ${choices}`);
  if (!NAMES.includes(name)) {
    throw new UsageError(`--figure is ${name}; expected ${choices}.${didYouMean(name, NAMES)}`);
  }
  const idle = Object.keys(OWN_FLAGS).find((flag) =>
    args.has(flag) && !takersOf(flag).includes(name)
  );
  if (!idle) return name;
  throw new UsageError(`--${idle} is not for ${name}, but for ${listed(takersOf(idle), "and")}`);
}

/** The figure's own function validates these. A box and a range of depths become its axes. */
function optionsOf(args: Arguments, name: string): Record<string, unknown> {
  const number = (flag: string, unit = ""): number | string | undefined => {
    const text = args.text(flag);
    return text && (parseNumber(text.replace(new RegExp(`${unit}$`), "")) ?? text);
  };
  const { region, depthKm } = conditionsOf(args);
  return {
    widthMm: number("width", "mm") ?? 170,
    title: args.text("title"),
    caption: args.has("no-caption") ? "" : undefined,
    colorBy: args.text("color-by"),
    ballScale: number("ball-scale"),
    spread: !args.has("overlap"),
    profile: args.text("profile")?.split(/[,/]/).map((text) => parseNumber(text.trim()) ?? text),
    swathKm: number("swath", "km"),
    azimuth: number("azimuth"),
    exaggeration: number("exaggeration"),
    stationNames: args.has("station-names"),
    coasts: !args.has("no-coasts"),
    by: args.text("by"),
    smoothing: number("smoothing"),
    of: args.text("of")?.toLowerCase(),
    region: name === "map" && Array.isArray(region) ? region : undefined,
    depthKm: name === "section" ? depthKm : undefined,
  };
}

/** Exactly `count` results, with their picks. */
async function wholeResults(
  selection: AsyncIterable<SavedResult>,
  name: string,
  count: number,
): Promise<SavedResult[]> {
  const first: SavedResult[] = [];
  let found = 0;
  for await (const result of selection) if (found++ < count) first.push(result);
  if (found === count) return first;
  const needs = count === 1 ? "one event" : "one event from each of two files";
  const remedy = found > count ? ` Choose it with --event, as in --event ${first[0].id}` : "";
  throw new HashfmError(`${name} shows ${needs}, but found ${counted(found, "event")}.${remedy}`);
}

async function plot(args: Arguments, signal: AbortSignal): Promise<number> {
  const name = figureNamed(args);
  const output = args.text("output");
  if (output === undefined) throw new UsageError("Name the file to write, as in -o figure.svg");
  const figures = await import("../plot/mod.ts");
  const { draws, events: wholeCount } = FIGURES[name];
  const draw = figures[draws] as (...data: unknown[]) => Figures.Figure;
  const scope = createScope("anywhere");
  const options = optionsOf(args, name);
  const dpi = args.number("dpi", (value) => value > 0 ? undefined : "dots per inch");
  const tell = (text: string): void => void (args.has("quiet") || say(text));
  const selection = selectionOf(args, scope, signal, { format: args.text("input-format") });
  let figure: Figures.Figure;
  if (wholeCount) figure = draw(...await wholeResults(selection, name, wholeCount), options);
  else {
    // A wrong option is refused before a long file is read.
    draw([], options);
    const path = args.text("overlay");
    const overlay = path && await figures.readOverlay(path, { scope });
    const { events, stations } = await figures.collectCatalog(selection);
    tell(selectionLines(selection.summary).join("\n"));
    if (events.length === 0) throw new HashfmError("There is no event to draw.");
    figure = draw(events, {
      ...options,
      overlay,
      stations: args.has("no-stations") ? [] : stations,
    });
  }
  if (figure.isEmpty) throw new HashfmError(figure.note);
  await figures.writeFigure(output, figure, { scope, dpi });
  const absent = /Not shown: .*/.exec(figure.note!)?.[0];
  const remark = args.has("no-caption") ? `For your caption: ${figure.note}` : absent;
  if (remark) tell(wrapped(printable(remark)));
  if (output !== "-") tell(printable(`Wrote ${output}.`));
  return 0;
}

export const COMMAND: Command = {
  usage: "RESULTS... --figure NAME -o FILE [options]",
  about: "Draws one figure of saved results, without solving again. It reads all that select " +
    "reads, and takes the same conditions. A box in --region also sets the edges of a map, and " +
    "--depth those of a section. Give a map the same --profile and --swath as its section, and " +
    "it shows the line.",
  examples: [
    "hashfm plot all.jsonl --figure map --color-by depth --width 85 -o map.svg",
    "hashfm plot all.jsonl --figure axes --grade A,B --by depth:5/10 -o axes.png",
  ],
  operands: [1, Infinity],
  flags: {
    "Options": {
      "figure": {
        value: "NAME",
        help: "map, section, axes (P and T on a stereonet), rose, types (the triangle of " +
          "faulting), timeline, sphere (one event) or before-after (one event in two files)",
      },
      ...outputFlag("the file to write, ending in .svg or .png"),
      "width": { value: "MM", option: "widthMm", help: "the printed width (default: 170)" },
      "dpi": { value: "N", help: "dots per inch of a PNG file (default: 300)" },
      "title": { value: "TEXT", help: "a heading" },
      "no-caption": { help: "print the note that stands below the figure, and do not draw it" },
      "input-format": { value: "NAME", help: "the format of the results, as for select" },
      ...COLUMN_FLAG,
      "quiet": { short: "q", help: "show no closing counts" },
    },
    "For some figures": Object.fromEntries(
      Object.entries(OWN_FLAGS).map(([name, flag]) => [
        name,
        { ...flag, help: `${takersOf(name).join(", ")}: ${flag.help}` },
      ]),
    ),
    "Conditions": CONDITION_FLAGS,
  },
  run: plot,
};
