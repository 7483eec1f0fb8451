import { dirname, isAbsolute, join, sep } from "node:path";
import { haveSameContent, isReadable, openInput, STANDARD_STREAM } from "../files/input.ts";
import { absolutePath, realPath, type Scope } from "../files/scope.ts";
import { ScratchSpace } from "../files/scratch.ts";
import { nextTurn } from "../files/turns.ts";
import type { Contents, FormatOptions, InputFile, InputKind } from "../formats/registry/format.ts";
import { chooseFormat } from "../formats/registry/choose.ts";
import { AccessError, describePlace } from "../records/errors.ts";
import type { Network } from "../records/network.ts";
import type { Scratch, TextSource } from "../records/source.ts";
import type { Warn } from "../records/warnings.ts";

/** A path written on Windows, or with `~`, as this system knows it. */
export function nativePath(path: string): string {
  const separated = sep === "/" ? path.replaceAll("\\", "/") : path;
  if (!/^~[\\/]/.test(separated)) return separated;
  const variable = Deno.build.os === "windows" ? "USERPROFILE" : "HOME";
  const mayAsk = Deno.permissions.querySync({ name: "env", variable }).state === "granted";
  return join(mayAsk && Deno.env.get(variable) || "~", separated.slice(2));
}

/** Opens and reads the inputs of one run, and remembers them so that no output replaces one. */
export class InputReader implements Disposable {
  readonly scope: Scope;
  readonly scratch: ScratchSpace = new ScratchSpace();
  readonly warn: Warn;
  /** The real paths of the input files. */
  readonly paths: Set<string> = new Set();
  formatOptions: FormatOptions = {};
  /** The names of the formats that were read. */
  readonly formats: Set<string> = new Set();
  /** The names in `formatOptions.columns` that some table has followed. */
  readonly mappedColumns: Set<string> = new Set();
  /** The run's lists, once they are read. Some readers of events need its stations or its model. */
  network: Network = {};
  /** Whether events are to come with their arrival times. */
  withArrivals = false;
  /** How far the catalogue moved the events, once all are read. */
  relocation: string | undefined;
  /** The control file, if the run has one. */
  controlPath: string | undefined;
  /** Whether standard input and pipes are kept in scratch space, so that they open again. */
  keepsStreams = false;
  /** The input that was opened last. */
  latest: TextSource | undefined;
  readonly #signal: AbortSignal | undefined;
  /** Paths that both folders have, and that have been compared. */
  readonly #compared = new Set<string>();
  readonly #kept = new Map<string, TextSource>();
  /** Where a control file's relative paths are tried, in order. */
  #folders: string[] = [];

  /** `signal` ends a pass over a file, which can be long before any event comes of it. */
  constructor(scope: Scope, warn: Warn, signal?: AbortSignal) {
    this.#signal = signal;
    this.scope = scope;
    this.warn = warn;
  }

  /** Paths are tried from the working folder, as HASH does, then from the control file's own. */
  followControlFile(path: string, fromItsFolderOnly = false): void {
    this.controlPath = path;
    const own = path === STANDARD_STREAM ? "." : dirname(path);
    this.#folders = fromItsFolderOnly ? [own] : [".", own];
  }

  /** Where a path leads, and the folder that it was found from. */
  locate(path: string): { path: string; folder: string } {
    if (this.#folders.length === 0) return { path, folder: "." };
    const places = this.#folders.flatMap((folder) =>
      [path, nativePath(path)].map((spelled) => ({
        path: folder === "." || isAbsolute(spelled) ? spelled : join(folder, spelled),
        folder,
      }))
    );
    const [found, ...others] = places.filter((place) => isReadable(this.scope, place.path));
    const shadowed = others.find(({ folder }) => folder !== found.folder);
    if (shadowed && !this.#compared.has(path)) {
      this.#compared.add(path);
      if (!haveSameContent(this.scope, found.path, shadowed.path)) {
        this.warn(
          "shadowed-file",
          `${found.path} is taken from the working folder, though ${shadowed.path}, beside the ` +
            "control file, differs from it",
        );
      }
    }
    return found ?? places.at(-1)!;
  }

  /** Does something with a file's path. A failure names the control file's line, if any. */
  async at<Value>(
    file: InputFile,
    action: (path: string) => Value | Promise<Value>,
  ): Promise<Value> {
    try {
      return await action(this.locate(file.path).path);
    } catch (error) {
      if (!file.namedAt || !(error instanceof AccessError)) throw error;
      throw new AccessError(`${describePlace(file.namedAt)}: ${error.message}`, { cause: error });
    }
  }

  /** Counts a file among the inputs, even before it is opened. */
  protect(path: string): void {
    if (path !== STANDARD_STREAM && !/^\/dev\/(?!shm\/)/.test(path)) {
      this.paths.add(realPath(absolutePath(path)));
    }
  }

  async open(path: string): Promise<TextSource> {
    const source = this.#kept.get(path) ??
      await openInput(this.scope, path, this.scratch, this.#signal);
    this.latest = source;
    this.protect(path);
    if (!this.keepsStreams || source.sizeBytes !== undefined) return source;
    this.#kept.set(path, await source.replayable());
    return this.#kept.get(path)!;
  }

  /** For long work that reads no input: lets Ctrl-C and the signal be heard. */
  async pause(): Promise<void> {
    await nextTurn();
    this.#signal?.throwIfAborted();
  }

  /** Reads an opened input in the format that `file` names, or else the one detected. */
  parse<Kind extends InputKind>(
    kind: Kind,
    source: TextSource,
    file: Pick<InputFile, "format" | "prefer"> = {},
    scratch: Scratch = this.scratch,
  ): Promise<Contents[Kind]> {
    const { columns } = this.formatOptions;
    const format = chooseFormat(kind, source, { ...file, columns });
    this.formats.add(format.name);
    return format.read(source, {
      ...this.formatOptions,
      model: this.network.models?.[0],
      stations: this.network.stations,
      withArrivals: this.withArrivals,
      scratch,
      warn: this.warn,
      onColumnMapped: (name) => this.mappedColumns.add(name),
      headOf: async (named) => {
        const { path } = this.locate(named);
        return isReadable(this.scope, path) ? (await this.open(path)).head : undefined;
      },
    });
  }

  async read<Kind extends InputKind>(
    kind: Kind,
    file: InputFile,
  ): Promise<Contents[Kind]> {
    return this.parse(kind, await this.at(file, (path) => this.open(path)), file);
  }

  [Symbol.dispose](): void {
    this.scratch[Symbol.dispose]();
  }
}
