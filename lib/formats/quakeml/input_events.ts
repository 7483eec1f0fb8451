import { HashfmError } from "../../records/errors.ts";
import type { EventHeader } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import type { WriteContext } from "../registry/format.ts";
import { opensElement } from "../xml/detect.ts";
import { quakemlDialect } from "./dialect.ts";
import { idOf } from "./header.ts";
import { type EventText, type Part, splitDocuments } from "./split.ts";

/** A flat layout cannot be joined with others, nor added to as it streams. */
function canBeCopied(source: TextSource): boolean {
  return opensElement(source.head, "quakeml") && !quakemlDialect(source).isFlat;
}

/**
 * Reads the pick files again in step with the results, to find each result's event. The output's
 * frame, which is all but its events, comes from the first document.
 */
export class InputEvents {
  readonly #context: WriteContext;
  readonly #copiedFiles = new Set<string>();
  #sources: AsyncIterator<TextSource> | undefined;
  #file: string | undefined;
  /** The present file's parts, if it is QuakeML, and its next event. */
  #parts: AsyncGenerator<Part> | undefined;
  #next: EventText | undefined;
  #isInFrame = false;
  /** Text of the frame that has been read and not yet taken. */
  #between = "";
  #ending: string | undefined;

  constructor(context: WriteContext) {
    this.#context = context;
  }

  /** The first file's first event, whose `before` opens the frame. Undefined with no such file. */
  async start(): Promise<EventText | undefined> {
    await this.#openNextFile();
    const first = this.#next;
    if (!first) return undefined;
    this.#isInFrame = true;
    this.#next = { ...first, before: first.before.slice(first.before.trimEnd().length) };
    return first;
  }

  /** The event that a result was solved from. Events that it passes have no result, and are dropped. */
  async find({ id, place }: EventHeader): Promise<EventText | undefined> {
    if (place?.line === undefined) return undefined;
    // The same file may be named twice.
    while (this.#file !== undefined && (this.#file !== place.file || this.#parts && !this.#next)) {
      await this.#openNextFile();
    }
    while (this.#next && this.#next.record.line <= place.line) {
      const event = this.#next;
      const isFound = event.record.line === place.line && (idOf(event.record) || id) === id;
      if (this.#isInFrame) this.#between += event.before.trimEnd();
      await this.#advance();
      if (isFound) return event;
    }
    return undefined;
  }

  /** Says that a result's event was not found, if its file is one that would have been copied. */
  noteMissing({ place }: EventHeader): void {
    if (!place || !this.#copiedFiles.has(place.file)) return;
    this.#context.warn(
      "output-limit",
      "Some events are written to QuakeML without their picks, since they were not found in the " +
        "input again; write results in the order of the input, and with their own ids",
    );
  }

  /** The frame's comments and elements that stand before the event found last. */
  takeBetween(): string {
    const text = this.#between;
    this.#between = "";
    return text;
  }

  /** The rest of the frame, or undefined where the output has none of the input's. */
  async end(): Promise<string | undefined> {
    await this.#leaveFile();
    await this.#sources?.return?.();
    return this.#ending && this.takeBetween() + this.#ending;
  }

  async #advance(): Promise<void> {
    this.#next = undefined;
    for (let step; this.#parts && !(step = await this.#parts.next()).done;) {
      const part = step.value;
      if (part.kind === "event") return void (this.#next = part);
      if (this.#isInFrame) this.#ending = part.text;
      else if (part.hasOtherElements) {
        this.#context.warn(
          "output-limit",
          "The QuakeML output joins several documents, and keeps the description, comments and " +
            "creationInfo of the first alone; solve each file by itself to keep them all",
        );
      }
      this.#isInFrame = false;
    }
  }

  async #leaveFile(): Promise<void> {
    while (this.#next && this.#isInFrame) {
      this.#between += this.#next.before.trimEnd();
      await this.#advance();
    }
    await this.#parts?.return(undefined);
    this.#file = this.#parts = this.#next = undefined;
  }

  async #openNextFile(): Promise<void> {
    await this.#leaveFile();
    let source: TextSource | undefined;
    try {
      this.#sources ??= this.#context.pickSources?.()[Symbol.asyncIterator]();
      source = (await this.#sources?.next())?.value;
    } catch (error) {
      if (!(error instanceof HashfmError)) throw error;
      this.#context.warn(
        "output-limit",
        `${error.message}. The QuakeML output has the mechanisms, but no picks`,
      );
    }
    this.#file = source?.name;
    if (!source || !canBeCopied(source)) return;
    this.#copiedFiles.add(source.name);
    this.#parts = splitDocuments(source);
    await this.#advance();
  }
}
