import { Buffer } from "node:buffer";
import { HashfmError, UsageError } from "../../records/errors.ts";
import { idFromTime } from "../../records/event.ts";
import type { EventResult, Solution } from "../../records/result.ts";
import { countsOf, type SavedResult, type SavedSolution } from "../../records/saved_result.ts";
import type { Encoding } from "../../records/source.ts";
import { fixed, placeInColumns } from "../fields/columns.ts";
import type { ResultWriter, WriteContext } from "../registry/format.ts";
import { isReading, lineKind, looksLikeNordic } from "./line_kinds.ts";
import { bareText, RawLines, toBytes } from "./raw_lines.ts";
import { headerLines } from "./write_picks.ts";

const PROGRAM = "HASH";
const ID_COLUMNS = 14;

/**
 * The grade is not written: a letter in column 78 is an analyst's mark, which keeps a line. Only
 * what hashfm solved, or what has HASH's uncertainties, is marked as HASH's.
 */
function mechanismLine(solution: SavedSolution, agency: string, mayHaveRatios = false): string {
  const { strike, dip, rake, ratioMisfit, faultPlaneUncertainty } = solution;
  const figure = (value: number | undefined, decimals: number): string =>
    value === undefined ? "" : fixed(value, 5, decimals);
  const isHash = faultPlaneUncertainty !== undefined;
  // 0.00 means that no amplitudes were used.
  const amplitudeFit = ratioMisfit !== undefined
    ? Math.max(0.01, ratioMisfit)
    : isHash && !mayHaveRatios
    ? 0
    : undefined;
  return placeInColumns(
    [1, [strike, dip, rake].map((angle) => fixed(angle, 10, 1)).join("")],
    [31, figure(faultPlaneUncertainty, 1)],
    [36, figure(solution.auxiliaryPlaneUncertainty, 1)],
    [46, figure(solution.polarityMisfit, 2)],
    [51, figure(solution.stationDistribution, 2)],
    [56, figure(amplitudeFit, 2)],
    [67, agency],
    [71, isHash ? PROGRAM : ""],
    [80, "F"],
  );
}

/** For results whose pick files are not at hand: each event's heading and F lines. */
function bareWriter({ warn }: WriteContext): ResultWriter<SavedResult> {
  return {
    event(result): string {
      const { id, time, solutions } = result;
      if (solutions.length === 0) return "";
      if (time === undefined) {
        throw new HashfmError(`The format nordic needs an origin time, and event ${id} has none`);
      }
      const fits = id.length <= ID_COLUMNS;
      if (!fits && id !== idFromTime(time)) {
        warn("output-limit", `Nordic has no room for ids of more than ${ID_COLUMNS} characters`);
      }
      const heading = headerLines({ ...result, id: fits ? id : "" }, time);
      const mayHaveRatios = countsOf(result).ratios !== 0;
      const lines = solutions.map((solution) => mechanismLine(solution, "", mayHaveRatios));
      return [...heading, ...lines, " ".repeat(80), ""].join("\n");
    },
  };
}

/** A `HASH` line that no analyst has marked. */
function isUnmarked(text: string): boolean {
  return text.slice(70, 79).trim() === PROGRAM && lineKind(text) === "mechanism";
}

function usedAmplitudes(text: string): boolean {
  return Number(text.slice(55, 60)) > 0;
}

function lineEndOf(raw: string): string {
  const start = raw.search(/[\r\n]/);
  return start < 0 ? "" : raw.slice(start);
}

/**
 * The lines above an event's readings, with the solutions where earlier ones stood, else after the
 * other F lines, else last. SEISAN takes the first F line for the prime one, so none is displaced.
 */
