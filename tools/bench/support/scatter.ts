import { Output } from "../../../lib/files/output.ts";
import { ANYWHERE } from "../../../lib/files/scope.ts";
import { ScratchSpace } from "../../../lib/files/scratch.ts";
import { openInput } from "../../../lib/files/input.ts";

/** Rewrites a CSV file so that neighbouring rows lie in `parts` distant parts of it. */
export async function scatterRows(path: string, parts: number): Promise<void> {
  using scratch = new ScratchSpace();
  using output = new Output(ANYWHERE, path);
  const source = await openInput(ANYWHERE, path, scratch);
  output.write(`${source.head[0]}\n`);
  for (let part = 0; part < parts; part++) {
    for await (const lines of source.lines()) {
      const rows = lines.filter(({ number }) => number > 1 && number % parts === part);
      output.write(rows.map(({ text }) => `${text}\n`).join(""));
    }
  }
  output.commit();
}
