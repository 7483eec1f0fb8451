// Chooses among saved results as they stream by, and counts what each condition removed.

import { STANDARD_STREAM } from "../files/input.ts";
import { nextTurn } from "../files/turns.ts";
import { type Conditions, type ConditionTest, conditionTests } from "../records/conditions.ts";
import { counted } from "../records/counts.ts";
import { HashfmError, UsageError } from "../records/errors.ts";
import { type Grouping, groupingOf, type GroupKey } from "../records/groups.ts";
import { WantedIds } from "../records/ids.ts";
import type { RunInputs } from "../records/run_inputs.ts";
import { resultsIn, type SavedResult, type SavedSolution } from "../records/saved_result.ts";
import type { InputReader } from "./reader.ts";

/** What a selection has read and removed so far. */
export interface SelectionSummary {
  /** Events read. */
  read: number;
  /** Events that met all conditions. */
  kept: number;
  /** Events that each condition removed. An event counts under the first one that it fails. */
  removed: Partial<Record<keyof Conditions, number>>;
  /** Of those, the ones that lack the value that the condition asks about. */
  lacking: Partial<Record<keyof Conditions, number>>;
  /** With `by`: the groups in their order, and how many events each has. */
  groups?: { label: string; count: number }[];
}

/** The events that meet some conditions, in the input's order. It can be gone through once. */
export interface Selection extends AsyncIterable<SavedResult> {
  /** It is complete once the selection has been gone through. */
  readonly summary: SelectionSummary;
  /** What it reads. No output replaces one of these files. */
  readonly inputs: RunInputs;
}

/** Paths, or results that are at hand. */
export type SelectionSource =
  | { paths: readonly string[]; format?: string }
  | { results: Iterable<SavedResult> | AsyncIterable<SavedResult> };

/** @internal The conditions, where `region` can also be the path of a GeoJSON file. */
export type GivenConditions = Omit<Conditions, "region"> & {
  /** `[west, east, south, north]` in degrees, GeoJSON with polygons, or the path of such a file. */
  region?: Conditions["region"] | string;
};

/** So many events are read between two chances to hear Ctrl-C. */
const TURN = 1000;

export class ResultSelection implements Selection {
  readonly summary: SelectionSummary = { read: 0, kept: 0, removed: {}, lacking: {} };
  readonly inputs: RunInputs;
  readonly #reader: InputReader;
  readonly #conditions: GivenConditions;
  readonly #grouping: Grouping | undefined;
  #source: SelectionSource;
  #hasStarted = false;

