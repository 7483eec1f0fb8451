import { type Axis, principalAxes } from "../../mechanism/axes.ts";
import { auxiliaryPlane } from "../../mechanism/planes.ts";
import type { EventResult, Solution } from "../../records/result.ts";
import {
  compose,
  type Figure,
  type FigureOptions,
  indented,
  PADDING,
  paragraph,
  stacked,
  widthOf,
} from "../drawing/figure.ts";
import { type Block, legendBlock, type LegendEntry } from "../drawing/legend.ts";
import { type Attributes, type Content, type Markup, tag, translate } from "../drawing/markup.ts";
import { SPHERE } from "../drawing/palette.ts";
import { degrees, fixed, grouped, percent, planeText, timeText } from "../drawing/text.ts";
import { isWrong } from "../events.ts";
import { LABEL_MARGIN } from "../sphere/labels.ts";
import { CLOUD_SIZE, hasCones, LINES, sphere, type SphereOptions } from "../sphere/sphere.ts";
import { pickSymbol, ratioSymbol } from "../sphere/symbols.ts";
import { placeText } from "./geography.ts";

/** How one event is drawn. */
export interface SphereFigureOptions extends FigureOptions, SphereOptions {}

const PANEL_WIDTH = 216;

function originText({ time, origin, magnitude }: EventResult): string {
  return [
    time && `${timeText(time)} UTC`,
    origin && placeText(origin),
    origin && `depth ${fixed(origin.depthKm, 1)} km`,
    magnitude !== undefined && `M ${fixed(magnitude, 1)}`,
  ].filter(Boolean).join(" · ");
}

function factsBlock(best: Solution, { polarities }: EventResult): Block {
  const { p, t } = principalAxes(best);
  const axisText = ({ trend, plunge }: Axis): string => `${fixed(trend)}/${fixed(plunge)}`;
  const wrong = polarities.filter((pick) => isWrong(pick, best)).length;
  const facts = Object.entries({
    "Grade": best.grade,
    "Strike/dip/rake": `${planeText(best)} ±${degrees(best.faultPlaneUncertainty)}`,
    "Other plane": `${planeText(auxiliaryPlane(best))} ±${degrees(best.auxiliaryPlaneUncertainty)}`,
    "P trend/plunge": axisText(p),
    "T trend/plunge": axisText(t),
    "90 % radius": degrees(best.radius90),
    "Probability": percent(best.probability),
    "Wrong polarities": `${wrong} of ${polarities.length}`,
    "Weighted misfit": percent(best.polarityMisfit),
    "Station distribution": fixed(best.stationDistribution, 2),
    "S/P misfit (log10)": fixed(best.ratioMisfit, 2),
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
function onFace(symbol: Content, fill = SPHERE.face): Content {
  return [tag("rect", { x: -11, y: -8, width: 22, height: 16, rx: 3, fill }), symbol];
}

function legendEntries(result: EventResult, cloud: number): LegendEntry[] {
  const { solutions: [best, ...further], polarities, acceptable } = result;
  const pick = (up: boolean, emergent: boolean, wrong: boolean): Markup[] =>
    pickSymbol({ up, emergent, wrong });
  const line = (style: Attributes): Markup => tag("path", { d: "M-9,0H9", ...style });
  const drawn = Math.min(cloud, acceptable?.gridNumbers.length ?? 0);
  const entries: [shown: boolean, symbol: Content, label: string][] = [
    [true, pick(true, false, false), "Up"],
    [true, pick(false, false, false), "Down"],
    [polarities.some(({ emergent }) => emergent), pick(true, true, false), "Emergent"],
    [polarities.some((each) => isWrong(each, best)), pick(true, false, true), "Wrong"],
    [
      drawn > 0,
      line({ ...LINES.cloud, "stroke-opacity": 0.7 }),
      `Acceptable (${drawn} of ${grouped(acceptable?.count ?? 0)})`,
    ],
    [hasCones(best), line(LINES.confidence), "90 % radius about P and T"],
    ...further.map((other): [boolean, Content, string] => [
      true,
      line(LINES.further),
      `Or ${planeText(other)}, probability ${percent(other.probability)}`,
    ]),
  ];
  return entries.filter(([shown]) => shown)
    .map(([, symbol, label]) => ({ symbol: onFace(symbol), label }));
}

function ratioScale(): Block {
  const samples = [1, 10, 100].map((ratio, i) =>
    tag(
      "g",
      { transform: translate(44 + 52 * i + 6 * i * i, 15) },
      ratioSymbol(Math.log10(ratio)),
      tag("text", { x: 11 + 3.5 * i, y: 4 }, String(ratio)),
    )
  );
  return { content: [tag("text", { y: 19 }, "S/P"), samples], height: 30 };
}

function panel(result: EventResult, cloud: number): Block {
  const [best] = result.solutions;
  const reason = `No solution (grade ${result.grade}): ${result.rejection?.message ?? ""}`;
  return stacked([
    best ? factsBlock(best, result) : paragraph(reason, "plain", PANEL_WIDTH),
    legendBlock(legendEntries(result, cloud), PANEL_WIDTH, PANEL_WIDTH / 2),
    ...result.ratios.length > 0 ? [ratioScale()] : [],
  ], 10);
}

/** One event: its focal sphere with picks, figures and legend, or why it has no solution. */
export function sphereFigure(result: EventResult, options: SphereFigureOptions = {}): Figure {
  const width = widthOf(options), beside = width >= 560;
  const side = width - 2 * PADDING - (beside ? PANEL_WIDTH + 8 : 0);
  const globe = {
    content: tag(
      "g",
      { transform: translate(PADDING + side / 2, side / 2), fill: SPHERE.shade },
      sphere(result, side / 2 - LABEL_MARGIN, options),
    ),
    height: side,
  };
  const left = beside ? width - PADDING - PANEL_WIDTH : (width - PANEL_WIDTH) / 2;
  const facts = indented(panel(result, options.cloud ?? CLOUD_SIZE), left);
  const lowered = translate(0, Math.max(0, (side - facts.height) / 2));
  return compose({
    ...options,
    title: options.title ?? `Event ${result.id}`,
    description: `Focal sphere of event ${result.id}`,
    subtitle: originText(result),
    body: beside
      ? {
        content: [globe.content, tag("g", { transform: lowered }, facts.content)],
        height: Math.max(side, facts.height),
      }
      : stacked([globe, facts], 4),
    caption: "Lower hemisphere, equal area. Up-going rays are folded through the centre." +
      (result.solutions.length > 0 ? " Shaded: up (compression)." : ""),
  });
}
