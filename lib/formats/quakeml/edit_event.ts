import type { EventResult } from "../../records/result.ts";
import type { XmlRecord } from "../xml/record.ts";
import { leaf } from "./elements.ts";
import { preferredOrigin } from "./header.ts";
import { isOurs } from "./ids.ts";
import { resultLines } from "./mechanism_elements.ts";
import type { Child, EventText } from "./split.ts";

const POINTER = "preferredFocalMechanismID";
const OUR_COMMENT = /\/(grade|reason|(edit|reversal)\/\d+|formerlyPreferred)$/;

/** The event's origin that the result has. `--catalog` can have given it another hypocentre. */
function originIdOf(event: XmlRecord, { origin }: EventResult): string | undefined {
  const own = preferredOrigin(event);
  const metres = own?.numberIfAny("depth/value") ?? NaN;
  const isSame = origin === undefined ||
    (origin.latitude === own?.numberIfAny("latitude/value") && origin.depthKm === metres / 1000);
  return isSame ? own?.text("@publicID") : undefined;
}

/** The mechanism that the event preferred before any run of ours. */
function formerlyPreferredIn(event: XmlRecord): string | undefined {
  const id = event.text(POINTER);
  if (!isOurs(id)) return id;
  return event.all("comment").find((comment) => comment.text("@id")?.endsWith("/formerlyPreferred"))
    ?.text("text");
}

/** The white space that ends `text`. */
export function spaceAtEnd(text: string): string {
  return text.slice(text.trimEnd().length);
}

/** The event's text, with the result in place of what an earlier run added. */
export function withResult(event: EventText, result: EventResult, id: string): string {
  const { name, children, record } = event;
  const prefix = name.slice(0, -"event".length);
  const isEmptyTag = event.text.lastIndexOf("<") === 0;
  const text = isEmptyTag ? `${event.text.slice(0, -2)}></${name}>` : event.text;

  const formerlyPreferred = formerlyPreferredIn(record);
  const lines = resultLines(result, {
    id,
    originId: originIdOf(record, result),
    formerlyPreferred,
  });
  const movesPointer = result.solutions.length > 0 || isOurs(record.text(POINTER));
  if (movesPointer && result.solutions.length === 0) {
    lines.unshift(leaf(POINTER, formerlyPreferred));
  }
  const isReplaced = ({ name, attributes: { publicID, id } }: Child): boolean =>
    name === `${prefix}focalMechanism` && isOurs(publicID) ||
    name === `${prefix}comment` && isOurs(id) && OUR_COMMENT.test(id) ||
    name === prefix + POINTER && movesPointer;

  // The schema wants elements of other namespaces last.
  const isExtension = ({ name, attributes: { xmlns } }: Child): boolean =>
    name.slice(0, name.indexOf(":") + 1) !== prefix ||
    (prefix === "" && xmlns !== undefined && !xmlns.includes("/bed/"));
  const at = children.find(isExtension)?.start ?? text.lastIndexOf("<");
  const space = /(\r?\n[ \t]*)?$/.exec(spaceAtEnd(text.slice(0, children[0]?.start ?? 0)))![0] ||
    "\n";
  const added = lines.filter((line) => line !== "")
    .map((line) => space + line.replace(/<\/?/g, `$&${prefix}`)).join("");

  let edited = "";
  let from = 0;
  const edits = [...children.filter(isReplaced), { start: at, end: at }]
    .sort((a, b) => a.start - b.start);
  for (const { start, end } of edits) {
    const kept = text.slice(from, start);
    edited += kept.trimEnd() + (start === end ? added + spaceAtEnd(kept) : "");
    from = end;
  }
  return edited + text.slice(from);
}
