import { InputError, quote } from "../../records/errors.ts";
import { parseNumber } from "../columns.ts";
import { parseTime } from "../parse_time.ts";

/** What to keep of an element. All else in it is passed over as it streams by. */
export interface Shape {
  /** Paths below the element: `time/value`, `waveformID@stationCode`, `@publicID`. */
  values?: string[];
  /** Elements that can repeat, by their path below this one. */
  records?: Record<string, Shape>;
  /** Whether each such element is handed on when it ends, rather than kept in its parent. */
  streams?: boolean;
}

/** What was kept of one element. */
export class XmlRecord {
  readonly file: string;
  readonly line: number;
  readonly parent: XmlRecord | undefined;
  readonly values = new Map<string, { text: string; line: number }>();
  /** Set where something in a streamed element is wrong, though the document goes on. */
  fault?: InputError;
  #lists?: Map<string, XmlRecord[]>;

  constructor(file: string, line: number, parent?: XmlRecord) {
    this.file = file;
    this.line = line;
    this.parent = parent;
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
    return this.values.get(path)?.text || undefined;
  }

  number(path: string, least = -Infinity, most = Infinity): number | undefined {
    const text = this.text(path);
    if (text === undefined || text.toLowerCase() === "nan") return undefined;
    const value = parseNumber(text);
    if (value !== undefined && value >= least && value <= most) return value;
    const range = most < Infinity ? ` from ${least} to ${most}` : "";
    throw this.error(
      path,
      `a number${range || (least > -Infinity ? ` of at least ${least}` : "")}`,
    );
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
    const value = this.values.get(path);
    const found = value ? quote(value.text) : "nothing";
    return new InputError(
      { file: this.file, line: value?.line ?? this.line },
      `${path}: found ${found}; expected ${expected}`,
    );
  }
}

/** A location code. `--` and blanks are the known empty code. */
export function locationCode(record: XmlRecord, path: string): string | undefined {
  return record.values.get(path)?.text.replace(/^--$/, "");
}
