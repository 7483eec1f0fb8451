import { InputError } from "../records/errors.ts";
import { LIMITS } from "../records/limits.ts";
import type { Encoding, Line } from "../records/source.ts";

const LINE_FEED = 10;
const LINE_END = /\r{0,2}\n|\r/;
const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** UTF-16 is known by its byte-order mark, or by a zero in every other byte. */
export function detectEncoding(start: Uint8Array): Encoding {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  const sample = start.subarray(0, 400);
  const zeros = [0, 0];
  sample.forEach((byte, index) => zeros[index % 2] += Number(byte === 0));
  if (zeros[1] > sample.length * 0.4 && zeros[0] === 0) return "utf-16le";
  if (zeros[0] > sample.length * 0.4 && zeros[1] === 0) return "utf-16be";
  return "utf-8";
}

/** For lines that are not UTF-8: the encoding that an XML declaration names, or else Latin-1. */
function fallbackDecoder(start: Uint8Array): TextDecoder {
  const declaration = String.fromCharCode(...start.subarray(0, 200));
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(declaration)?.[1];
  try {
    return new TextDecoder(label ?? "windows-1252");
  } catch {
    return new TextDecoder("windows-1252");
  }
}

/** UTF-8, with another encoding for each line that is not: joined files can hold both. */
function decodeEightBit(bytes: Uint8Array, fallback: TextDecoder): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    const middle = bytes.length >> 1;
    const cut = bytes.lastIndexOf(LINE_FEED, middle - 1) + 1 ||
      bytes.indexOf(LINE_FEED, middle) + 1;
    if (cut === 0 || cut === bytes.length) return fallback.decode(bytes);
    return decodeEightBit(bytes.subarray(0, cut), fallback) +
      decodeEightBit(bytes.subarray(cut), fallback);
  }
}

/** Where to cut so that no line, or failing that no character, is split. */
function safeCut(bytes: Uint8Array): number {
  const afterLine = bytes.lastIndexOf(LINE_FEED) + 1;
  if (afterLine > 0) return afterLine;
  const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;
  let cut = Math.max(0, bytes.length - 1);
  while (cut > 0 && cut > bytes.length - 4 && isContinuation(bytes[cut])) cut--;
  return cut;
}

async function* decodePieces(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  encoding: Encoding,
): AsyncGenerator<string> {
  if (encoding !== "utf-8") {
    const decoder = new TextDecoder(encoding, { ignoreBOM: true });
    for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
    return yield decoder.decode();
  }
  let rest: Uint8Array = new Uint8Array();
  let fallback: TextDecoder | undefined;
  for await (const chunk of chunks) {
    fallback ??= fallbackDecoder(chunk);
    const bytes = rest.length > 0 ? concatBytes([rest, chunk]) : chunk;
    const cut = safeCut(bytes);
    rest = bytes.subarray(cut);
    yield decodeEightBit(bytes.subarray(0, cut), fallback);
  }
  if (fallback) yield decodeEightBit(rest, fallback);
}

/**
 * The text, without byte-order marks: files that were joined have them in the middle too. No-break
 * spaces, which text pasted from a web page has, become plain ones.
 */
export async function* decodeText(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  encoding: Encoding,
): AsyncGenerator<string> {
  for await (const piece of decodePieces(chunks, encoding)) {
    if (piece !== "") yield piece.replaceAll("\ufeff", "").replaceAll("\xa0", " ");
  }
}

export function splitAtLineEnds(text: string): string[] {
  return text.includes("\r") ? text.split(LINE_END) : text.split("\n");
}

/** Lines that end in LF, CRLF or CR, the last perhaps in nothing or in DOS's Ctrl-Z. */
export async function* splitLines(
  pieces: AsyncIterable<string>,
  file: string,
): AsyncGenerator<Line[]> {
  let rest = "";
  let number = 0;
  const validateLength = (text: string): void => {
    if (text.length <= LIMITS.lineLength) return;
    throw new InputError(
      { file, line: number + 1 },
      `the line is longer than the limit of ${LIMITS.lineLength} characters; is this a text file?`,
    );
  };
  const numbered = (texts: string[]): Line[] =>
    texts.map((text) => {
      validateLength(text);
      return { text, number: ++number };
    });
  for await (const piece of pieces) {
    const text = rest + piece;
    // A CR at the very end may be half of a CRLF.
    const held = text.endsWith("\r") ? "\r" : "";
    const texts = splitAtLineEnds(held ? text.slice(0, -1) : text);
    rest = texts.pop() + held;
    yield numbered(texts);
    validateLength(rest);
  }
  const last = rest.replaceAll("\x1a", "");
  if (last !== "") {
    yield [{
      ...numbered([last.replace("\r", "")])[0],
      isUnended: last === rest && !last.endsWith("\r"),
    }];
  }
}
