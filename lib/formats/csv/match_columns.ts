import {
  columnKey,
  type ColumnName,
  COLUMNS,
  EVERYDAY_WORDS,
  MEANINGS,
  type TableKind,
} from "./column_names.ts";
import { LIST_SYNONYMS, RAY_SYNONYMS, type Synonym, type TableSoFar } from "./synonyms.ts";

/** A heading that can serve as one of our columns. */
export interface Match extends Pick<Synonym, "scale" | "remark"> {
  index: number;
  heading: string;
  /** The user named it, it has our name, or it has another program's. */
  by: "user" | "name" | "synonym";
}

/** Every column that was found, with its heading; with several where each could serve. */
export type Matches = Map<ColumnName, Match[]>;

/** Headings by our names, as the user gave them. An empty heading turns a column off. */
export type UserColumns = Readonly<Record<string, string>>;

const KNOWN_KEYS = new Set([
  ...Object.keys(MEANINGS).filter((name) => !EVERYDAY_WORDS.includes(name)).map(columnKey),
  ...[RAY_SYNONYMS, LIST_SYNONYMS].flatMap(Object.values).flat().flatMap(({ keys }) => keys),
]);

/** Whether a heading is one of ours, or one that a known program writes. */
export function isKnownHeading(heading: string): boolean {
  return KNOWN_KEYS.has(columnKey(heading));
}

/** A position that changes within an event is the station's. One that does not is the event's. */
function positionOwner(
  keys: string[],
  matches: Matches,
  rows: readonly string[][],
): "station" | "event" | undefined {
  const latitude = keys.findIndex((key) => key === "lat" || key === "latitude");
  const cell = (row: string[], name: ColumnName): string => row[matches.get(name)?.[0].index ?? -1];
  const events = Map.groupBy(rows, (row) => `${cell(row, "event_id")} ${cell(row, "event_id2")}`);
  const pairs = [...events.values()].flatMap(([first, ...others]) =>
    others.filter((row) => cell(row, "station") !== cell(first, "station"))
      .map((row) => [first[latitude], row[latitude]])
  );
  if (latitude < 0 || pairs.length === 0) return undefined;
  return 2 * pairs.filter(([a, b]) => a !== b).length > pairs.length ? "station" : "event";
}

/**
 * Finds a table's columns. The user's word comes first, then our own name, then other programs'
 * names. `rows` are the table's first ones.
 */
export function matchColumns(
  headings: readonly string[],
  kind: TableKind,
  userColumns: UserColumns = {},
  rows: readonly string[][] = [],
): Matches {
  const keys = headings.map(columnKey);
  const names: readonly ColumnName[] = COLUMNS[kind];
  const synonyms = kind === "picks" || kind === "amplitudes" ? RAY_SYNONYMS : LIST_SYNONYMS;
  const userKeys = names.map((name) => userColumns[name] && columnKey(userColumns[name]));
  const matches: Matches = new Map();
  const table: TableSoFar = {
    hasHeading: (heading) => keys.includes(columnKey(heading)),
    keyOf: (name) => keys[matches.get(name)?.[0].index ?? -1],
    positionOf: () => positionOwner(keys, matches, rows),
  };
  names.forEach((name, at) => {
    if (userColumns[name] === "") return;
    const ownKey = columnKey(name);
    const found = keys.flatMap((key, index): Match[] => {
      const isUsers = key !== "" && userKeys.includes(key);
      if (isUsers && key !== userKeys[at]) return [];
      // A heading that says its unit keeps it. One that needs its neighbours yields to the user.
      const synonym = synonyms[name]?.find(({ keys, when }) =>
        keys.includes(key) && (!when || (!isUsers && when(table)))
      );
      const by = isUsers ? "user" : key === ownKey ? "name" : synonym && "synonym";
      const { scale, remark } = synonym ?? {};
      return by ? [{ index, heading: headings[index], by, scale, remark }] : [];
    });
    const best = (["user", "name", "synonym"] as const)
      .map((by) => found.filter((match) => match.by === by)).find((list) => list.length > 0);
    if (best) matches.set(name, best);
  });
  return matches;
}

/** The kinds of table that these headings are enough for, the likeliest first. */
export function kindsOf(headings: readonly string[], userColumns?: UserColumns): TableKind[] {
  const kinds = Object.keys(COLUMNS) as TableKind[];
  const found = new Map(kinds.map((kind) => [kind, matchColumns(headings, kind, userColumns)]));
  const has = (kind: TableKind, ...names: ColumnName[]): boolean =>
    names.every((name) => found.get(kind)!.has(name));
  const ofSensors = has("stations", "station");
  const ofEvents = found.get("picks")!.has("event_id");
  const enough = {
    picks: has("picks", "p_polarity"),
    amplitudes: has("amplitudes", "sp_ratio") || has("amplitudes", "amp_p", "amp_s"),
    mechanisms: has("mechanisms", "strike", "dip", "rake"),
    catalog: has("catalog", "latitude", "longitude", "depth") && !ofSensors,
    stations: has("stations", "station", "latitude", "longitude") && !ofEvents,
    corrections: has("corrections", "sta_correction"),
    noise: has("noise", "noise_version"),
    edits: has("edits", "event_id", "station", "action"),
  };
  // Any table of sensors would do for a list of reversals, so it must hold nothing else.
  const isBare = headings.filter(Boolean).length === found.get("reversals")!.size;
  const reversals = ofSensors && !ofEvents && !Object.values(enough).includes(true) &&
    (isBare || has("reversals", "start_time") || has("reversals", "end_time"));
  return kinds.filter((kind) => ({ ...enough, reversals })[kind]);
}
