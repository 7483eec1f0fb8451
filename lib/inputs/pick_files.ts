import { filesUnder, haveSameContent, isFolder, sizeOf } from "../files/input.ts";
import { WatchedScratch } from "../files/scratch.ts";
import type { InputFile, InputFiles } from "../formats/registry/format.ts";
import { detectFormat } from "../formats/registry/choose.ts";
import { InputError } from "../records/errors.ts";
import type { EventRecord } from "../records/event.ts";
import type { TextSource } from "../records/source.ts";
import type { InputReader } from "./reader.ts";

/** A file of picks that was named, or found in a folder that was. */
export interface PickFile extends InputFile {
  sizeBytes?: number;
  isInFolder: boolean;
}

export async function* adapted(
  events: AsyncIterable<EventRecord>,
  file: InputFile,
): AsyncGenerator<EventRecord> {
  for await (const event of events) yield file.adapt?.(event) ?? event;
}

/** A run's pick files. Each is opened only when its turn comes: a folder can hold a million. */
export class PickFiles {
  readonly files: PickFile[] = [];
  readonly #reader: InputReader;
  readonly #inputs: InputFiles;
  #totalBytes = 0;
  #finishedBytes = 0;
  #current: { source: TextSource; scratch: WatchedScratch } | undefined;

  private constructor(reader: InputReader, inputs: InputFiles) {
    this.#reader = reader;
    this.#inputs = inputs;
  }

  static async open(reader: InputReader, inputs: InputFiles): Promise<PickFiles> {
    const picks = new PickFiles(reader, inputs);
    for (const file of inputs.picks) {
      await reader.at(file, (path) => picks.#add({ ...file, path }));
    }
    picks.#dropCopiesOfLastEvent();
    return picks;
  }

  /** The share of all bytes that has been read, where their number is known. */
  get share(): number | undefined {
    const { source, scratch } = this.#current ?? {};
    // A file that had to be sorted has been read to its end before its first event comes.
    const bytesRead = (source?.bytesRead ?? 0) * (scratch?.shareRead ?? 1);
    const share = (this.#finishedBytes + bytesRead) / this.#totalBytes;
    return Number.isFinite(share) ? Math.min(1, share) : undefined;
  }

  async *events(file: PickFile): AsyncGenerator<EventRecord> {
    const source = await this.#reader.open(file.path);
    const scratch = new WatchedScratch(this.#reader.scratch);
    this.#current = { source, scratch };
    if (this.#holdsPicks(file, source)) {
      const prefer = this.#inputs.rays ? ["hash5", ...file.prefer ?? []] : file.prefer;
      const events = await this.#reader.parse(
        "picks",
        source,
        { ...file, prefer },
        scratch,
      );
      yield* file.adapt ? adapted(events, file) : events;
    } else {
      const place = { file: file.path };
      this.#reader.warn(
        "skipped-file",
        "skipped, since it holds no picks in a known format",
        place,
      );
    }
    this.#current = undefined;
    this.#finishedBytes += file.sizeBytes ?? 0;
  }

  /** A stream comes again only where the reading keeps its streams. */
  async *sources(): AsyncGenerator<TextSource> {
    for (const file of this.files) {
      const source = await this.#reader.open(file.path);
      if (this.#holdsPicks(file, source)) yield source;
    }
  }

  /** A file that was named must hold picks; a folder may hold others beside them. */
  #holdsPicks(file: PickFile, source: TextSource): boolean {
    if (!file.isInFolder) return true;
    const format = detectFormat("picks", source, file.format ? [file.format] : file.prefer);
    return format !== undefined && (file.format ?? format.name) === format.name;
  }

  /** NonLinLoc copies the file of the event that it located last to `last.hyp`. */
  #dropCopiesOfLastEvent(): void {
    for (const last of this.files.filter(({ path }) => /(^|[\\/])last\.hyp$/.test(path))) {
      const isCopy = this.files.some((file) =>
        file !== last && file.sizeBytes === last.sizeBytes && file.sizeBytes !== undefined &&
        haveSameContent(this.#reader.scope, file.path, last.path)
      );
      if (!isCopy) continue;
      this.files.splice(this.files.indexOf(last), 1);
      this.#totalBytes -= last.sizeBytes!;
    }
  }

  #add(file: InputFile): void {
    const { scope } = this.#reader;
    const isInFolder = isFolder(scope, file.path);
    const paths = isInFolder ? filesUnder(scope, file.path) : [file.path];
    if (paths.length === 0) {
      throw new InputError({ file: file.path }, "the folder is empty; expected files of picks");
    }
    for (const path of paths) {
      const sizeBytes = sizeOf(scope, path);
      this.#reader.protect(path);
      this.#totalBytes += sizeBytes ?? NaN;
      this.files.push({ ...file, path, sizeBytes, isInFolder });
    }
  }
}
