import { type Axis, principalAxes } from "../../mechanism/axes.ts";
import { auxiliaryPlane } from "../../mechanism/planes.ts";
import { paragraph, stacked } from "../drawing/figure.ts";
import { type Block, legendBlock, type LegendEntry } from "../drawing/legend.ts";
import { type Attributes, type Content, type Markup, moved, tag } from "../drawing/markup.ts";
import { SPHERE } from "../drawing/palette.ts";
import { degrees, fitText, fixed, percent, planeText } from "../drawing/text.ts";
import { isWrong, type Mechanism } from "../events.ts";
import { grouped } from "../../records/counts.ts";
import { droppedRays, hasCones, LINES, type SphereData } from "./sphere.ts";
import { droppedSymbol, FRAMES, pickSymbol, ratioSymbol } from "./symbols.ts";

export const PANEL_WIDTH = 216;

function withError(text: string, error: number | undefined): string {
  return error === undefined ? text : `${text} ±${degrees(error)}`;
}

function factsBlock(best: Mechanism, { polarities, method }: SphereData): Block {
  const { p, t } = principalAxes(best);
  const axisText = ({ trend, plunge }: Axis): string => `${fixed(trend)}/${fixed(plunge)}`;
  const wrong = polarities.filter((pick) => isWrong(pick, best)).length;
  const facts = Object.entries({
    "Grade": fitText(best.grade ?? "", 12, 120),
    "Strike/dip/rake": withError(planeText(best), best.faultPlaneUncertainty),
    "Other plane": withError(planeText(auxiliaryPlane(best)), best.auxiliaryPlaneUncertainty),
    "P trend/plunge": axisText(p),
    "T trend/plunge": axisText(t),
    "90 % radius": degrees(best.radius90),
    "Probability": percent(best.probability),
    "Wrong polarities": polarities.length > 0 && `${wrong} of ${polarities.length}`,
    "Weighted misfit": percent(best.polarityMisfit),
    "Station distribution": fixed(best.stationDistribution, 2),
    "S/P misfit (log10)": fixed(best.ratioMisfit, 2),
    "Method": method,
  }).filter(([, value]) => value);
  return stacked(
    facts.map(([name, value]) => ({
      height: 17,
      content: [
        tag("text", { y: 12, "fill-opacity": 0.75 }, name),
        tag("text", { x: PANEL_WIDTH, y: 12, "text-anchor": "end" }, value),
      ],
    })),
    0,
  );
}

/** A symbol on a patch of the sphere's white, so that it looks the same in either theme. */
export function onFace(symbol: Content, fill = SPHERE.face): Content {
  return [tag("rect", { x: -11, y: -8, width: 22, height: 16, rx: 3, fill }), symbol];
}

export function line(style: Attributes): Markup {
  return tag("path", { d: "M-9,0H9", ...style });
}

/** Brief labels have no figures, so that they serve for several spheres. */
export function legendEntries(
  data: SphereData,
  cloud: number,
  { isBrief = false } = {},
): LegendEntry[] {
  const { solutions: [best, ...further], polarities, acceptable } = data;
  const pick = (up: boolean, emergent: boolean, wrong: boolean): Markup[] =>
    pickSymbol({ up, emergent, wrong });
  const hasWrong = (polarity: number): boolean =>
    polarities.some((each) => each.polarity === polarity && isWrong(each, best));
  const drawn = Math.min(cloud, acceptable?.gridNumbers.length ?? 0);
  const figures = (text: string): string => isBrief ? "" : text;
  const entries: [shown: boolean, symbol: Content, label: string][] = [
    [polarities.length > 0, pick(true, false, false), "Up"],
    [polarities.length > 0, pick(false, false, false), "Down"],
    [hasWrong(1), pick(true, false, true), "Wrong up"],
    [hasWrong(-1), pick(false, false, true), "Wrong down"],
    [polarities.some(({ emergent }) => emergent), pick(true, true, false), "Emergent"],
    [polarities.some(({ reversed }) => reversed), FRAMES.reversed, "Reversed"],
    [polarities.some(({ edit }) => edit), FRAMES.edited, "Edited"],
    [droppedRays(data).length > 0, droppedSymbol(), "Dropped"],
    [isBrief && data.ratios.length > 0, ratioSymbol(0), "S/P ratio"],
    [
      drawn > 0,
      line({ ...LINES.cloud, "stroke-opacity": 0.7 }),
      data.method === "likelihood"
        ? `Likely planes${figures(` (${drawn} draws)`)}`
        : `Acceptable${figures(` (${drawn} of ${grouped(acceptable?.count ?? 0)})`)}`,
    ],
    [hasCones(best), line(LINES.confidence), "90 % radius about P and T"],
    ...further.map((other, i): [boolean, Content, string] => [
      true,
      line(LINES.further[i]),
      isBrief
        ? `Solution ${i + 2}`
        : `Or ${planeText(other)}, probability ${percent(other.probability)}`,
    ]),
  ];
  return entries.filter(([shown]) => shown)
    .map(([, symbol, label]) => ({ symbol: onFace(symbol), label }));
}

function ratioScale(): Block {
  const samples = [1, 10, 100].map((ratio, i) =>
    moved(
      44 + 52 * i + 6 * i * i,
      15,
      ratioSymbol(Math.log10(ratio)),
      tag("text", { x: 11 + 3.5 * i, y: 4 }, String(ratio)),
    )
  );
  return { content: [tag("text", { y: 19 }, "S/P"), samples], height: 30 };
}

/** What stands beside a sphere: the solution in figures or why there is none, and the legend. */
export function panel(data: SphereData, cloud: number): Block {
  const { solutions: [best], grade, rejection } = data;
  const reason = rejection ? `No solution (grade ${grade}): ${rejection.message}` : "";
  return stacked([
    best ? factsBlock(best, data) : paragraph(reason, "plain", PANEL_WIDTH),
    legendBlock(legendEntries(data, cloud), PANEL_WIDTH, PANEL_WIDTH / 2 - 8),
    ...data.ratios.length > 0 ? [ratioScale()] : [],
  ], 10);
}
