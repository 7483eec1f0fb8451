import type { ByteFile } from "../records/waveform.ts";
import { accessError } from "./access.ts";
import { pathInScope, remember, type Scope } from "./scope.ts";

/** Opens a file for reading at any place. Each call of the result opens it anew. */
export function byteFileOpener(scope: Scope, name: string): () => ByteFile & Disposable {
  const real = pathInScope(scope, "read", name);
  remember(scope, "read", real);
  function attempt<Value>(action: () => Value): Value {
    try {
      return action();
    } catch (error) {
      throw accessError(error, "read", name);
    }
  }
  // A pipe or a device has no size, and opening it could wait for ever.
  const { size } = attempt(() => Deno.statSync(real));
  return () => {
    const file = size > 0 ? attempt(() => Deno.openSync(real)) : undefined;
    return {
      name,
      size,
      read: (offset, length) =>
        attempt(() => {
          const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
          let done = 0;
          file?.seekSync(offset, Deno.SeekMode.Start);
          while (done < bytes.length) {
            const count = file!.readSync(bytes.subarray(done));
            if (count === null) break;
            done += count;
          }
          return bytes.subarray(0, done);
        }),
      [Symbol.dispose]: () => file?.close(),
    };
  };
}
