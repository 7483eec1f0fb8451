import { auxiliaryPlane, type Plane } from "../../mechanism/planes.ts";
import { changesOf } from "../../records/edits.ts";
import { sensorName } from "../../records/event.ts";
import { countsOf, type SavedResult, type SavedSolution } from "../../records/saved_result.ts";
import { SETTINGS } from "../../records/settings.ts";
import { block, comments, leaf, quantity } from "./elements.ts";

export const OUR_METHODS = "smi:local/hashfm/method/";
export const COMMENTED_FIGURES = [
  "probability",
  "faultPlaneUncertainty",
  "auxiliaryPlaneUncertainty",
  "radius90",
  "ratioMisfit",
] as const;

/** What ties our mechanisms to the rest of their event. */
export interface Links {
  /** What the ids of our elements in this event start with. */
  id: string;
  /** The origin that the rays started from. */
  originId: string | undefined;
  /** The mechanism that was preferred before ours, which a later run may have to restore. */
  formerlyPreferred?: string;
}

function nodalPlane(number: number, plane: Plane): string {
  const angles = (["strike", "dip", "rake"] as const).map((name) =>
    quantity(name, plane[name], undefined, 1)
  );
  return `  <nodalPlane${number}>${angles.join("")}</nodalPlane${number}>`;
}

/** QuakeML's gap lies between the stations. HASH's, in the result, folds down-going rays over. */
function stationGap({ polarities, ratios }: SavedResult): number | undefined {
  const azimuths = Float64Array.from([...polarities, ...ratios], ({ azimuth }) => azimuth).sort();
  const gap = azimuths.reduce(
    (widest, azimuth, at) => Math.max(widest, (azimuths[at + 1] ?? azimuths[0] + 360) - azimuth),
    0,
  );
  return gap || undefined;
}

function focalMechanism(
  result: SavedResult,
  solution: SavedSolution,
  id: string,
  links: Links,
): string[] {
  const isOurs = SETTINGS.method.choices.some((name) => name === result.method);
  return block("focalMechanism", id, [
    leaf("triggeringOriginID", links.originId),
    "<nodalPlanes>",
    nodalPlane(1, solution),
    nodalPlane(2, auxiliaryPlane(solution)),
    "</nodalPlanes>",
    leaf("azimuthalGap", stationGap(result), 1),
    leaf("stationPolarityCount", countsOf(result).polarities),
    leaf("misfit", solution.polarityMisfit, 3),
    leaf("stationDistributionRatio", solution.stationDistribution, 3),
    leaf("methodID", isOurs ? OUR_METHODS + result.method : undefined),
    ...comments(id, {
      grade: solution.grade,
      ...Object.fromEntries(COMMENTED_FIGURES.map((name) => [name, solution[name]])),
    }),
  ]);
}

/** The picks stay as they were recorded, so what was used in their place is told beside them. */
function changeLines(id: string, result: SavedResult): string[] {
  const texts = changesOf(result).map(({ pick, kind, text }, index) => {
    const what = "kind" in pick && pick.kind === "ratio" ? "S/P ratio" : "first motion";
    const member = pick.member ? ` in ${pick.member.id}` : "";
    return [`${kind}/${index + 1}`, `The ${what} at ${sensorName(pick)}${member} was ${text}`];
  });
  return comments(id, Object.fromEntries(texts));
}

/** The lines that a result puts into its event: its mechanisms, or why it has none. */
export function resultLines(result: SavedResult, links: Links): string[] {
  const { solutions, grade, rejection } = result;
  const { id, formerlyPreferred } = links;
  const mechanismId = (index: number): string => `${id}/mechanism/${index + 1}`;
  if (solutions.length === 0) {
    return [...comments(id, { grade, reason: rejection?.message }), ...changeLines(id, result)];
  }
  return [
    leaf("preferredFocalMechanismID", mechanismId(0)),
    ...comments(id, { formerlyPreferred }),
    ...changeLines(id, result),
    ...solutions.flatMap((solution, index) =>
      focalMechanism(result, solution, mechanismId(index), links)
    ),
  ];
}
