import { codesOf, type SensorCodes } from "../records/event.ts";
import { plainCode } from "../records/ids.ts";
import type { IgnorableCode } from "../records/settings.ts";

/** How closely a list's codes must agree with a pick's. */
export interface MatchRule {
  ignored: readonly IgnorableCode[];
  /** Whether the channel's last letter, the direction, may differ. */
  anyDirection: boolean;
  /** Whether two spellings of a station code, such as `ab` and `AB`, are known to be two stations. */
  areTwoStations?(a: string, b: string): boolean;
}

/** A sensor that was looked up, and the rows that belong to it. */
export interface Lookup<Row> {
  codes: SensorCodes;
  found: readonly Row[];
}

/** HASH's placeholder for any network or channel. */
const ANY = "XX";
/** Bounds the memory where every pick has a name of its own, as in a table without stations. */
export const MOST_STATIONS_KEPT = 50_000;
const NONE: readonly never[] = [];

function agree(a: string | undefined, b: string | undefined): boolean {
  return a === b || (a ?? null) === null || (b ?? null) === null ||
    plainCode(String(a)) === plainCode(String(b));
}

/** Southern California's old short-period channels are V in some files and E in others. */
function band(channel: string): string {
  return channel[0] === "V" ? "E" : channel[0];
}

function channelsAgree(a: string | undefined, b: string | undefined, rule: MatchRule): boolean {
  if (!a || !b || a === b || a === ANY || b === ANY) return true;
  if (a.length !== b.length) {
    // A shorter code lacks the instrument (SZ), the band (HZ), or both (Z).
    const [short, long] = a.length < b.length ? [a, b] : [b, a];
    const sameDirection = short.at(-1) === long.at(-1);
    if (short.length === 1) return sameDirection || rule.anyDirection;
    if (sameDirection && (band(short) === band(long) || short[0] === long[1])) return true;
  }
  return band(a) === band(b) && a[1] === b[1] && (rule.anyDirection || agree(a[2], b[2]));
}

function likeness(pick: SensorCodes, row: SensorCodes): number {
  return 4 * Number(pick.network === row.network) + 2 * Number(pick.channel === row.channel) +
    Number(pick.location === row.location);
}

/** Finds the rows of a list, in any order, that belong to a pick's sensor. */
export class SensorIndex<Row extends SensorCodes> {
  readonly rows: readonly Row[];
  readonly #rule: MatchRule;
  readonly #lookups = new Map<string, Lookup<Row>[]>();
  #byStation: Map<string, Row[]> | undefined;
  #spellings: Map<string, string[]> | undefined;

  constructor(rows: readonly Row[], rule: MatchRule) {
    this.rows = rows;
    this.#rule = rule;
  }

  /** Those with most codes in common first, then in the list's order. */
  find(pick: SensorCodes): readonly Row[] {
    return this.rows.length === 0 ? NONE : this.lookup(pick).found;
  }

  /** Each sensor is matched once, and gets the same object from then on. */
  lookup(pick: SensorCodes): Lookup<Row> {
    const lookups = this.#lookups.get(pick.station) ?? NONE;
    for (let i = 0; i < lookups.length; i++) {
      const { codes } = lookups[i];
      if (
        codes.channel === pick.channel && codes.network === pick.network &&
        codes.location === pick.location
      ) return lookups[i];
    }
    const codes = codesOf(pick);
    const rows = this.#rowsOfStation(pick.station);
    const found = (rows.length > 0 ? rows : this.#rowsOfJoinedName(codes))
      .filter((row) => this.differingCodes(codes, row).length === 0)
      .sort((a, b) => likeness(codes, b) - likeness(codes, a));
    const lookup = { codes, found };
    if (found.length > 0 || this.#lookups.size < MOST_STATIONS_KEPT) {
      this.#lookups.set(pick.station, [...lookups, lookup]);
    }
    return lookup;
  }

  /** Whether a row has this station code, letter for letter. */
  hasStation(station: string): boolean {
    return this.#stations().has(station);
  }

  /** The rows that belong to none of the sensors that have been looked up. */
  unmatched(): Row[] {
    const matched = new Set([...this.#lookups.values()].flat().flatMap(({ found }) => found));
    return this.rows.filter((row) => !matched.has(row));
  }

  /** The codes, apart from the station's, that keep a row from belonging to a pick. */
  differingCodes(pick: SensorCodes, row: SensorCodes): IgnorableCode[] {
    const [pickChannel, rowChannel] = [pick, row].map(({ channel }) => channel?.toUpperCase());
    const agrees = {
      network: agree(pick.network, row.network) || pick.network === ANY || row.network === ANY,
      location: agree(pick.location, row.location),
      channel: channelsAgree(pickChannel, rowChannel, this.#rule),
    };
    return (["network", "location", "channel"] as const).filter((code) =>
      !agrees[code] && !this.#rule.ignored.includes(code)
    );
  }

  #stations(): Map<string, Row[]> {
    return this.#byStation ??= Map.groupBy(this.rows, ({ station }) => station);
  }

  /** A name can start with its network, in the list or in the picks: `NCCCO`, `NC.CCO` or `NC_CCO`. */
  #rowsOfJoinedName({ network, station }: SensorCodes): Row[] {
    const rowsOf = (name: string): Row[] => this.#stations().get(name) ?? [];
    if (network) return ["", ".", "_"].flatMap((mark) => rowsOf(network + mark + station));
    const [, ownNetwork, mark, own] = /^(\w\w)([._]?)(.+)$/.exec(station) ?? [];
    // With no mark, only a row that has the network shows where the name divides.
    return rowsOf(own).filter((row) => row.network ? row.network === ownNetwork : mark !== "");
  }

  /** Another spelling, such as `s02` for `S02` or `1` for `001`, serves if it is the only one. */
  #rowsOfStation(station: string): readonly Row[] {
    const byStation = this.#stations();
    if (byStation.has(station)) return byStation.get(station)!;
    this.#spellings ??= Map.groupBy(byStation.keys(), plainCode);
    const spellings = this.#spellings.get(plainCode(String(station)));
    if (spellings?.length !== 1 || this.#rule.areTwoStations?.(station, spellings[0])) return NONE;
    return byStation.get(spellings[0])!;
  }
}
