import type { ByteFile } from "../records/waveform.ts";
import { accessing, readAt } from "./access.ts";
import { pathInScope, remember, type Scope } from "./scope.ts";

/** Opens a file for reading at any place. Each call of the result opens it anew. */
export function byteFileOpener(scope: Scope, name: string): () => ByteFile & Disposable {
  const real = pathInScope(scope, "read", name);
  remember(scope, "read", real);
  // A pipe or a device has no size, and opening it could wait for ever.
  const { size } = accessing("read", name, () => Deno.statSync(real));
  return () => {
    const file = size > 0 ? accessing("read", name, () => Deno.openSync(real)) : undefined;
    return {
      name,
      size,
      read: (offset, length) =>
        file
          ? accessing("read", name, () => readAt(file, offset, Math.min(length, size - offset)))
          : new Uint8Array(),
      [Symbol.dispose]: () => file?.close(),
    };
  };
}
