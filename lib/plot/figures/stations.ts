import * as Plot from "npm:@observablehq/plot@0.6.19";
import type { NetworkCheck, SensorCheck, Verdict } from "../../network/findings.ts";
import { counted, grouped } from "../../records/counts.ts";
import { sensorName } from "../../records/event.ts";
import { border, chart, MARGINS } from "../chart.ts";
import { type Figure, type FigureOptions, messageFigure, widthOf } from "../drawing/figure.ts";
import { tag } from "../drawing/markup.ts";
import { BLUE, GREY, ORANGE, VERMILION } from "../drawing/palette.ts";
import { fitText, textWidth } from "../drawing/text.ts";
import { NETWORK_CHECK, validateOne, validateOptions } from "../validate.ts";
import { extent } from "./catalog.ts";

/** In the order drawn. Shapes differ as well as colours; `path` is the shape in the legend. */
const LOOKS: Record<Verdict, { color: string; symbol: Plot.SymbolName; path: string }> = {
  unknown: { color: GREY, symbol: "cross", path: "M-5,-2h3v-3h4v3h3v4h-3v3h-4v-3h-3z" },
  ok: { color: BLUE, symbol: "circle", path: "M-5,0a5,5 0 1 0 10,0a5,5 0 1 0 -10,0" },
  suspect: { color: ORANGE, symbol: "square", path: "M-4.5,-4.5h9v9h-9z" },
  reversed: { color: VERMILION, symbol: "triangle", path: "M0,-6L6,5H-6z" },
};

const HEIGHT = 380;
const LABEL_SIZE = 11;
const LABEL_WIDTH = 60;
const LABEL_GAP = 8;
const PERCENT_DOMAIN = [-5, 105];

function percentOf({ agreement }: SensorCheck): number {
  return 100 * agreement!;
}

function labelOf({ station }: SensorCheck): string {
  return fitText(station, LABEL_SIZE, LABEL_WIDTH);
}

/** The doubted sensors, the most doubted first, but for those whose names would cover another's. */
function labelled(sensors: SensorCheck[], pixelsADecade: number): SensorCheck[] {
  const pixelsAPercent = (HEIGHT - MARGINS.marginTop - MARGINS.marginBottom) /
    (PERCENT_DOMAIN[1] - PERCENT_DOMAIN[0]);
  const covers = (a: SensorCheck, b: SensorCheck): boolean =>
    Math.abs(percentOf(a) - percentOf(b)) * pixelsAPercent < LABEL_SIZE + 2 &&
    Math.abs(Math.log10(a.polarityCount / b.polarityCount)) * pixelsADecade <
      LABEL_GAP + Math.max(...[a, b].map((each) => textWidth(labelOf(each), LABEL_SIZE)));
  const kept: SensorCheck[] = [];
  const doubted = sensors.filter(({ verdict }) => verdict === "reversed" || verdict === "suspect");
  for (const sensor of doubted.sort((a, b) => b.evidence! - a.evidence!)) {
    if (!kept.some((other) => covers(sensor, other))) kept.push(sensor);
  }
  return kept;
}

/** How often each sensor agrees with the others, against how many first motions it gave. */
export function stationFigure(check: NetworkCheck, options: FigureOptions = {}): Figure {
  validateOptions("stationFigure", options);
  validateOne("stationFigure", check, NETWORK_CHECK);
  const { sensors } = check;
  const drawn = sensors.filter(({ agreement }) => agreement !== undefined);
  if (drawn.length === 0) {
    return messageFigure("Nothing to draw: no sensor has a polarity to judge.", options);
  }
  const [fewest, most] = extent(drawn.map(({ polarityCount }) => polarityCount));
  // Where all counts are alike, the axis still needs room for two ticks.
  const room = most / fewest > 3 ? 1.3 : 1.7;
  const domain = [fewest / room, most * room];
  const insetRight = LABEL_WIDTH;
  const pixels = widthOf(options) - MARGINS.marginLeft - MARGINS.marginRight - insetRight;
  const groups = Object.entries(LOOKS).map(([verdict, look]) => ({
    ...look,
    verdict,
    members: drawn.filter((sensor) => sensor.verdict === verdict),
  })).filter(({ members }) => members.length > 0);
  const at = { x: "polarityCount", y: percentOf };
  const absent = sensors.length - drawn.length;
  const ticks = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((power) =>
    (most / fewest > 300 ? [1] : most / fewest > 3 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7])
      .map((step) => step * power)
  ).filter((tick) => Number.isInteger(tick) && tick >= domain[0] && tick <= domain[1]);
  return chart({
    ...options,
    description: "Each sensor's agreement with the others",
    legend: groups.toReversed().map(({ verdict, color, path, members }) => ({
      symbol: tag("path", { d: path, fill: color }),
      label: `${verdict} (${grouped(members.length)})`,
    })),
    note: "Rays near nodal planes count for less. Chance alone gives 50 %, the dashed line." +
      (absent > 0 ? ` Not drawn: ${counted(absent, "sensor")} with no polarity to judge.` : ""),
  }, {
    height: HEIGHT,
    grid: true,
    x: { type: "log", domain, insetRight, ticks, tickFormat: grouped, label: "Polarities" },
    y: { domain: PERCENT_DOMAIN, label: "Agreement with the other sensors (%)" },
    marks: [
      border(),
      Plot.ruleY([50], { strokeDasharray: "5 4", strokeOpacity: 0.6 }),
      ...groups.map(({ members, color: fill, symbol }) =>
        Plot.dot(members, { ...at, fill, symbol, r: 4, fillOpacity: 0.8, title: sensorName })
      ),
      Plot.text(labelled(drawn, pixels / Math.log10(domain[1] / domain[0])), {
        ...at,
        text: labelOf,
        textAnchor: "start",
        dx: LABEL_GAP,
      }),
    ],
  });
}
