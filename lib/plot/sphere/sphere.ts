import { axisVector, principalAxes } from "../../mechanism/axes.ts";
import { doubleCoupleOf, type Plane } from "../../mechanism/planes.ts";
import { rayVector } from "../../mechanism/radiation.ts";
import { sensorName } from "../../records/event.ts";
import type { OmittedPick } from "../../records/reasons.ts";
import type { AcceptableSet, EventResult, Observation } from "../../records/result.ts";
import { gridMechanism, gridOf } from "../../search/grid.ts";
import { type Content, type Markup, tag, translate } from "../drawing/markup.ts";
import { BLUE, GREY, SPHERE } from "../drawing/palette.ts";
import { boxAround, type Disc } from "../drawing/placement.ts";
import { evenSample, isWrong, type Mechanism } from "../events.ts";
import { quadrants } from "./ball.ts";
import { type Label, sphereLabels } from "./labels.ts";
import { conePath, nodalPath, project } from "./projection.ts";
import {
  axisSymbol,
  changeSymbol,
  CROSS_REACH,
  droppedSymbol,
  FRAME_REACH,
  FRAMES,
  PICK_RADIUS,
  pickSymbol,
  ratioSymbol,
} from "./symbols.ts";

/** What a focal sphere shows besides its solutions and picks. */
export interface SphereOptions {
  /** Whether stations are named. Default false. */
  stationNames?: boolean;
  /** How many acceptable mechanisms are drawn, taken evenly through the set. Default 60. */
  cloud?: number;
}

/** What a sphere is drawn from: a result, or only some of its parts. */
export type SphereData =
  & Pick<EventResult, "polarities" | "ratios" | "acceptable" | "rejection">
  & Partial<Pick<EventResult, "omitted">>
  & { solutions: Mechanism[]; grade?: string; method?: string };

/** What a sphere shows of another result of its event. */
export interface Comparison {
  /** Picks to mark and name. They need not be the sphere's own. */
  changed?: Observation[];
  earlier?: Plane;
}

/** The first motions that edits dropped, as far as their rays are known. */
export function droppedRays({ omitted = [] }: SphereData): (OmittedPick & Ray)[] {
  return omitted.filter((pick): pick is OmittedPick & Ray =>
    pick.edit !== undefined && pick.kind === "polarity" && pick.takeoff !== undefined &&
    pick.azimuth !== undefined
  );
}

type Ray = Pick<Observation, "station" | "azimuth" | "takeoff" | "member">;

export const CLOUD_SIZE = 60;

/** The lines on a sphere, for the legend to match. */
export const LINES = {
  cloud: { stroke: SPHERE.cloud, "stroke-width": 0.6, "stroke-opacity": 0.3 },
  /** One for each of the four further solutions that an event can have. */
  further: ["7 3", "14 3", "9 3 2 3", "3 2"].map((dashes) => ({
    stroke: "#a8457d",
    "stroke-width": 1.7,
    "stroke-dasharray": dashes,
  })),
  earlier: { stroke: GREY, "stroke-width": 1.8, "stroke-dasharray": "6 4" },
  confidence: { stroke: BLUE, "stroke-width": 1.5, "stroke-dasharray": "2 3" },
};

function cloudLines(set: AcceptableSet, count: number, radius: number): Markup[] {
  const grid = gridOf(set.gridSpacing);
  return evenSample(set.gridNumbers, count)
    .map((number) => tag("path", { d: nodalPath(gridMechanism(grid, number), radius) }));
}

/** A rotation moves no axis by more than its angle; from 90° on, that rules nothing out. */
export function hasCones(solution?: Mechanism): solution is Mechanism & { radius90: number } {
  return solution?.radius90 !== undefined && solution.radius90 < 90;
}

function mechanismLayers(result: SphereData, cloud: number, radius: number): Content {
  const [best, ...further] = result.solutions;
  const lines = (label: string, style: Markup["attributes"], content: Content): Markup =>
    tag("g", { "aria-label": label, fill: "none", ...style }, content);
  const cloudName = result.method === "likelihood" ? "likely planes" : "acceptable planes";
  const acceptable = result.acceptable &&
    lines(cloudName, LINES.cloud, cloudLines(result.acceptable, cloud, radius));
  if (!best) return [tag("circle", { r: radius, fill: SPHERE.face, stroke: "none" }), acceptable];
  const couple = doubleCoupleOf(best);
  const { p, t } = principalAxes(best);
  return [
    quadrants(couple, radius),
    acceptable,
    further.map((other, i) =>
      lines(
        "further solution",
        LINES.further[i],
        tag("path", { d: nodalPath(doubleCoupleOf(other), radius) }),
      )
    ),
    hasCones(best) && lines(
      "90 % confidence",
      LINES.confidence,
      [p, t].map((axis) => tag("path", { d: conePath(axisVector(axis), best.radius90, radius) })),
    ),
    lines("nodal planes", { "stroke-width": 1.6 }, tag("path", { d: nodalPath(couple, radius) })),
  ];
}

