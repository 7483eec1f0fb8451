import { InputError, quote } from "../../records/errors.ts";
import { parseNumber } from "../fields/columns.ts";
import { parseTime } from "../fields/parse_time.ts";

/** What to keep of an element. All else in it is passed over as it streams by. */
export interface Shape {
  /** Paths below the element: `time/value`, `waveformID@stationCode`, `@publicID`, "" for its text. */
  values?: string[];
  /** Elements that can repeat, by their path below this one. */
  records?: Record<string, Shape>;
  /** Whether each such element is handed on when it ends, rather than kept in its parent. */
  streams?: boolean;
}

/** A record as JSON has it: its line, its values' texts and lines, and its lists of records. */
type StoredRecord = [number, (string | null)[], (number | null)[], [string, StoredRecord[]][]];

/** What was kept of one element. Its texts are slices of the file: detach one that is to last. */
export class XmlRecord {
  readonly file: string;
  readonly line: number;
  /** The element's path in its parent's shape. */
  readonly name: string;
  readonly parent: XmlRecord | undefined;
  /** Set where something in a streamed element is wrong, though the document goes on. */
  fault?: InputError;
  /** The shape's `values`. A list is searched faster than a map is filled. */
  readonly #paths: readonly string[];
  readonly #texts: (string | undefined)[];
  readonly #lines: (number | undefined)[];
  #lists?: Map<string, XmlRecord[]>;

  constructor(
    file: string,
    line: number,
    paths: readonly string[] = [],
    parent?: XmlRecord,
    name = "",
  ) {
    this.name = name;
    this.#paths = paths;
    this.#texts = new Array(paths.length);
    this.#lines = new Array(paths.length);
    this.file = file;
    this.line = line;
    this.parent = parent;
  }

  /** The reverse of `toJSON`, but for the name, the parent and a fault. */
  static fromJSON(
    [line, texts, lines, lists]: StoredRecord,
    file: string,
    shape: Shape,
  ): XmlRecord {
    const record = new XmlRecord(file, line, shape.values);
    texts.forEach((text, slot) => text === null || record.keep(slot, text, lines[slot]!));
    for (const [path, children] of lists) {
      for (const child of children) {
        record.add(path, XmlRecord.fromJSON(child, file, shape.records![path]));
      }
    }
    return record;
  }

  toJSON(): unknown[] {
    return [this.line, this.#texts, this.#lines, [...this.#lists ?? []]];
  }

  /** `slot` is the value's place in the shape's list. */
  keep(slot: number, text: string, line: number): void {
    this.#texts[slot] = text;
    this.#lines[slot] = line;
  }

  add(path: string, record: XmlRecord): void {
    const list = (this.#lists ??= new Map()).get(path);
    if (list) list.push(record);
    else this.#lists.set(path, [record]);
  }

  all(path: string): XmlRecord[] {
    return this.#lists?.get(path) ?? [];
  }

  /** The trimmed text, or undefined where it is absent or empty. */
  text(path: string): string | undefined {
    return this.#written(path) || undefined;
  }

  /** A location code. `--` and blanks are the known empty code. */
  locationCode(path: string): string | undefined {
    const code = this.#written(path);
    return code === "--" ? "" : code;
  }

  number(path: string, least = -Infinity, most = Infinity): number | undefined {
    const text = this.text(path);
    if (text === undefined) return undefined;
    const value = parseNumber(text);
    if (value !== undefined && value >= least && value <= most) return value;
    if (text.toLowerCase() === "nan") return undefined;
    const range = most < Infinity ? ` from ${least} to ${most}` : "";
    throw this.error(
      path,
      `a number${range || (least > -Infinity ? ` of at least ${least}` : "")}`,
    );
  }

  /** A number that the reader can do without: undefined also where the text is no number. */
  numberIfAny(path: string): number | undefined {
    return parseNumber(this.text(path) ?? "");
  }

  /** Milliseconds since 1970. */
  time(path: string): number | undefined {
    const text = this.text(path);
    if (text === undefined) return undefined;
    const ms = parseTime(text);
    if (ms === undefined) throw this.error(path, "a time such as 2024-03-01T12:00:05.25Z");
    return ms;
  }

  error(path: string, expected: string): InputError {
    const text = this.#written(path);
    const found = text === undefined ? "nothing" : quote(text);
    return new InputError(
      { file: this.file, line: this.#lines[this.#paths.indexOf(path)] ?? this.line },
      `${path}: found ${found}; expected ${expected}`,
    );
  }

  #written(path: string): string | undefined {
    const slot = this.#paths.indexOf(path);
    return slot < 0 ? undefined : this.#texts[slot];
  }
}
