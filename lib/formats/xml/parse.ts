import { SaxesParser } from "npm:saxes@6.0.0";
import { InputError, quote } from "../../records/errors.ts";
import { LIMITS } from "../../records/limits.ts";
import type { TextSource } from "../../records/source.ts";
import { Collector } from "./collector.ts";
import { type Shape, XmlRecord } from "./record.ts";

/** Characters from one tag to the next. The parser holds them all. */
const LONGEST_STRETCH = 4_000_000;
/** A bare ampersand, and the marks that start and end text in which it is allowed. */
const AMPERSAND_OR_MARK = /&(?![#\w.:-]{1,32};)|<!\[CDATA\[|\]\]>|<!--|-->/g;
const END_MARKS: Record<string, string> = { "<![CDATA[": "]]>", "<!--": "-->" };
/** The start of a reference or a mark that may go on in the next piece. */
const UNFINISHED = /(?:&[#\w.:-]{0,32}|<(?:![-[A-Z]{0,7})?|\]\]?|--?)$/;

/** A bare `&`, as in a pasted URL, would make the parser swallow all up to the next semicolon. */
async function* withAmpersandsEscaped(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let held = "";
  let endMark: string | undefined;
  const escape = (found: string): string => {
    if (!endMark && found === "&") return "&amp;";
    endMark = found === endMark ? undefined : endMark ?? END_MARKS[found];
    return found;
  };
  for await (const piece of pieces) {
    const text = held + piece;
    held = UNFINISHED.exec(text.slice(-33))?.[0] ?? "";
    const whole = text.slice(0, text.length - held.length);
    const isPlain = !endMark && !whole.includes("&") && !whole.includes("!");
    yield isPlain ? whole : whole.replace(AMPERSAND_OR_MARK, escape);
  }
  yield held;
}

function parserFor(
  file: string,
  root: string,
  collector: Collector,
): SaxesParser & { tagAt: number } {
  // A fragment may have several roots, as files that were joined do.
  const parser = Object.assign(new SaxesParser({ fragment: true }), { tagAt: 0 });
  const refuse = (problem: string): never => {
    throw new InputError({ file, line: parser.line }, problem);
  };
  parser.on("opentag", ({ name, attributes }) => {
    parser.tagAt = parser.position;
    if (collector.depth === 0 && name.replace(/^.*:/, "") !== root) {
      refuse(`the document starts with the element ${quote(name)}; expected ${root}`);
    }
    if (collector.depth >= LIMITS.xmlDepth) {
      refuse(`elements are nested deeper than the limit of ${LIMITS.xmlDepth}`);
    }
    collector.open(name, attributes as Record<string, string>, parser);
  });
  parser.on("closetag", () => collector.close(parser));
  parser.on("text", (text) => collector.text(text));
  parser.on("cdata", (text) => collector.text(text));
  parser.on("error", ({ message }) => {
    const problem = message.replace(/^[\d:]+ |\.$/g, "").slice(0, 100);
    // Between documents: blank lines above the declaration, or files that were joined.
    if (collector.depth === 0 && !problem.includes("clos")) return;
    if (problem.includes("entity")) {
      return collector.markCorrupt(parser.line, `${problem}; entities are not expanded`);
    }
    if (problem === "unexpected close tag") collector.undoClose();
    if (problem.startsWith("unclosed tag")) refuse(`the file is cut short (${problem})`);
    refuse(`the XML is malformed (${problem})`);
  });
  return parser;
}

/**
 * Gives the file's tags to `collector`, a piece at a time. Each piece is yielded just before it is
 * parsed, and an empty one at the end, so that the caller can take what the collector has finished.
 */
export async function* parseInPieces(
  source: TextSource,
  root: string,
  collector: Collector,
): AsyncGenerator<string> {
  const file = source.name;
  const parser = parserFor(file, root, collector);
  let fed = 0;
  for await (const piece of withAmpersandsEscaped(source.text())) {
    yield piece;
    parser.write(piece);
    if ((fed += piece.length) - parser.tagAt <= LONGEST_STRETCH) continue;
    const problem = `no element starts within the limit of ${LONGEST_STRETCH} characters`;
    throw new InputError({ file, line: parser.line }, problem);
  }
  if (parser.tagAt === 0) throw new InputError({ file }, `found no XML; expected ${root}`);
  parser.close();
  yield "";
}

/**
 * The streamed elements of `shape`, which lie under the element `root`. Where the XML breaks off
 * after some were read, the last record says so as its fault, and the earlier ones stand.
 */
export async function* streamRecords(
  source: TextSource,
  root: string,
  shape: Shape,
): AsyncGenerator<XmlRecord> {
  const collector = new Collector(source.name, { records: { [root]: shape } });
  let count = 0;
  try {
    for await (const _ of parseInPieces(source, root, collector)) {
      count += collector.finished.length;
      yield* collector.finished.splice(0);
    }
  } catch (error) {
    if (!(error instanceof InputError) || count + collector.finished.length === 0) throw error;
    yield* collector.finished;
    const broken = collector.streaming ?? new XmlRecord(source.name, error.place.line ?? 1);
    broken.fault = new InputError(error.place, `${error.problem}; nothing after this is read`);
    yield broken;
  }
}
