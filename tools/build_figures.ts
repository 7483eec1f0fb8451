// Draws docs/images from the built-in examples.

import { join } from "node:path";
import { CHECKOUT } from "./checkout.ts";
import { gallery } from "./gallery.ts";

const figures = Object.entries(await gallery(join(CHECKOUT, "fixtures")));
for (const [name, { svg }] of figures) {
  Deno.writeTextFileSync(join(CHECKOUT, "docs", "images", `${name}.svg`), svg);
}
console.log(`Drew ${figures.length} figures.`);
