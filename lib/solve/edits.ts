// Applies an analyst's edits to the picks of events, and says which edits did not do as meant.

import type { AppliedEdit, PickEdit } from "../records/edits.ts";
import { describePlace, InputError, quote } from "../records/errors.ts";
import { type EventRecord, type PickRay, type PolarityPick, sensorName } from "../records/event.ts";
import { idMatcher } from "../records/ids.ts";
import type { Warn } from "../records/warnings.ts";
import { hasHorizontalCode } from "./first_motion.ts";
import type { Sensors } from "./sensors.ts";

/** A pick of a result that is solved again holds its polarity after any reversal. */
type Editable = PickRay & Partial<PolarityPick> & { reversed?: boolean; edit?: AppliedEdit };

/** What became of one edit. */
interface Outcome {
  /** Events that have its id. */
  events: number;
  /** Those in which it found a pick. */
  changed: number;
  /** Whether it set picks of one earthquake whose first motions differed. */
  isMixed?: boolean;
}

/** More than this would bury the other warnings. */
const EDITS_NAMED = 20;
const CODES = ["station", "network", "location", "channel"] as const;

function recorded({ polarity = 0, reversed }: Editable): number {
  return reversed ? -polarity : polarity;
}

function edited<Pick extends Editable>(pick: Pick, { action, note }: PickEdit): Pick {
  const edit: AppliedEdit = { action, was: pick.edit?.was ?? recorded(pick), note };
  if (action === "drop") return { ...pick, edit, leftOut: "dropped" };
  const polarity = action === "up" === !pick.reversed ? 1 : -1;
  // A table gives the weight 0 to a pick that has no first motion.
  return {
    ...pick,
    edit,
    polarity,
    weight: pick.polarity ? pick.weight : pick.weight || undefined,
  };
}

/** Those that pass the test, or all where none does. */
function preferring<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  return items.some(test) ? items.filter(test) : items;
}

/**
 * Of one earthquake's picks that an edit matches, those that it means: with exactly its codes,
 * usable and with a first motion, where there are such.
 * Only one pick is given a first motion that it lacked.
 */
function meant(edit: PickEdit, matched: Editable[]): Editable[] {
  const isExact = (pick: Editable): boolean =>
    CODES.every((code) => edit[code] === undefined || edit[code] === pick[code]);
  const usable = preferring(
    preferring(matched, isExact),
    (pick) => !pick.leftOut && !hasHorizontalCode(pick),
  );
  const picks = preferring(usable, ({ polarity }) => polarity !== 0);
  return picks[0].polarity === 0 ? picks.slice(0, 1) : picks;
}

export class Edits {
  readonly #sensors: Sensors;
  readonly #byEvent: Map<string | undefined, PickEdit[]>;
  readonly #idOf: (id: string) => string | undefined;
  readonly #outcomes: Map<PickEdit, Outcome>;

  constructor(edits: readonly PickEdit[], sensors: Sensors) {
    this.#sensors = sensors;
    this.#byEvent = Map.groupBy(edits, ({ eventId }) => eventId?.toString());
    this.#idOf = idMatcher([...this.#byEvent.keys()].filter((id) => id !== undefined));
    this.#outcomes = new Map(edits.map((edit) => [edit, { events: 0, changed: 0 }]));
  }

