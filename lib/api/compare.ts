import { listedEvents, pairEvents } from "../compare/pairs.ts";
import { refuseToReplace, writeWhole } from "../files/output.ts";
import type { Scope } from "../files/scope.ts";
import type { FormatOptions } from "../formats/registry/format.ts";
import { formatOptionsOf } from "../inputs/files.ts";
import { InputReader } from "../inputs/reader.ts";
import { kaganAngle } from "../mechanism/kagan.ts";
import { counted } from "../records/counts.ts";
import { HashfmError, UsageError } from "../records/errors.ts";
import type { Comparison } from "../compare/comparison.ts";
import { WarningLog, type WarningOptions } from "../records/warnings.ts";

/** What {@link compareCatalogs} takes. */
export interface CompareOptions extends Pick<FormatOptions, "columns">, WarningOptions {
  /** From {@link createScope}. */
  scope: Scope;
  /** How far apart the origin times of one event may be, where its ids differ. Default 2. */
  withinSeconds?: number;
  /** A CSV to write, with a row for each pair. `-` is standard output. */
  output?: string;
}

/**
 * The Kagan angles between the mechanisms of two catalogues, as `hashfm compare` gives them. Events
 * are paired by id, and then by origin time.
 */
export async function compareCatalogs(
  pathA: string,
  pathB: string,
  options: CompareOptions,
): Promise<Comparison> {
  const { scope, withinSeconds = 2, output } = options ?? {};
  if (!(withinSeconds >= 0)) {
    throw new UsageError(`withinSeconds is ${withinSeconds}; expected 0 or more`);
  }
  using reader = new InputReader(scope, new WarningLog(options).warn);
  reader.formatOptions = formatOptionsOf(options ?? {});
  const inA = await listedEvents(await reader.read("mechanisms", { path: pathA }));
  const inB = await listedEvents(await reader.read("mechanisms", { path: pathB }));
  const pairs = pairEvents(inA, inB, withinSeconds).map(([a, b]) => {
    const angles = a.solutions.flatMap((plane) =>
      b.solutions.map((other) => kaganAngle(plane, other))
    );
    const [first, second] = [a, b].map(({ id, grade, solutions }) => ({
      id,
      grade,
      ...solutions[0],
    }));
    const nearestKaganAngle = angles.reduce((least, angle) => Math.min(least, angle));
    return { a: first, b: second, kaganAngle: angles[0], nearestKaganAngle };
  });
  if (pairs.length === 0) {
    throw new HashfmError(
      `${pathA} (${counted(inA.length, "event")}) and ${pathB} (${counted(inB.length, "event")}) ` +
        "have none in common, by id or by origin time; see `withinSeconds`",
    );
  }
  const comparison = {
    pairs,
    onlyInA: inA.length - pairs.length,
    onlyInB: inB.length - pairs.length,
  };
  if (output !== undefined) {
    refuseToReplace(output, reader.paths);
    writeWhole(scope, output, (await import("../compare/comparison.ts")).comparisonCsv(comparison));
  }
  return comparison;
}
