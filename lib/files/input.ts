import { join } from "node:path";
import type { Scratch, TextSource } from "../records/source.ts";
import { accessError, accessing } from "./access.ts";
import { concatBytes } from "./decode.ts";
import { allows, pathInScope, remember, type Scope } from "./scope.ts";
import { openSource, readFileChunks } from "./source.ts";

/** The path that stands for standard input or output. */
export const STANDARD_STREAM = "-";

function statOf(scope: Scope, path: string): { real: string; info: Deno.FileInfo } {
  const real = pathInScope(scope, "read", path);
  return { real, info: accessing("read", path, () => Deno.statSync(real)) };
}

/** Whether there is something at `path` that the scope and Deno let us read. */
export function isReadable(scope: Scope, path: string): boolean {
  try {
    return allows(scope, "read", path) && Boolean(statOf(scope, path));
  } catch {
    return false;
  }
}

export function isFolder(scope: Scope, path: string): boolean {
  return path !== STANDARD_STREAM && statOf(scope, path).info.isDirectory;
}

export function sizeOf(scope: Scope, path: string): number | undefined {
  const info = path === STANDARD_STREAM ? undefined : statOf(scope, path).info;
  return info?.isFile ? info.size : undefined;
}

/** Whether two paths lead to one place, or to files of the same bytes. */
export function haveSameContent(scope: Scope, a: string, b: string): boolean {
  const one = statOf(scope, a);
  const other = statOf(scope, b);
  if (one.real === other.real) return true;
  if (!one.info.isFile || !other.info.isFile || one.info.size !== other.info.size) return false;
  const theirs = readFileChunks(other.real, b);
  try {
    return readFileChunks(one.real, a).every((ours) => {
      const { value } = theirs.next();
      return value?.length === ours.length && ours.every((byte, at) => byte === value[at]);
    });
  } finally {
    theirs.return(undefined);
  }
}

/** The files in a folder and all below it, in order of name, but for hidden ones. */
export function filesUnder(scope: Scope, folder: string, above: string[] = []): string[] {
  const { real } = statOf(scope, folder);
  // A link to a folder above would never end.
  if (above.includes(real)) return [];
  return accessing("read", folder, () => Array.from(Deno.readDirSync(real), ({ name }) => name))
    .filter((name) => !name.startsWith(".")).sort()
    .map((name) => join(folder, name))
    .flatMap((path) => isFolder(scope, path) ? filesUnder(scope, path, [...above, real]) : [path]);
}

/** Waits without blocking, so that Ctrl-C is heard while a pipe is silent. */
async function* readPipe(
  open: () => Promise<Pick<Deno.FsFile, "readable">>,
  name: string,
  signal: AbortSignal | undefined,
): AsyncGenerator<Uint8Array> {
  try {
    yield* (await open()).readable.pipeThrough(new TransformStream(), { signal });
  } catch (error) {
    signal?.throwIfAborted();
    throw accessError(error, "read", name);
  }
}

/** The file that the shell has put on standard input, once that is read. */
let redirected: { dev: number; ino: number } | undefined;

async function noteRedirection(): Promise<void> {
  try {
    const info = (await import("node:fs")).fstatSync(0);
    if (info.isFile() && info.ino) redirected = info;
  } catch {
    // Not every system or version of Deno can tell.
  }
}

export function isReadAsStandardInput(info: Deno.FileInfo | undefined): boolean {
  return redirected !== undefined && info?.ino === redirected.ino && info.dev === redirected.dev;
}

export async function openInput(
  scope: Scope,
  path: string,
  scratch: Scratch,
  signal?: AbortSignal,
): Promise<TextSource> {
  if (path === STANDARD_STREAM || path === "/dev/stdin") {
    const name = "standard input";
    await noteRedirection();
    const open = (): AsyncGenerator<Uint8Array> =>
      readPipe(() => Promise.resolve(Deno.stdin), name, signal);
    return openSource({ name, repeatable: false, open }, scratch, signal);
  }
  const { real, info } = statOf(scope, path);
  if (info.isDirectory) throw accessError(new Deno.errors.IsADirectory(), "read", path);
  if (info.isFile) remember(scope, "read", real);
  return openSource(
    info.isFile
      ? {
        name: path,
        sizeBytes: info.size,
        repeatable: true,
        open: () => readFileChunks(real, path, info.size),
      }
      : {
        name: path,
        repeatable: false,
        open: () => readPipe(() => Deno.open(path), path, signal),
      },
    scratch,
    signal,
  );
}

/** A small file, whole, with every line end as a line feed. */
export function readText(scope: Scope, path: string): string {
  const chunks = Array.from(readFileChunks(pathInScope(scope, "read", path), path));
  return new TextDecoder().decode(concatBytes(chunks)).replaceAll("\r\n", "\n");
}