function axisLabels(solution: Mechanism | undefined, radius: number): Label[] {
  if (!solution) return [];
  const { p, t } = principalAxes(solution);
  return Object.entries({ P: p, T: t }).map(([text, axis]) => (
    { anchor: { ...project(axisVector(axis), radius), radius: 6 }, text, size: 15, bold: true }
  ));
}

/** One event's focal sphere about (0, 0). Its shading takes the fill of the element that holds it. */
export function sphere(
  result: SphereData,
  radius: number,
  options: SphereOptions,
  { changed = [], earlier }: Comparison = {},
): Markup {
  const { stationNames = false, cloud = CLOUD_SIZE } = options;
  const [best] = result.solutions;
  const dropped = droppedRays(result);
  const picks = [...result.ratios, ...result.polarities, ...dropped];
  const zoom = Math.min(1, 0.3 + radius / 180);
  const wrong = new Set<Ray>(result.polarities.filter((pick) => isWrong(pick, best)));
  const framed = new Set<Ray>([
    ...dropped,
    ...result.polarities.filter(({ edit, reversed }) => edit || reversed),
  ]);
  const spot = (pick: Ray): Disc => ({
    ...project(rayVector(pick.azimuth, pick.takeoff), radius),
    radius: (framed.has(pick) ? FRAME_REACH : wrong.has(pick) ? CROSS_REACH : PICK_RADIUS) * zoom,
  });
  const put = ({ x, y }: Disc, title: string, symbol: Content, index?: number): Markup => {
    const transform = translate(x, y) + (zoom < 1 ? ` scale(${zoom.toFixed(2)})` : "");
    return tag("g", { transform, "data-pick": index }, tag("title", {}, title), symbol);
  };
  const firstMotions = result.polarities.map((pick, index) => {
    const look = { up: pick.polarity > 0, emergent: pick.emergent, wrong: wrong.has(pick) };
    const title = `${sensorName(pick)} ${look.up ? "up" : "down"}${pick.edit ? ", edited" : ""}` +
      (pick.reversed ? ", reversed" : "");
    const frames = [pick.edit && FRAMES.edited, pick.reversed && FRAMES.reversed];
    return put(spot(pick), title, [frames, pickSymbol(look)], index);
  });
  const patches = changed.map((pick) => ({ ...spot(pick), radius: 11 * zoom }));
  const ratios = result.ratios.map((pick) =>
    put(spot(pick), `${sensorName(pick)} S/P`, ratioSymbol(pick.logRatio))
  );
  const axes = axisLabels(best, radius);
  const nameOf = (pick: Ray, anchor: Disc, bold: boolean): [string, Label] => [
    `${pick.station} ${pick.member?.id}`,
    { anchor, text: pick.station, size: bold ? 10 : 9, bold },
  ];
  const names = [...new Map([
    ...stationNames ? picks.map((pick) => nameOf(pick, spot(pick), false)) : [],
    ...changed.map((pick, i) => nameOf(pick, patches[i], true)),
  ]).values()];
  const north = { x: 0, y: -radius - 11, radius: 9 };
  const taken = [north, ...axes.map(({ anchor }) => anchor), ...picks.map(spot), ...patches].map(
    boxAround,
  );
  const { leaders, words } = sphereLabels([...axes, ...names], taken, radius);
  return tag(
    "g",
    { stroke: SPHERE.ink },
    mechanismLayers(result, cloud, radius),
    earlier &&
      tag("path", {
        "aria-label": "planes before",
        d: nodalPath(doubleCoupleOf(earlier), radius),
        fill: "none",
        ...LINES.earlier,
      }),
    tag("circle", { r: radius, fill: "none", "stroke-width": 1.4 }),
    patches.map((patch, i) => put(patch, `${sensorName(changed[i])} changed`, changeSymbol())),
    dropped.map((pick) => put(spot(pick), `${sensorName(pick)} dropped`, droppedSymbol())),
    tag("line", { y1: -radius, y2: -radius - 5, stroke: "currentColor", "stroke-width": 1.4 }),
    leaders,
    tag("g", { "aria-label": "S/P ratios" }, ratios),
    axes.map(({ anchor, text }) => put(anchor, `${text} axis`, axisSymbol())),
    tag("g", { "aria-label": "first motions" }, firstMotions),
    tag(
      "g",
      { stroke: "none", "text-anchor": "middle" },
      tag("text", { y: -radius - 8, fill: "currentColor", "font-size": 12 }, "N"),
      words,
    ),
  );
}
