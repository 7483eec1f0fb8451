import { InputError } from "../../records/errors.ts";
import { LIMITS } from "../../records/limits.ts";
import {
  type VelocityModel,
  type VelocityPoint,
  velocityPointProblem,
} from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { parseNumber } from "../fields/columns.ts";
import { LayerStack } from "../fields/layers.ts";
import type { ReadContext } from "../registry/format.ts";
import { type NamedField, readHeading } from "./heading.ts";
import { lineError, readList, unexpectedLine, wordsOf } from "./lists.ts";

const FIELDS = {
  top: /(^|[_ ]|layer|depth|z)top|^upper/,
  thickness: /thick|^(h|dz)(_|$)/,
  bottom: /(^|[_ ]|layer|depth|z)(bot|base)|^lower/,
  depth: /^(dep|z(_|$))/,
  velocity: /^(v_?p(?!.*v_?s)|p[ _-]?(wave[ _])?vel|(vel(ocity)?|v|alpha)(_p|_k?m.*)?$)/,
};

/** What a row's length can be. Of several that a heading names, the first here is read. */
const MEASURES = ["top", "thickness", "bottom", "depth"] as const;
type Measure = typeof MEASURES[number];

/** A line's length in km, which is a depth or a thickness, and its P velocity in km/s. */
interface Row {
  km: number;
  velocity: number;
  line: number;
}

/** Rows of layers, with the depth of each one's top. */
function withTops(rows: Row[], measure: Measure): Row[] {
  if (measure === "top") return rows;
  let topKm = 0;
  return rows.map((row) => {
    const layer = { ...row, km: topKm };
    topKm = measure === "thickness" ? topKm + row.km : row.km;
    return layer;
  });
}

/** The first row that cannot be a point of a model. */
function firstProblem(rows: Row[]): { line: number; problem: string } | undefined {
  let previous: VelocityPoint | undefined;
  for (const { km: depthKm, velocity, line } of rows) {
    const problem = velocityPointProblem({ depthKm, velocity }, previous);
    if (problem) return { line, problem };
    previous = { depthKm, velocity };
  }
}

/** The usual mistakes: the rows as they would be without each, and what to tell the user. */
const MISTAKES: [fix: (rows: Row[]) => Row[], advice: string][] = [
  [
    (rows) => rows.map((row) => ({ ...row, km: row.velocity, velocity: row.km })),
    'The columns look swapped. Put the depth first, or put the heading "vp depth" above them ' +
    '("vp top" for uniform layers)',
  ],
  [
    (rows) => rows.map((row) => ({ ...row, km: row.km / 1000 })),
    "The depths look like metres. Give them in km",
  ],
  [
    (rows) => rows.map((row) => ({ ...row, velocity: row.velocity / 1000 })),
    "The velocities look like m/s. Give them in km/s, and the depths in km",
  ],
  [
    (rows) => rows.map((row) => ({ ...row, km: row.km / 1000, velocity: row.velocity / 1000 })),
    "The model looks like metres and m/s. Give it in km and km/s",
  ],
  [
    (rows) => rows.map((row) => ({ ...row, km: -row.km })),
    "The depths look negative down. Give them positive down",
  ],
  [
    (rows) => rows[0].km > 0 ? withTops(rows, "thickness") : [],
    'If the first column holds the thicknesses of layers, put the heading "thickness vp" above it',
  ],
];

/** The mistake that would explain impossible rows: without it they are an ordinary model. */
function adviceFor(rows: Row[]): string {
  const isOrdinary = (fixed: Row[]): boolean =>
    fixed.length > 0 && !firstProblem(fixed) && fixed.at(-1)!.km >= 0 &&
    fixed.every(({ km, velocity }) => velocity >= 0.1 && (km <= 100 || velocity >= 7));
  const mistake = MISTAKES.find(([fix]) => isOrdinary(fix(rows)));
  return mistake ? `. ${mistake[1]}` : "";
}

function inKilometres(word: string | undefined, { unit }: NamedField): number | undefined {
  const value = parseNumber(word ?? "");
  return value !== undefined && unit === "m" ? value / 1000 : value;
}

/**
 * Depth and P velocity come first, unless a heading says where they stand. Where it names the
 * tops, thicknesses or bottoms of layers, each layer is uniform.
 */
export async function readModel(source: TextSource, context: ReadContext): Promise<VelocityModel> {
  const file = source.name;
  const { fields, line } = readHeading(source.head, FIELDS);
  const named = MEASURES.find((name) =>
    fields[name] && (fields.velocity || fields[name].index === 0)
  );
  const measure = named ?? "depth";
  const lengthField = named ? fields[named]! : { index: fields.velocity?.index === 0 ? 1 : 0 };
  const velocityField = fields.velocity && (named || fields.velocity.index <= 1)
    ? fields.velocity
    : { index: 1 };
  let count = 0;
  const written = await readList<Row>(source, context, (columns) => {
    if (++count > LIMITS.modelPoints) {
      throw lineError(columns, `the model has more than the limit of ${LIMITS.modelPoints} points`);
    }
    const words = wordsOf(columns.line.text);
    const length = words[lengthField.index];
    // The half-space has no bottom.
    const isEndless = measure !== "top" && measure !== "depth" && /^(inf|nan|-*$)/i.test(length);
    const km = isEndless ? Infinity : inKilometres(length, lengthField);
    const velocity = inKilometres(words[velocityField.index], velocityField);
    if (km !== undefined && velocity !== undefined) {
      return { km, velocity, line: columns.line.number };
    }
    throw unexpectedLine(columns, `a ${measure} in km and a P velocity in km/s`);
  }, named && fields.velocity && line);
  if (count === 0) throw new InputError({ file }, "found no depth and velocity");
  const rows = measure === "depth" ? written : withTops(written, measure);
  const found = firstProblem(rows);
  if (found) throw new InputError({ file, line: found.line }, found.problem + adviceFor(rows));
  if (measure === "depth") {
    const points = rows.map(({ km: depthKm, velocity }) => ({ depthKm, velocity }));
    return { name: file.replace(/.*[\\/]/, ""), points };
  }
  const layers = new LayerStack(file);
  for (const { km: topKm, velocity, line } of rows) layers.add({ topKm, velocity, line });
  return layers.finish();
}
