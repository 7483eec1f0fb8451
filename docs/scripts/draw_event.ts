// Draws the focal sphere of one event of a control file, as SVG on standard output.
//   deno run --allow-read=FOLDER draw_event.ts FOLDER/CONTROL ID > event.svg

import { dirname } from "node:path";
import { createScope, solveControlFile } from "@hashfm/hashfm";
import { sphereFigure } from "@hashfm/hashfm/plot";

const [control, id] = Deno.args;
const scope = createScope({ read: [dirname(control)] });

for await (const result of solveControlFile(control, { scope })) {
  if (result.id !== id) continue;
  console.log(sphereFigure(result).svg);
  Deno.exit();
}
console.error(`${control} has no event ${id}`);
Deno.exit(1);
