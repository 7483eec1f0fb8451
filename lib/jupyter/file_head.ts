import { pathInScope, type Scope } from "../files/scope.ts";
import { ScratchSpace } from "../files/scratch.ts";
import { openSource, readFileChunks } from "../files/source.ts";
import { serialize } from "../plot/drawing/markup.ts";
import { type Displayable, displayable } from "./display.ts";

/** Which lines of a file are shown. */
export interface FileHeadOptions {
  /** It must allow the file to be read. */
  scope: Scope;
  /** How many, within the first 64 kB. Default 6. */
  lines?: number;
}

/** The first lines of an input as its reader will see them: unzipped and decoded. */
export async function fileHead(
  path: string,
  { scope, lines = 6 }: FileHeadOptions,
): Promise<Displayable> {
  const real = pathInScope(scope, "read", path);
  const supply = { name: path, repeatable: true, open: () => readFileChunks(real, path) };
  const shown = (await openSource(supply, new ScratchSpace())).head.slice(0, lines);
  const style = "overflow-x:auto;white-space:pre";
  // Lines are escaped one by one, since escaping turns a line end into a space.
  const html = `<pre style="${style}">${shown.map((line) => serialize(line)).join("\n")}</pre>`;
  return displayable(html, shown.join("\n"));
}
