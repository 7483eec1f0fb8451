import { kaganAngle } from "../../mechanism/kagan.ts";
import { rayVector } from "../../mechanism/radiation.ts";
import { dot, RADIANS_PER_DEGREE } from "../../mechanism/vector.ts";
import { sensorName } from "../../records/event.ts";
import type { Observation, PolarityObservation, RatioObservation } from "../../records/result.ts";
import { isWhole, type SavedResult } from "../../records/saved_result.ts";
import {
  compose,
  type Figure,
  indented,
  PADDING,
  paragraph,
  stacked,
  widthOf,
} from "../drawing/figure.ts";
import { type Block, legendBlock } from "../drawing/legend.ts";
import { moved, tag, translate } from "../drawing/markup.ts";
import { SPHERE } from "../drawing/palette.ts";
import { degrees, fixed, listText, planeText } from "../drawing/text.ts";
import { isWrong } from "../events.ts";
import { LABEL_MARGIN } from "../sphere/labels.ts";
import { legendEntries, line, onFace } from "../sphere/panel.ts";
import { LINES, sphere } from "../sphere/sphere.ts";
import { changeSymbol } from "../sphere/symbols.ts";
import { ANY, RESULT, validateOne, validateOptions } from "../validate.ts";
import type { SphereFigureOptions } from "./sphere.ts";

/** A pick that differs. It is absent from a result that did not use it. */
interface Change<Pick = Observation> {
  before?: Pick;
  after?: Pick;
}

/** The picks of both results, paired by sensor. Two picks of one sensor pair by their line, or in order. */
function paired<Pick extends Observation>(before: Pick[], after: Pick[]): Change<Pick>[] {
  const keyOf = (pick: Pick): string => `${sensorName(pick)} ${pick.member?.id}`;
  const pairs: Change<Pick>[] = before.map((pick) => ({ before: pick }));
  const bySensor = Map.groupBy(pairs, (pair) => keyOf(pair.before!));
  for (const pick of after) {
    const free = bySensor.get(keyOf(pick))?.filter((pair) => !pair.after) ?? [];
    const pair = free.find(({ before }) => before!.line === pick.line) ?? free[0];
    if (pair) pair.after = pick;
    else pairs.push({ after: pick });
  }
  return pairs;
}

function polarityText({ polarity, emergent, weight }: PolarityObservation): string {
  return `${emergent ? "emergent " : ""}${polarity > 0 ? "up" : "down"}` +
    (weight === undefined || weight === 1 ? "" : ` (weight ${fixed(weight, 2)})`);
}

function ratioText({ logRatio }: RatioObservation): string {
  return `S/P ${Number((10 ** logRatio).toPrecision(2))}`;
}

/** The pairs whose picks read differently, each with what happened in words. */
function changes<Pick extends Observation>(
  pairs: Change<Pick>[],
  textOf: (pick: Pick) => string,
): (Change & { text: string })[] {
  return pairs.flatMap((pair) => {
    const [was, is] = [pair.before, pair.after].map((pick) => pick && textOf(pick));
    const what = !is ? `${was}, left out` : !was ? `${is}, added` : `${was} to ${is}`;
    return was === is ? [] : { ...pair, text: `${(pair.after ?? pair.before)!.station} ${what}` };
  });
}

/** The greatest angle in degrees between the two rays of one pick. */
function greatestTurn(pairs: Change[]): number {
  const cosines = pairs.flatMap(({ before, after }) =>
    before && after
      ? dot(rayVector(before.azimuth, before.takeoff), rayVector(after.azimuth, after.takeoff))
      : []
  );
  return Math.acos(cosines.reduce((a, b) => Math.min(a, b), 1)) / RADIANS_PER_DEGREE;
}

function factsText(
  { solutions: [best, ...further], polarities, grade, rejection }: SavedResult,
): string {
  if (!best) return `No solution${rejection ? ` (grade ${grade}): ${rejection.message}` : ""}`;
  const wrong = polarities.filter((pick) => isWrong(pick, best)).length;
  return [
    `${planeText(best)}${grade ? `, grade ${grade}` : ""}`,
    best.radius90 !== undefined && `90 % radius ${degrees(best.radius90)}`,
    polarities.length > 0 && `Wrong polarities: ${wrong} of ${polarities.length}`,
    ...further.map((other) => `Or ${planeText(other)}`),
  ].filter(Boolean).join("\n");
}

