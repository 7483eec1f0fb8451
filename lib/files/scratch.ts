import { AccessError } from "../records/errors.ts";
import type { Scratch, ScratchFile } from "../records/source.ts";
import { accessError, accessing, readAt, writeAll } from "./access.ts";

/** A file stays in memory up to this size, so that small runs need no permission for it. */
const MEMORY_BYTES = 8 << 20;
const PERMIT_TEMPORARY =
  "add the temporary folder (TMPDIR, usually /tmp) to --allow-read and --allow-write";

/** Temporary files in the system's temporary folder. Dispose of it when the run ends. */
export class ScratchSpace implements Scratch, Disposable {
  #cleanUps: (() => void)[] = [];

  file(): ScratchFile {
    let memory = new Uint8Array(0);
    let size = 0;
    let disk: Deno.FsFile | undefined;
    const append = (bytes: Uint8Array): void => {
      const grown = size + bytes.length;
      if (!disk && grown > MEMORY_BYTES) {
        disk = this.#createOnDisk();
        writeAll(disk, memory.subarray(0, size));
        memory = new Uint8Array(0);
      }
      if (disk) {
        disk.seekSync(size, Deno.SeekMode.Start);
        writeAll(disk, bytes);
      } else {
        if (grown > memory.length) {
          const larger = new Uint8Array(Math.min(MEMORY_BYTES, 2 * grown));
          larger.set(memory);
          memory = larger;
        }
        memory.set(bytes, size);
      }
      size = grown;
    };
    return {
      get size(): number {
        return size;
      },
      append: (bytes) =>
        accessing("write", "a temporary file (TMPDIR chooses their folder)", () => append(bytes)),
      read(offset: number, length: number): Uint8Array {
        const end = Math.min(size, offset + length);
        return disk ? readAt(disk, offset, end - offset) : memory.slice(offset, end);
      },
    };
  }

  #createOnDisk(): Deno.FsFile {
    try {
      const path = Deno.makeTempFileSync({ prefix: "hashfm-" });
      // Where an open file can lose its name, even a killed run leaves nothing behind.
      const nameless = Deno.build.os !== "windows";
      let file: Deno.FsFile | undefined;
      try {
        file = Deno.openSync(path, { read: true, write: true });
      } finally {
        if (nameless || !file) Deno.removeSync(path);
      }
      this.#cleanUps.push(() => {
        file.close();
        if (!nameless) Deno.removeSync(path);
      });
      return file;
    } catch (error) {
      if (!(error instanceof Deno.errors.NotCapable)) throw error;
      throw new AccessError(
        "This input is too large to rearrange in memory, and Deno does not permit temporary " +
          `files; ${PERMIT_TEMPORARY}`,
      );
    }
  }

  [Symbol.dispose](): void {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
  }
}

/** Scratch space that knows how much of what was put into it has been read back. */
export class WatchedScratch implements Scratch {
  readonly #scratch: Scratch;
  #written = 0;
  #read = 0;

  constructor(scratch: Scratch) {
    this.#scratch = scratch;
  }

  /** Undefined while it is empty. */
  get shareRead(): number | undefined {
    return this.#written > 0 ? Math.min(1, this.#read / this.#written) : undefined;
  }

  file(): ScratchFile {
    const file = this.#scratch.file();
    return {
      get size(): number {
        return file.size;
      },
      append: (bytes): void => {
        this.#written += bytes.length;
        file.append(bytes);
      },
      read: (offset, length): Uint8Array => {
        this.#read += length;
        return file.read(offset, length);
      },
    };
  }
}

/** A new folder in the system's temporary one. Disposing of it removes all that it holds. */
export function temporaryFolder(): { path: string } & Disposable {
  try {
    const path = Deno.makeTempDirSync({ prefix: "hashfm-" });
    return { path, [Symbol.dispose]: (): void => Deno.removeSync(path, { recursive: true }) };
  } catch (error) {
    if (!(error instanceof Deno.errors.NotCapable)) {
      throw accessError(error, "write", "a temporary folder (see TMPDIR)");
    }
    throw new AccessError(`Deno does not permit a temporary folder; ${PERMIT_TEMPORARY}`);
  }
}
