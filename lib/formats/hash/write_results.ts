import { quote } from "../../records/errors.ts";
import type { EventResult, Solution } from "../../records/result.ts";
import { countsOf, type SavedResult } from "../../records/saved_result.ts";
import { timeParts } from "../../records/time.ts";
import { once } from "../../records/warnings.ts";
import { fixed } from "../fields/columns.ts";
import type { Chunk, OutputFormat, ResultWriter, WriteContext } from "../registry/format.ts";
import { MechanismLines } from "./mechanism_lines.ts";

const ID_COLUMNS = 16;
const UNKNOWN = -9;
/** The origin time's error and the counts of picks, which HASH never knows. */
const UNKNOWN_COLUMNS = " -9.000    -18   -9   -9";
const NO_SOLUTION = "  999.0   99.0   999.0   99.0   99.0   0.990";
/** About 20,000 solutions. It bounds the memory of a long run that has no ratios. */
const MOST_HELD_CHARACTERS = 3_600_000;

/** An id in its 16 columns. A longer one keeps its end, where ids differ, with one warning. */
function idFitter(context: WriteContext, width: number): (id: string) => string {
  const warn = once(context.warn);
  return (id): string => {
    if (id.length > ID_COLUMNS) {
      warn(
        "output-limit",
        `HASH's outputs hold only the last ${ID_COLUMNS} characters of ids such as ${quote(id)}`,
      );
    }
    return id.slice(-ID_COLUMNS).replace(/[^ -~]/g, "?").padStart(width).padEnd(ID_COLUMNS);
  };
}

function timeColumns(time: string | undefined): string {
  if (time === undefined) return "   0  0  0  0  0  0.000";
  const { year, month, day, hour, minute, second } = timeParts(time);
  return [
    fixed(year, 4),
    ...[month, day, hour, minute].map((part) => fixed(part, 2)),
    fixed(second, 6, 3),
  ].join(" ");
}

/** The Fortran holds its numbers in single precision, which shows in the last decimal. */
function printed(value: number, { method }: SavedResult): number {
  return method === "hash1.2" ? Math.fround(value) : value;
}

function eventColumns(result: SavedResult): string {
  const { origin } = result;
  return [
    timeColumns(result.time),
    "L",
    fixed(printed(result.magnitude ?? 0, result), 5, 3),
    "X",
    fixed(printed(origin?.latitude ?? 0, result), 9, 5),
    fixed(printed(origin?.longitude ?? 0, result), 10, 5),
    fixed(origin?.depthKm ?? 0, 7, 3),
    "X",
    fixed(origin?.rmsSeconds ?? UNKNOWN, 7, 3),
    fixed(origin?.horizontalErrorKm ?? 0, 7, 3),
    fixed(origin?.verticalErrorKm ?? 0, 7, 3),
    UNKNOWN_COLUMNS,
  ].join(" ");
}

function solutionColumns(solution: Solution, result: SavedResult): string {
  return [
    fixed(solution.strike, 4),
    fixed(solution.dip, 3),
    fixed(solution.rake, 4),
    " ",
    fixed(solution.faultPlaneUncertainty, 2),
    fixed(solution.auxiliaryPlaneUncertainty, 2),
    fixed(countsOf(result).polarities!, 3),
    fixed(100 * solution.polarityMisfit, 2),
    solution.grade,
    fixed(100 * solution.probability, 3),
    fixed(100 * solution.stationDistribution, 2),
  ].join(" ");
}

function ratioColumns({ ratioMisfit = 0 }: Solution, result: SavedResult): string {
  return `${fixed(countsOf(result).ratios ?? 0, 3)} ${fixed(100 * ratioMisfit, 3)}`;
}

/** Output 1 has no way to say that a figure is not known. */
function output1Lacks(result: SavedResult): string | undefined {
  const isSound = result.solutions.every((solution) =>
    solution.grade?.length === 1 && [
      countsOf(result).polarities,
      solution.faultPlaneUncertainty,
      solution.auxiliaryPlaneUncertainty,
      solution.polarityMisfit,
      solution.probability,
      solution.stationDistribution,
    ].every(Number.isFinite)
  );
  return isSound ? undefined : "HASH's grade, uncertainties, probability and measures of fit";
}

