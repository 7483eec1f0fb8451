// Draws docs/images from the built-in examples.

import { join } from "node:path";
import { CHECKOUT } from "./checkout.ts";
import { measureFigures } from "./measure_figures.ts";
import { gallery } from "./gallery.ts";
import { guideFigures } from "./guide_figures.ts";

const folder = join(CHECKOUT, "fixtures");
const figures = Object.entries({
  ...await gallery(folder),
  ...await guideFigures(folder),
  ...await measureFigures(),
});
for (const [name, { svg }] of figures) {
  Deno.writeTextFileSync(join(CHECKOUT, "docs", "images", `${name}.svg`), svg);
}
console.log(`Drew ${figures.length} figures.`);
