import { InputError } from "../../records/errors.ts";
import { LIMITS } from "../../records/limits.ts";
import { type Shape, XmlRecord } from "./record.ts";

/** Characters in a value that is kept. Ids, the longest, have at most 255. */
const LONGEST_VALUE = 1000;
/** An event of the most picks has an arrival for each, under perhaps two origins. */
const MOST_RECORDS = 3 * LIMITS.picksPerEvent + 1000;

/** Where the parser stands: just after a tag. `position` counts the characters before it. */
export interface Cursor {
  readonly line: number;
  readonly position: number;
}

/** A value that a shape asks for, and its place in the shape's list. */
interface Wanted {
  path: string;
  slot: number;
}

/** A shape as a tree of element names, so that each tag costs one short search. */
interface Step {
  name: string;
  children: Step[];
  attributes: (Wanted & { name: string })[];
  text: Wanted | undefined;
  record: { path: string; shape: Shape } | undefined;
}

function emptyStep(name: string): Step {
  return { name, children: [], attributes: [], text: undefined, record: undefined };
}

function childOf(step: Step, name: string): Step | undefined {
  for (const child of step.children) if (child.name === name) return child;
}

function stepAt(from: Step, path: string): Step {
  return path.split("/").filter(Boolean).reduce((step, name) => {
    if (!childOf(step, name)) step.children.push(emptyStep(name));
    return childOf(step, name)!;
  }, from);
}

function compile(shape: Shape, step: Step): Step {
  shape.values?.forEach((path, slot) => {
    const [element, name] = path.split("@");
    if (name) stepAt(step, element).attributes.push({ name, path, slot });
    else stepAt(step, element).text = { path, slot };
  });
  for (const [path, inner] of Object.entries(shape.records ?? {})) {
    compile(inner, stepAt(step, path)).record = { path, shape: inner };
  }
  return step;
}

function attributeOf(attributes: Record<string, string>, name: string): string | undefined {
  if (!name.startsWith("*")) return attributes[name];
  for (const key in attributes) if (key.endsWith(name.slice(1))) return attributes[key];
}

/** Turns a parser's events into the records that a shape asks for. */
export class Collector {
  /** Streamed records that have ended, for the caller to take. */
  readonly finished: XmlRecord[] = [];
  /** The streamed record that is being read. */
  streaming: XmlRecord | undefined;
  readonly #steps: (Step | undefined)[];
  #record: XmlRecord;
  #recordCount = 0;
  /** The streamed element's prefix. Elements under another are extensions, whatever their names. */
  #prefix = "";
  #text = "";
  #hasJustFinished = false;

  constructor(file: string, shape: Shape) {
    this.#steps = [compile(shape, emptyStep(""))];
    this.#record = new XmlRecord(file, 1);
  }

  get depth(): number {
    return this.#steps.length - 1;
  }

  open(name: string, attributes: Record<string, string>, { line }: Cursor): void {
    const colon = name.indexOf(":") + 1;
    const prefix = colon ? name.slice(0, colon) : "";
    const parent = this.#steps[this.depth];
    const isSkipped = !parent ||
      this.streaming && (this.streaming.fault || prefix !== this.#prefix);
    const step = isSkipped ? undefined : childOf(parent, colon ? name.slice(colon) : name);
    this.#steps.push(step);
    if (!step) return;
    this.#text = "";
    if (step.record) this.#startRecord(step.record, prefix, line);
    for (const wanted of step.attributes) {
      this.#keep(wanted, attributeOf(attributes, wanted.name), line);
    }
  }

  text(text: string): void {
    if (this.#steps[this.depth]?.text && this.#text.length <= LONGEST_VALUE) {
      this.#text += this.#text === "" ? text.trimStart() : text;
    }
  }

  close({ line }: Cursor): void {
    const step = this.#steps.pop();
    this.#hasJustFinished = step?.record?.shape.streams ?? false;
    if (step?.text) {
      this.#keep(step.text, this.#text, line);
      this.#text = "";
    }
    if (!step?.record) return;
    if (step.record.shape.streams) {
      this.finished.push(this.#record);
      this.streaming = undefined;
    }
    this.#record = this.#record.parent!;
  }

  /** The parser ends an element before it finds that the end tag is another's. */
  undoClose(): void {
    if (this.#hasJustFinished) this.streaming = this.finished.pop();
  }

  /** Marks the streamed record as faulty. Outside one, nothing that is kept can be harmed. */
  markCorrupt(line: number, problem: string): void {
    if (!this.streaming) return;
    this.streaming.fault ??= new InputError({ file: this.streaming.file, line }, problem);
  }

  #startRecord({ path, shape }: NonNullable<Step["record"]>, prefix: string, line: number): void {
    const parent = this.#record;
    this.#record = new XmlRecord(parent.file, line, shape.values, parent, path);
    if (shape.streams) {
      [this.streaming, this.#prefix, this.#recordCount] = [this.#record, prefix, 0];
    } else if (this.streaming) parent.add(path, this.#record);
    if (this.streaming && ++this.#recordCount > MOST_RECORDS) {
      const limit = `${MOST_RECORDS} picks, arrivals, channels and the like`;
      this.markCorrupt(line, `one element holds more than the limit of ${limit}`);
    }
  }

  #keep({ path, slot }: Wanted, written: string | undefined, line: number): void {
    if (written === undefined) return;
    const text = written.trim();
    if (text.length <= LONGEST_VALUE) this.#record.keep(slot, text, line);
    else this.markCorrupt(line, `${path} is longer than the limit of ${LONGEST_VALUE} characters`);
  }
}