/**
 * All lines have the S/P columns, or none has. Until an event with ratios comes, it is not known
 * which, so the lines are kept back in both forms.
 */
function output1Writer(context: WriteContext, idWidth: number): ResultWriter<SavedResult> {
  const fitId = idFitter(context, idWidth);
  let withRatios = context.withRatios;
  let held = withRatios ? undefined : { narrow: "", wide: "" };
  const linesOf = (result: SavedResult): string[] => {
    if (result.solutions.length === 0) return ["", ""];
    const event = `${fitId(result.id)} ${eventColumns(result)}`;
    const mark = result.isMultiple || result.solutions.length > 1 ? "*" : " ";
    let narrow = "";
    let wide = "";
    for (const solution of result.solutions as Solution[]) {
      const start = `${event} ${solutionColumns(solution, result)}`;
      narrow += `${start} ${mark}\n`;
      wide += `${start} ${ratioColumns(solution, result)} ${mark}\n`;
    }
    return [narrow, wide];
  };
  const release = (): string => {
    const text = (withRatios ? held?.wide : held?.narrow) ?? "";
    held = undefined;
    return text;
  };
  return {
    event(result): string {
      const hasRatios = Boolean(countsOf(result).ratios);
      if (!withRatios && !held && hasRatios) {
        context.warn(
          "output-limit",
          `HASH's output has S/P columns only from event ${quote(result.id)} on, since the many ` +
            "events before it have no ratios; write CSV to have the same columns throughout",
        );
      }
      withRatios ||= hasRatios;
      const [narrow, wide] = linesOf(result);
      if (!held) return withRatios ? wide : narrow;
      held.narrow += narrow;
      held.wide += wide;
      return withRatios || held.wide.length > MOST_HELD_CHARACTERS ? release() : "";
    },
    end: release,
  };
}

function output2Heading(result: EventResult, id: string): string {
  const { origin, solutions: [first] } = result;
  const mechanism = first && [
    fixed(first.strike, 7, 1),
    fixed(first.dip, 6, 1),
    fixed(first.rake, 7, 1),
    fixed(first.faultPlaneUncertainty, 6, 1),
    fixed(first.auxiliaryPlaneUncertainty, 6, 1),
    fixed(first.polarityMisfit, 7, 3),
  ].join(" ");
  return [
    `${timeColumns(result.time)} `,
    fixed(printed(result.magnitude ?? 0, result), 3, 1),
    fixed(printed(origin?.latitude ?? 0, result), 9, 4),
    fixed(printed(origin?.longitude ?? 0, result), 10, 4),
    fixed(origin?.depthKm ?? 0, 6, 2),
    fixed(origin?.verticalErrorKm ?? 0, 8, 4),
    fixed(origin?.horizontalErrorKm ?? 0, 8, 4),
    fixed(result.polarities.length, 5),
    fixed(result.acceptable?.gridNumbers.length ?? 0, 5),
    id,
    `${mechanism ?? NO_SOLUTION} `,
    result.grade,
    fixed(first?.probability ?? 0, 7, 3),
    `${fixed(first?.stationDistribution ?? 0, 4, 2)}\n`,
  ].join(" ");
}

function output2Writer(context: WriteContext, idWidth: number): ResultWriter {
  const fitId = idFitter(context, idWidth);
  const lines = new MechanismLines();
  return {
    event(result): Chunk {
      const heading = output2Heading(result, fitId(result.id));
      return result.acceptable ? lines.under(heading, result.acceptable) : heading;
    },
  };
}

/** HASH's output 1: a line for each solution. Ids are right-justified in `idWidth` columns. */
export function output1(idWidth: number = ID_COLUMNS): OutputFormat {
  return {
    name: "hash",
    extensions: [".out"],
    lacks: output1Lacks,
    create: (context) => Promise.resolve(output1Writer(context, idWidth)),
  };
}

/** HASH's output 2: each event's acceptable mechanisms. */
export function output2(idWidth: number = ID_COLUMNS): OutputFormat {
  return {
    name: "hash-acceptable",
    extensions: [".out2"],
    create: (context) => Promise.resolve(output2Writer(context, idWidth)),
  };
}
