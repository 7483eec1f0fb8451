// Spreadsheets and scripts change how a name is spelt, so two files can spell one name in two ways.

import { quote } from "./errors.ts";
import type { Warn } from "./warnings.ts";

const WHOLE_NUMBER = /^0*(\d+)(?:[.,]0*)?$/;
/** MATLAB and NumPy write 38443183 as 3.8443183e+07. */
const EXPONENT_FORM = /^(\d)\.(\d+)e\+?(\d\d?)$/;
/** ComCat puts a network's code before that network's own number: ci38443183. */
const NETWORK_PREFIX = /^[a-z]{2}(?=\d{6,}$)/i;

/** A code without what saving a file can change: letter case, leading zeros and a closing `.0`. */
export function plainCode(code: string): string {
  return WHOLE_NUMBER.exec(code)?.[1] ?? code.toLowerCase();
}

/** What all spellings of an event's id have in common. */
export function plainId(id: string): string {
  const [, first, decimals, exponent] = EXPONENT_FORM.exec(id.toLowerCase()) ?? [];
  // With fewer decimals than its exponent, a number has lost digits.
  if (first && decimals.length >= Number(exponent)) {
    const point = Number(exponent);
    return plainCode(`${first}${decimals.slice(0, point)}.${decimals.slice(point)}`);
  }
  return plainCode(id.replace(NETWORK_PREFIX, ""));
}

/**
 * Of the ids that share the `plainId` of `id`, the one that it certainly means: itself, or else
 * the only one that does not name another network.
 */
export function certainId(id: string, alike: readonly string[]): string | undefined {
  if (alike.includes(id)) return id;
  const networkOf = (text: string): string | undefined =>
    NETWORK_PREFIX.exec(text)?.[0].toLowerCase();
  const network = networkOf(id);
  const possible = new Set(
    alike.filter((other) => !network || (networkOf(other) ?? network) === network),
  );
  return possible.size === 1 ? [...possible][0] : undefined;
}

/** A function that gives the one of the `known` ids that an id certainly means, if any. */
export function idMatcher(known: Iterable<string>): (id: string) => string | undefined {
  const byPlainId = Map.groupBy(known, plainId);
  return (id): string | undefined => certainId(id, byPlainId.get(plainId(id)) ?? []);
}

const IDS_NAMED = 5;

/** The ids that a user asked for. It remembers which of them have been met. */
export class WantedIds {
  readonly #match: (id: string) => string | undefined;
  readonly #unmet: Set<string>;

  constructor(ids: readonly string[]) {
    this.#unmet = new Set(ids.map(String));
    this.#match = idMatcher(this.#unmet);
  }

  has(id: string): boolean {
    const wanted = this.#match(id);
    if (wanted !== undefined) this.#unmet.delete(wanted);
    return wanted !== undefined;
  }

  /** Call this after the last event. */
  report(warn: Warn): void {
    const unmet = [...this.#unmet];
    if (unmet.length === 0) return;
    const more = unmet.length > IDS_NAMED ? ` and ${unmet.length - IDS_NAMED} more` : "";
    const names = unmet.slice(0, IDS_NAMED).map((id) => quote(id)).join(", ");
    warn("unmatched-events", `\`eventIds\` names ${names}${more}, but no event has such an id`);
  }
}
