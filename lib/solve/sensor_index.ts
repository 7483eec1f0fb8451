import type { SensorCodes } from "../records/event.ts";
import type { IgnorableCode } from "../records/settings.ts";

/** How closely a list's codes must agree with a pick's. */
export interface MatchRule {
  ignored: readonly IgnorableCode[];
  /** Whether the channel's last letter, the direction, may differ. */
  anyDirection: boolean;
}

/** HASH's placeholder for any network or channel. */
const ANY = "XX";

function agree(a: string | undefined, b: string | undefined): boolean {
  return a === b || a === undefined || b === undefined;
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
    if (sameDirection && (short.length === 1 || band(short) === band(long))) return true;
    if (sameDirection && short[0] === long[1]) return true;
  }
  return band(a) === band(b) && a[1] === b[1] && (rule.anyDirection || agree(a[2], b[2]));
}

function matches(pick: SensorCodes, row: SensorCodes, rule: MatchRule): boolean {
  const { ignored } = rule;
  return (agree(pick.network, row.network) || pick.network === ANY || row.network === ANY ||
    ignored.includes("network")) &&
    (agree(pick.location, row.location) || ignored.includes("location")) &&
    (channelsAgree(pick.channel, row.channel, rule) || ignored.includes("channel"));
}

function likeness(pick: SensorCodes, row: SensorCodes): number {
  return 4 * Number(pick.network === row.network) + 2 * Number(pick.channel === row.channel) +
    Number(pick.location === row.location);
}

interface Found<Row> {
  codes: SensorCodes;
  found: Row[];
}

const NONE: readonly never[] = [];

/** Finds the rows of a list, in any order, that belong to a pick's sensor. */
export class SensorIndex<Row extends SensorCodes> {
  readonly #rows: Map<string, Row[]>;
  readonly #asked = new Map<string, Found<Row>[]>();
  readonly #rule: MatchRule;

  constructor(rows: readonly Row[], rule: MatchRule) {
    this.#rule = rule;
    this.#rows = Map.groupBy(rows, (row) => row.station);
  }

  /** Those with most codes in common first, then in the list's order. */
  find(pick: SensorCodes): readonly Row[] {
    const asked = this.#asked.get(pick.station) ?? NONE;
    for (let i = 0; i < asked.length; i++) {
      const { codes, found } = asked[i];
      if (
        codes.channel === pick.channel && codes.network === pick.network &&
        codes.location === pick.location
      ) return found;
    }
    return this.#rows.has(pick.station) ? this.#match(pick) : NONE;
  }

  #match({ station, network, location, channel }: SensorCodes): Row[] {
    const codes = { station, network, location, channel };
    const found = this.#rows.get(station)!.filter((row) => matches(codes, row, this.#rule))
      .sort((a, b) => likeness(codes, b) - likeness(codes, a));
    this.#asked.set(station, [...this.#asked.get(station) ?? [], { codes, found }]);
    return found;
  }
}