/**
 * Two results of one event side by side, with the picks that differ marked and named, and the Kagan
 * angle between their first solutions. `cloud` is 20 by default.
 *
 * ```ts ignore
 * const edits = [{ eventId: event.id, station: "KAVA", action: "down" }];
 * beforeAfterFigure(solveEvent(event, network), solveEvent(event, { ...network, edits }));
 * ```
 */
export function beforeAfterFigure(
  before: SavedResult,
  after: SavedResult,
  options: SphereFigureOptions = {},
): Figure {
  validateOptions("beforeAfterFigure", options, { stationNames: ANY, cloud: ANY });
  for (const result of [before, after]) validateOne("beforeAfterFigure", result, RESULT);
  const { stationNames, cloud = 20 } = options;
  const havePicks = isWhole(before) && isWhole(after);
  const polarities = havePicks ? paired(before.polarities, after.polarities) : [];
  const ratios = havePicks ? paired(before.ratios, after.ratios) : [];
  const changed = [...changes(polarities, polarityText), ...changes(ratios, ratioText)];
  const [earlier, later] = [before.solutions[0], after.solutions[0]];
  const side = (widthOf(options) - PADDING) / 2;
  const columns = (["before", "after"] as const).map((name): Block => {
    const result = { before, after }[name];
    const globe = sphere(result, side / 2 - LABEL_MARGIN, { stationNames, cloud }, {
      changed: changed.map((change) => (change[name] ?? change.before ?? change.after)!),
      earlier: name === "after" ? earlier : undefined,
    });
    const heading = tag(
      "text",
      { y: 14, "font-size": 13, "font-weight": "bold" },
      name === "before" ? "Before" : "After",
    );
    const facts = paragraph(factsText(result), "plain", side - PADDING);
    const middle = side / 2 - PADDING / 2;
    const shaded = { transform: translate(middle, side / 2), fill: SPHERE.shade };
    const centered = { transform: translate(middle, 0), "text-anchor": "middle" };
    return stacked([
      { content: [heading, tag("g", shaded, globe)], height: side },
      { ...facts, content: tag("g", centered, facts.content) },
    ], 0);
  });
  const entries = [before, after].flatMap((result) =>
    legendEntries(result, cloud, { isBrief: true })
  );
  const legend = legendBlock([
    ...changed.length > 0 ? [{ symbol: onFace(changeSymbol(7)), label: "Changed" }] : [],
    ...earlier ? [{ symbol: onFace(line(LINES.earlier)), label: "Planes before" }] : [],
    ...new Map(entries.map((entry) => [entry.label, entry])).values(),
  ], 2 * side - PADDING);
  const body = stacked([{
    content: columns.map(({ content }, i) => moved(i * side, 0, content)),
    height: Math.max(...columns.map(({ height }) => height)),
  }, legend], 8);
  const turn = greatestTurn([...polarities, ...ratios]);
  const ids = before.id === after.id ? `Event ${before.id}` : `Events ${before.id} and ${after.id}`;
  return compose({
    ...options,
    title: options.title ?? ids,
    subtitle: earlier && later
      ? `Kagan angle between the first solutions: ${degrees(kaganAngle(earlier, later))}`
      : "There is no Kagan angle without two solutions.",
    description: `${ids}, before and after`,
    body: indented(body, PADDING),
    note: [
      !havePicks
        ? "The picks cannot be compared, since a file does not contain them."
        : changed.length > 0
        ? `Changed: ${listText(changed.map(({ text }) => text))}.`
        : "No pick differs.",
      turn >= 1 && `Rays moved by up to ${degrees(turn)}.`,
      "\nLower hemisphere, equal area. Shaded: up (compression).",
    ].filter(Boolean).join(" "),
  });
}
