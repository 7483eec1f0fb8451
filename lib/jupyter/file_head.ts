import { openInput } from "../files/input.ts";
import type { Scope } from "../files/scope.ts";
import { ScratchSpace } from "../files/scratch.ts";
import { serialize } from "../plot/drawing/markup.ts";
import { type Displayable, displayable } from "./display.ts";

/** Which lines of a file are shown. */
export interface FileHeadOptions {
  /** It must allow the file to be read. */
  scope: Scope;
  /** The most lines, of those in the first 64 kB. Default 6. */
  limit?: number;
}

/** The start of a file. */
export interface FileHead extends Displayable {
  /** Without their line ends. */
  readonly lines: readonly string[];
}

/** The first lines of an input as its reader will see them: unzipped and decoded. */
export async function fileHead(path: string, options: FileHeadOptions): Promise<FileHead> {
  const { head } = await openInput(options?.scope, path, new ScratchSpace());
  const lines = head.slice(0, options.limit ?? 6);
  // Lines are escaped one by one, since escaping turns a line end into a space.
  const text = lines.map((line) => serialize(line)).join("\n");
  const html = `<pre style="overflow-x:auto;white-space:pre">${text}</pre>`;
  return Object.assign(displayable(html, lines.join("\n")), { lines });
}
