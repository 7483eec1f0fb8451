import { InputError } from "../../records/errors.ts";
import { LIMITS } from "../../records/limits.ts";
import {
  type VelocityModel,
  type VelocityPoint,
  velocityPointProblem,
} from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { type Columns, parseNumber } from "../columns.ts";
import type { ReadContext } from "../format.ts";
import { namedFields } from "./heading.ts";
import { lineError, readList, unexpectedLine, wordsOf } from "./list_lines.ts";

const MODEL_FIELDS = {
  depth: /^(dep|top|z(_|$))/,
  velocity: /^(v_?p(?!.*v_?s)|p[ _-]?(wave[ _])?vel|vel(ocity)?(_p|_km.*)?$)/,
};

function readPoint(
  columns: Columns,
  order: number[],
  previous: VelocityPoint | undefined,
): VelocityPoint {
  const words = wordsOf(columns.line.text);
  const [depthKm, velocity] = order.map((at) => parseNumber(words[at] ?? ""));
  if (depthKm === undefined || velocity === undefined) {
    throw unexpectedLine(columns, "a depth in km and a P velocity in km/s");
  }
  const problem = velocityPointProblem({ depthKm, velocity }, previous);
  if (!problem) return { depthKm, velocity };
  const seemsSwapped = !previous && velocity <= 0 && depthKm > 0;
  const remedy = ". Put the depth first, or name the columns in a heading: vp depth";
  throw lineError(columns, problem + (seemsSwapped ? remedy : ""));
}

/** Depth and P velocity come first, unless a heading says where they stand. */
export async function readModel(source: TextSource, context: ReadContext): Promise<VelocityModel> {
  const { depth, velocity } = namedFields(source.head, MODEL_FIELDS);
  const order = depth === undefined || velocity === undefined ? [0, 1] : [depth, velocity];
  let count = 0;
  const points = await readList<VelocityPoint>(source, context, (columns, previous) => {
    if (++count <= LIMITS.modelPoints) return readPoint(columns, order, previous);
    throw lineError(columns, `the model has more than the limit of ${LIMITS.modelPoints} points`);
  });
  if (count === 0) throw new InputError({ file: source.name }, "found no depth and velocity");
  return { name: source.name.replace(/.*[\\/]/, ""), points };
}
