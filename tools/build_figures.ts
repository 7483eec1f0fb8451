// Draws docs/images from the built-in examples.

import { fileURLToPath } from "node:url";
import { gallery } from "./gallery.ts";

const figures = await gallery(fileURLToPath(new URL("../fixtures", import.meta.url)));
const folder = new URL("../docs/images/", import.meta.url);
Deno.mkdirSync(folder, { recursive: true });
for (const [name, { svg }] of Object.entries(figures)) {
  Deno.writeTextFileSync(new URL(`${name}.svg`, folder), svg);
}
console.log(`Drew ${Object.keys(figures).length} figures.`);
