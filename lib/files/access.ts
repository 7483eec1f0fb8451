import { dirname } from "node:path";
import { AccessError, HashfmError } from "../records/errors.ts";

export type Access = "read" | "write";

/** The narrowest flag that grants `access` to `path`. */
export function permissionFlag(access: Access, path: string): string {
  const listed = path.replaceAll(",", ",,");
  return `--allow-${access}=${/^[\w./:\\-]+$/.test(listed) ? listed : JSON.stringify(listed)}`;
}

function causeOf(error: unknown, access: Access, path: string): string {
  const { errors } = Deno;
  if (error instanceof errors.NotCapable) {
    // No flag but --allow-all opens these, and the command is installed without it.
    const isDevice = error.message.includes("--allow-all") ||
      /^\/(dev\/(?!null$)|proc\/|sys\/)/.test(path);
    return isDevice
      ? `Deno keeps /dev, /proc and /sys from a program with limited permissions; name a file elsewhere, or - for standard ${
        access === "read" ? "input" : "output"
      }`
      : `Deno does not permit it; run Deno again with ${permissionFlag(access, path)}`;
  }
  if (error instanceof errors.NotFound) {
    const folder = dirname(path);
    return access === "write" && !isGranted(access, folder)
      ? `there is no folder ${folder}; make it, or run Deno again with ${
        permissionFlag(access, folder)
      }`
      : "there is no such file or folder";
  }
  if (error instanceof errors.PermissionDenied) return "the system does not permit it";
  if (error instanceof errors.IsADirectory) return "it is a folder";
  if ((error as { code?: string }).code === "ENOSPC") return "the disk is full";
  return (error as Error).message.replace(/ \(os error \d+\).*/s, "");
}

/** Says in the user's terms why `path` could not be read or written. */
export function accessError(error: unknown, access: Access, path: string): HashfmError {
  if (error instanceof HashfmError) return error;
  return new AccessError(`Cannot ${access} ${path}: ${causeOf(error, access, path)}`, {
    cause: error,
  });
}

/** What `action` gives. A failure becomes an `accessError`. */
export function accessing<Value>(access: Access, path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    throw accessError(error, access, path);
  }
}

/** Whether Deno allows it without asking. */
export function isGranted(access: Access, path: string): boolean {
  return Deno.permissions.querySync({ name: access, path }).state === "granted";
}

/** Writes all of `bytes`; one call to `writeSync` may take only some. */
export function writeAll(file: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
}

/** Up to `length` bytes from `offset`; fewer only at the end of the file. */
export function readAt(file: Deno.FsFile, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, length));
  file.seekSync(offset, Deno.SeekMode.Start);
  for (let done = 0; done < bytes.length;) {
    const count = file.readSync(bytes.subarray(done));
    if (count === null) return bytes.subarray(0, done);
    done += count;
  }
  return bytes;
}