  /** The event with its edits, or with a `fault` where two of them disagree. It is a copy. */
  apply(event: EventRecord): EventRecord {
    const chosen = new Map<Editable, PickEdit>();
    let fault: InputError | undefined;
    for (const [edit, members] of this.#editsOf(event)) {
      const outcome = this.#outcomes.get(edit)!;
      const index = this.#sensors.index([edit], edit.kind === "ratio" ? "site" : "channel");
      const all: Editable[] = edit.kind === "ratio" ? event.ratios ?? [] : event.polarities;
      const matched = all.filter((pick) => members(pick) && index.find(pick).length > 0);
      outcome.events++;
      if (matched.length > 0) outcome.changed++;
      for (const ofOne of Map.groupBy(matched, ({ member }) => member?.id).values()) {
        const picks = meant(edit, ofOne);
        outcome.isMixed ||= edit.action !== "drop" && new Set(picks.map(recorded)).size > 1;
        for (const pick of picks) {
          const other = chosen.get(pick) ?? edit;
          if (other.action !== edit.action) fault ??= this.#disagreement(other, edit, pick);
          chosen.set(pick, other);
        }
      }
    }
    if (fault) return { ...event, fault };
    if (chosen.size === 0) return event;
    const withEdit = <Pick extends Editable>(pick: Pick): Pick =>
      chosen.has(pick) ? edited(pick, chosen.get(pick)!) : pick;
    const { polarities, ratios } = event;
    return { ...event, polarities: polarities.map(withEdit), ratios: ratios?.map(withEdit) };
  }

  /** Call this after the last event. Without `sawAllEvents`, edits of other events are expected. */
  report(warn: Warn, sawAllEvents: boolean): void {
    const problems = [...this.#outcomes].flatMap(([edit, { events, changed, isMixed }]) => {
      const event = edit.eventId === undefined ? "the event" : `event ${quote(`${edit.eventId}`)}`;
      const pick = `${edit.kind === "ratio" ? "S/P ratio" : "P pick"} of ${sensorName(edit)}`;
      const problem = events === 0
        ? sawAllEvents && `changes nothing, because the picks have no ${event}`
        : changed === 0
        ? `changes nothing, because ${event} has no ${pick}`
        : changed > 1
        ? `is applied to ${changed} events; give each event an id of its own`
        : isMixed &&
          `sets several picks of ${sensorName(edit)} that disagree in ${event}; to change only ` +
            "one, give its channel and location";
      return problem ? [{ edit, problem }] : [];
    });
    for (const { edit, problem } of problems.slice(0, EDITS_NAMED)) {
      warn(
        "unmatched-rows",
        `${edit.place ? "this edit" : this.#name(edit)} ${problem}`,
        edit.place,
      );
    }
    if (problems.length <= EDITS_NAMED) return;
    warn("unmatched-rows", `${problems.length - EDITS_NAMED} more edits have such problems`);
  }

  /** The edits that name the event or one of its earthquakes, each with a test of the picks meant. */
  #editsOf({ id, polarities, ratios = [] }: EventRecord): [PickEdit, (pick: PickRay) => boolean][] {
    const memberIds = new Set([...polarities, ...ratios].flatMap(({ member }) => member?.id ?? []));
    const named = (id: string): PickEdit[] => this.#byEvent.get(this.#idOf(id) ?? id) ?? [];
    const own = [...named(id), ...this.#byEvent.get(undefined) ?? []];
    const ofMember = (id: string | undefined) => ({ member }: PickRay): boolean =>
      member?.id === id;
    const memberOf = idMatcher(memberIds);
    return [
      ...own.map((edit): [PickEdit, (pick: PickRay) => boolean] => {
        const wanted = edit.memberId?.toString();
        return [edit, wanted === undefined ? () => true : ofMember(memberOf(wanted) ?? wanted)];
      }),
      ...[...memberIds].flatMap((memberId) =>
        named(memberId).filter((edit) => edit.memberId === undefined && !own.includes(edit))
          .map((edit): [PickEdit, (pick: PickRay) => boolean] => [edit, ofMember(memberId)])
      ),
    ];
  }

  #name(edit: PickEdit): string {
    return `edits[${[...this.#outcomes.keys()].indexOf(edit)}]`;
  }

  #disagreement(first: PickEdit, second: PickEdit, pick: PickRay): InputError {
    const where = first.place ? describePlace(first.place) : this.#name(first);
    return new InputError(
      second.place ?? { file: this.#name(second) },
      `this edit says ${second.action} for ${sensorName(pick)}, but ${where} says ` +
        `${first.action}; keep only one of them`,
    );
  }
}
