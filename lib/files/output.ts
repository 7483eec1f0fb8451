import { basename, dirname, join } from "node:path";
import { AccessError, ClosedPipe } from "../records/errors.ts";
import { accessError, isGranted, writeAll } from "./access.ts";
import { concatBytes } from "./decode.ts";
import { isReadAsStandardInput, STANDARD_STREAM } from "./input.ts";
import { absolutePath, pathInScope, realPath, remember, type Scope } from "./scope.ts";

const FLUSH_BYTES = 1 << 18;
/** Bytes from this size on are written as they are: copying them costs more than the call. */
const DIRECT_BYTES = 1 << 14;
const encoder = new TextEncoder();

/** Where an output's bytes go until it is whole. */
interface Destination {
  write(bytes: Uint8Array): void;
  /** Writes without blocking, where a reader may keep us waiting. */
  send?(bytes: Uint8Array): Promise<void>;
  commit(): void;
  discard(): void;
}

function infoOf(path: string): Deno.FileInfo | undefined {
  try {
    return isGranted("read", path) ? Deno.statSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether two paths lead to one file, as far as Deno lets us look. */
function isSameFile(a: string, b: string): boolean {
  if (a === STANDARD_STREAM || b === STANDARD_STREAM) return false;
  if (realPath(absolutePath(a)) === realPath(absolutePath(b))) return !a.startsWith("/dev/");
  const one = infoOf(a);
  const other = one && infoOf(b);
  return Boolean(one?.isFile && one.ino && one.ino === other?.ino && one.dev === other.dev);
}

/** Refuses an output that is one of a run's inputs, which are given by their real paths. */
export function refuseToReplace(path: string, inputPaths: ReadonlySet<string> | undefined): void {
  if (path === STANDARD_STREAM || !inputPaths?.has(realPath(absolutePath(path)))) return;
  throw new AccessError(`Cannot write ${path}: it is an input of this run; choose another name`);
}

/** Refuses two outputs that lead to one file. */
export function refuseTwins(paths: string[]): void {
  const twin = paths.find((path, index) =>
    paths.slice(0, index).some((other) =>
      path === STANDARD_STREAM ? other === path : isSameFile(path, other)
    )
  );
  if (twin !== undefined) throw new AccessError(`Cannot write ${twin}: two outputs have this name`);
}

function removeIfThere(path: string): void {
  try {
    Deno.removeSync(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

function makeFolder(folder: string): void {
  if (isGranted("write", folder) && !infoOf(folder)) Deno.mkdirSync(folder, { recursive: true });
}

/** Standard output, a device or a pipe: what is written cannot be taken back. */
function stream(file: Pick<Deno.FsFile, "write" | "writeSync">, close?: () => void): Destination {
  return {
    write: (bytes) => writeAll(file, bytes),
    async send(bytes): Promise<void> {
      for (let done = 0; done < bytes.length;) done += await file.write(bytes.subarray(done));
    },
    commit: () => close?.(),
    discard: () => close?.(),
  };
}

/** A hidden file beside the output, which takes the output's name once it is whole. */
function renamedWhenWhole(path: string): Destination {
  const hidden = join(
    dirname(path),
    `.${basename(path).slice(0, 100)}.${crypto.randomUUID().slice(0, 8)}.part`,
  );
  const file = Deno.openSync(hidden, {
    write: true,
    createNew: true,
    mode: infoOf(path)?.mode ?? undefined,
  });
  let isOpen = true;
  const close = (): void => {
    if (isOpen) file.close();
    isOpen = false;
  };
  return {
    write: (bytes) => writeAll(file, bytes),
    commit(): void {
      close();
      Deno.renameSync(hidden, path);
    },
    discard(): void {
      close();
      removeIfThere(hidden);
    },
  };
}

/** Deno renames only where it may also read. Elsewhere an output waits in memory until whole. */
function heldUntilWhole(path: string, keepExisting: boolean): Destination {
  if (!isGranted("write", path)) throw new Deno.errors.NotCapable();
  const held: Uint8Array[] = [];
  return {
    write: (bytes) => void held.push(bytes),
    commit(): void {
      // Removing first keeps a link that we may not look at from steering the write elsewhere.
      if (!keepExisting) removeIfThere(path);
      using file = Deno.openSync(path, { write: true, createNew: true });
      try {
        for (const bytes of held.splice(0)) writeAll(file, bytes);
      } catch (error) {
        removeIfThere(path);
        throw error;
      }
    },
    discard: () => void held.splice(0),
  };
}

function destinationOf(scope: Scope, path: string, keepExisting: boolean): Destination {
  if (path === STANDARD_STREAM || path === "/dev/stdout") return stream(Deno.stdout);
  const real = pathInScope(scope, "write", path);
  const info = infoOf(real);
  const folder = dirname(real);
  if (info?.isDirectory) throw new Deno.errors.IsADirectory();
  if (info ? !info.isFile : /^\/dev\/(?!shm\/)/.test(real)) {
    const file = Deno.openSync(real, { write: true });
    return stream(file, () => file.close());
  }
  if (info && keepExisting) {
    throw new AccessError(`Cannot write ${path}: it exists, and is not to be replaced`);
  }
  const refuseInput = (): void => {
    if (scope.used?.get(real) !== "read" && !isReadAsStandardInput(info)) return;
    throw new AccessError(
      `Cannot write ${path}: it is an input, which was read earlier; choose another name`,
    );
  };
  refuseInput();
  makeFolder(folder);
  const canRename = isGranted("read", folder) && isGranted("write", folder);
  const file = canRename ? renamedWhenWhole(real) : heldUntilWhole(real, keepExisting);
  return {
    ...file,
    commit(): void {
      // A stream of results may have read the file since the output was opened.
      refuseInput();
      file.commit();
      remember(scope, "write", real);
    },
  };
}

/** An output that appears whole or not at all. Disposing of it without `commit` discards it. */
export class Output implements Disposable {
  readonly #name: string;
  #destination: Destination | undefined;
  #pending: Uint8Array[] = [];
  #pendingText = "";
  #pendingBytes = 0;

  constructor(scope: Scope, path: string, keepExisting = false) {
    this.#name = path === STANDARD_STREAM ? "standard output" : path;
    this.#destination = this.#attempt(() => destinationOf(scope, path, keepExisting));
  }

  /** Bytes must not change afterwards. */
  write(chunk: string | Uint8Array): void {
    const isDirect = typeof chunk !== "string" && chunk.length >= DIRECT_BYTES;
    if (isDirect && this.#pendingBytes > 0) this.flush();
    this.#hold(chunk);
    if (isDirect || this.#pendingBytes >= FLUSH_BYTES) this.flush();
  }

  /** As `write`, but a pipe gets the chunks at once, and Ctrl-C is heard while its reader stalls. */
  async send(chunks: (string | Uint8Array)[]): Promise<void> {
    const { send } = this.#destination!;
    if (!send) return chunks.forEach((chunk) => this.write(chunk));
    for (const chunk of chunks) this.#hold(chunk);
    try {
      await send(this.#takePending());
    } catch (error) {
      throw this.#failure(error);
    }
  }

  flush(): void {
    this.#attempt(() => this.#destination!.write(this.#takePending()));
  }

  commit(): void {
    this.flush();
    this.#attempt(() => this.#destination!.commit());
    this.#destination = undefined;
  }

  [Symbol.dispose](): void {
    this.#destination?.discard();
    this.#destination = undefined;
  }

  #hold(chunk: string | Uint8Array): void {
    if (typeof chunk === "string") this.#pendingText += chunk;
    else {
      this.#encodeText();
      this.#pending.push(chunk);
    }
    this.#pendingBytes += chunk.length;
  }

  #takePending(): Uint8Array {
    this.#encodeText();
    this.#pendingBytes = 0;
    return concatBytes(this.#pending.splice(0));
  }

  #encodeText(): void {
    if (this.#pendingText !== "") this.#pending.push(encoder.encode(this.#pendingText));
    this.#pendingText = "";
  }

  #attempt<Value>(action: () => Value): Value {
    try {
      return action();
    } catch (error) {
      throw this.#failure(error);
    }
  }

  #failure(error: unknown): Error {
    if (error instanceof Deno.errors.BrokenPipe) return new ClosedPipe();
    return accessError(error, "write", this.#name);
  }
}

/** For outputs and temporary files. It is disposed of at once when `signal` aborts. */
export function stackUntil(signal: AbortSignal | undefined): DisposableStack {
  signal?.throwIfAborted();
  const stack = new DisposableStack();
  const dispose = (): void => stack.dispose();
  signal?.addEventListener("abort", dispose);
  stack.defer(() => signal?.removeEventListener("abort", dispose));
  return stack;
}

export function writeWhole(scope: Scope, path: string, content: string | Uint8Array): void {
  using output = new Output(scope, path);
  output.write(content);
  output.commit();
}