function withSolutions(lines: string[], solutions: Solution[], onKept: () => void): string[] {
  const texts = lines.map(bareText);
  const lineEnd = lineEndOf(lines[0]) || "\n";
  const agency = texts[0].slice(45, 48).replace(/[^ -~]/g, " ");
  const hasRatios = solutions[0].ratioMisfit !== undefined;
  const isBetterFounded = (text: string): boolean =>
    !hasRatios && isUnmarked(text) && usedAmplitudes(text);
  const isReplaceable = (text: string): boolean => isUnmarked(text) && !isBetterFounded(text);
  if (texts.some(isBetterFounded)) onKept();
  const earlier = texts.findIndex(isReplaceable);
  const at = earlier >= 0
    ? earlier
    : texts.findLastIndex((text) => lineKind(text) === "mechanism") + 1 || lines.length;
  return [
    ...lines.slice(0, at),
    lineEndOf(lines[at - 1]) === "" ? lineEnd : "",
    ...solutions.map((solution) => mechanismLine(solution, agency) + lineEnd),
    ...lines.slice(at).filter((_, index) => !isReplaceable(texts[at + index])),
  ];
}

function endsHeaderLines(raw: string): boolean {
  const kind = lineKind(bareText(raw));
  return kind === "blank" || isReading(kind);
}

/** Copies the pick files, one after another, and adds an F line for each solution. */
export function nordicWriter(context: WriteContext): ResultWriter {
  if (!context.pickSources) return bareWriter(context);
  const sources = context.pickSources()[Symbol.asyncIterator]();
  let input: RawLines | undefined;
  let encoding: Encoding | undefined;
  let lastEventLine = 0;
  /** The latest line copied, and the latest line end, for joining files. */
  let lastLine = "";
  let lineEnd = "\n";
  let output: Uint8Array[] = [];
  /** The events whose earlier line used amplitudes, where the new one did not. */
  let keptCount = 0;

  function copy(lines: string[]): void {
    if (lines.length === 0) return;
    lastLine = lines.findLast((line) => line !== "")!;
    lineEnd = lineEndOf(lastLine) || lineEndOf(lines[0]) || lineEnd;
    output.push(toBytes(lines.join(""), encoding!));
  }

  async function openNext(): Promise<boolean> {
    if (input) {
      copy(await input.takeUntil(() => false));
      output.push(input.oddByte);
    }
    const next = await sources.next();
    input = next.done ? undefined : new RawLines(next.value);
    if (!input) return false;
    const { name, head } = input.source;
    if (head.some((text) => text.trim() !== "") && !looksLikeNordic(head)) {
      throw new UsageError(
        `Nordic output is the input with F lines added, but ${name} is not a Nordic file.`,
      );
    }
    if ((encoding ??= input.source.encoding) !== input.source.encoding) {
      throw new UsageError(
        `${name} is in ${input.source.encoding} and the files before it in ${encoding}, ` +
          "so they cannot be joined in one Nordic output; solve it by itself.",
      );
    }
    // SEISAN needs a blank line between events.
    const isOpen = lastLine !== "" && lineEndOf(lastLine) === "";
    const missingEnds = Number(isOpen) + Number(bareText(lastLine).trim() !== "");
    copy(Array(missingEnds).fill(lineEnd));
    lastEventLine = 0;
    return true;
  }

  function flush(): Uint8Array {
    const bytes = Buffer.concat(output);
    output = [];
    return bytes;
  }

  return {
    async event({ id, place, solutions }: EventResult): Promise<Uint8Array> {
      const line = place?.line ?? 0;
      while (!input || input.source.name !== place?.file || line <= lastEventLine) {
        if (!await openNext()) throw new UsageError(`Event ${id} is in none of the Nordic files.`);
      }
      const lines = input;
      lastEventLine = line;
      copy(await lines.takeUntil(() => lines.taken >= line - 1));
      if (solutions.length > 0) {
        const above = await lines.takeUntil(endsHeaderLines);
        if (above.length === 0) {
          throw new UsageError(`${lines.source.name} changed during the run.`);
        }
        copy(withSolutions(above, solutions, () => keptCount++));
      }
      return flush();
    },
    async end(): Promise<Uint8Array> {
      while (await openNext());
      if (keptCount > 0) {
        context.warn(
          "unused-amplitudes",
          `In ${keptCount} of the events an earlier HASH line used amplitudes and the new one does ` +
            "not, so both are kept; with `nordicAmplitudes` the new line replaces it",
        );
      }
      return flush();
    },
  };
}