  constructor(
    reader: InputReader,
    inputs: RunInputs,
    source: SelectionSource,
    conditions: GivenConditions,
    by: string | undefined,
  ) {
    const { region } = conditions;
    const regionFile = typeof region === "string" ? [region] : [];
    // Mistakes in the call are refused at once.
    conditionTests({ ...conditions, region: typeof region === "string" ? undefined : region });
    this.#grouping = by === undefined ? undefined : groupingOf(by);
    this.#reader = reader;
    this.inputs = inputs;
    this.#source = source;
    this.#conditions = conditions;
    reader.keepsStreams = by !== undefined;
    if (by !== undefined) this.summary.groups = [];
    for (const path of [..."paths" in source ? source.paths : [], ...regionFile]) {
      reader.protect(path);
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<SavedResult> {
    if (this.#hasStarted) {
      throw new UsageError("This selection has been gone through; keep it with Array.fromAsync");
    }
    this.#hasStarted = true;
    using reader = this.#reader;
    const tests = conditionTests({ ...this.#conditions, region: await this.#region() });
    const grouped = await this.#grouper(tests);
    const { summary } = this;
    const wanted = new WantedIds(this.#conditions.eventIds ?? []);
    /** For each condition, the solved events that it could judge, and those that it could not. */
    const solved = tests.map(() => ({ judged: 0, lacking: 0 }));
    for (const { name } of tests) summary.removed[name] = 0;
    for await (const result of this.#results()) {
      summary.read++;
      if (this.#conditions.eventIds) wanted.has(result.id);
      const isKept = tests.every(({ name, test }, index) => {
        const meets = test(result);
        if (result.solutions.length > 0) {
          solved[index][meets === undefined ? "lacking" : "judged"]++;
        }
        if (meets === undefined) summary.lacking[name] = (summary.lacking[name] ?? 0) + 1;
        if (!meets) summary.removed[name]!++;
        return meets;
      });
      if (!isKept) continue;
      summary.kept++;
      yield grouped?.(result) ?? result;
    }
    wanted.report(reader.warn);
    tests.forEach(({ name, needs }, index) => {
      const { judged, lacking } = solved[index];
      if (lacking === 0) return;
      const start = `\`${name}\` needs ${needs}`;
      if (judged === 0) {
        throw new HashfmError(
          `${start}, which no event in ${this.#name()} has. Leave out that condition, or select ` +
            "from a file that has this value",
        );
      }
      const events = counted(lacking, "solved event has", "solved events have");
      reader.warn("missing-value", `${start}, and ${events} none. Such events are removed`);
    });
  }

  #name(): string {
    if ("results" in this.#source) return "these results";
    const [first, ...more] = this.#source.paths;
    return (first === STANDARD_STREAM ? "standard input" : first) +
      (more.length > 0 ? " or the other files" : "");
  }

  async #region(): Promise<Conditions["region"]> {
    const { region } = this.#conditions;
    if (typeof region !== "string") return region;
    const { readPolygons } = await import("../formats/geojson/overlay.ts");
    return readPolygons(await this.#reader.open(region));
  }

  async *#results(): AsyncGenerator<SavedResult> {
    const source = this.#source;
    let count = 0;
    if ("results" in source) {
      for await (const result of resultsIn(source.results)) {
        if (++count % TURN === 0) await this.#reader.pause();
        yield result;
      }
      return;
    }
    for (const path of source.paths) {
      const items = await this.#reader.read("mechanisms", { path, format: source.format });
      for await (const result of resultsIn(items)) {
        if (++count % TURN === 0) await nextTurn();
        result.inputs = this.inputs;
        yield result;
      }
    }
  }

  /** The groups' limits depend on all the events, so these are gone through once before. */
  async #grouper(
    tests: ConditionTest[],
  ): Promise<((result: SavedResult) => SavedResult) | undefined> {
    if (!this.#grouping) return undefined;
    const { needs, keyOf, groupsOf } = this.#grouping;
    if ("results" in this.#source) {
      this.#source = { results: await Array.fromAsync(this.#source.results) };
    }
    const keys: GroupKey[] = [];
    let lacking = 0;
    for await (const result of this.#results()) {
      if (result.solutions.length === 0 || !tests.every(({ test }) => test(result))) continue;
      const key = keyOf(result);
      if (key === undefined) lacking++;
      else keys.push(key);
    }
    if (lacking > 0 && keys.length === 0) {
      throw new HashfmError(`\`by\` needs ${needs}, which no event in ${this.#name()} has`);
    }
    if (lacking > 0) {
      const events = counted(lacking, "solved event has", "solved events have");
      const problem = `\`by\` needs ${needs}, and ${events} none. Such events are in no group`;
      this.#reader.warn("missing-value", problem);
    }
    const { labels, labelOf } = groupsOf(keys);
    const groups = this.summary.groups = labels.map((label) => ({ label, count: 0 }));
    const numbers = new Map(labels.map((label, index) => [label, index + 1]));
    return (result) => {
      const key = result.solutions.length > 0 ? keyOf(result) : undefined;
      const group = key === undefined ? "" : labelOf(key);
      const number = numbers.get(group);
      if (number) groups[number - 1].count++;
      const added = { group, group_number: `${number ?? ""}` };
      const withGroup = <Row extends SavedSolution | SavedResult>(row: Row): Row => (
        { ...row, columns: { ...row.columns, ...added } }
      );
      const solutions = result.solutions.map((row) => row.columns ? withGroup(row) : row);
      return withGroup({ ...result, solutions });
    };
  }
}
