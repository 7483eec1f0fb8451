import type { EventResult } from "../../records/result.ts";
import type { ResultWriter, WriteContext } from "../registry/format.ts";
import { IdNumbers } from "../csv/id_numbers.ts";
import { escapeXml } from "../xml/escape.ts";
import { spaceAtEnd, withResult } from "./edit_event.ts";
import { DOCUMENT_END, DOCUMENT_START, eventElement, NAMESPACES, originIdOf } from "./elements.ts";
import { publicIdOf } from "./ids.ts";
import { InputEvents } from "./input_events.ts";
import { resultLines } from "./mechanism_elements.ts";
import type { Namespaces } from "./split.ts";

/** An event's text, made to declare what it had around it and the output's frame lacks. */
function declaring(text: string, needed: Namespaces, inScope: Namespaces): string {
  const missing = Object.entries(needed).filter(([name, uri]) => inScope[name] !== uri)
    .map(([name, uri]) => ` ${name}="${escapeXml(uri)}"`).join("");
  return missing === "" ? text : text.replace(/<[^\s/>]+/, (tag) => tag + missing);
}

/** An event with no picks, for a result whose input is not QuakeML or cannot be read again. */
function newEvent(result: EventResult, id: string): string {
  // QuakeML counts depths from sea level.
  const origin = result.origin &&
    { ...result.origin, datumM: result.datum?.hypocenterM ?? result.origin.datumM };
  const lines = resultLines(result, { id, originId: originIdOf(result, id) });
  return `\n${eventElement({ ...result, origin }, id, lines).trimEnd()}`;
}

/** Two events of a run can share an id, as when an output is solved together with its input. */
function publicIdMaker(): (id: string) => string {
  const numbers = new IdNumbers();
  const repeats = new Map<number, number>();
  return (id): string => {
    const number = numbers.find(id);
    if (number < 0) numbers.add(id);
    else repeats.set(number, (repeats.get(number) ?? 1) + 1);
    return publicIdOf(id, repeats.get(number));
  };
}

/** Copies each result's event from the QuakeML that it came from, and adds the mechanisms. */
export function quakemlWriter(context: WriteContext): ResultWriter {
  const inputs = new InputEvents(context);
  const unusedIdOf = publicIdMaker();
  let frame: Namespaces = NAMESPACES;
  return {
    async start(): Promise<string> {
      const first = await inputs.start();
      if (!first) return DOCUMENT_START.trimEnd();
      frame = first.namespaces;
      return first.before.trim().replace(
        /^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8)[^"']*/i,
        "$1UTF-8",
      );
    },
    async event(result: EventResult): Promise<string> {
      const event = await inputs.find(result);
      const id = unusedIdOf(result.id);
      if (!event) {
        if (result.rejection?.reason !== "bad-input") inputs.noteMissing(result);
        return declaring(newEvent(result, id), { xmlns: NAMESPACES.xmlns }, frame);
      }
      const needed = Object.entries(event.namespaces).filter(([name]) =>
        !(name in event.attributes)
      );
      return inputs.takeBetween() + spaceAtEnd(event.before) +
        declaring(withResult(event, result, id), Object.fromEntries(needed), frame);
    },
    end: async (): Promise<string> => await inputs.end() ?? `\n${DOCUMENT_END}`,
  };
}
