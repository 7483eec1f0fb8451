// The page's maps draw the coasts that the writer packed, since the whole atlas is too large.

import type { Atlas } from "../../../basemap/atlas.ts";

let packed: Atlas;

export function setAtlas(part: Atlas): void {
  packed = part;
}

export function atlas(): Atlas {
  return packed;
}
