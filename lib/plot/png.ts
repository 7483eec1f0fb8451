import { UsageError } from "../records/errors.ts";
import { FIGURE, validateOne } from "./arguments.ts";
import type { Figure } from "./drawing/figure.ts";

/** How a figure is turned into pixels. */
export interface PngOptions {
  /** Pixels of the picture to one of the figure, up to 16. Default 2; 4 suits print. */
  scale?: number;
}

/** A figure as the bytes of a PNG file. It needs permission to read the files of its packages. */
export async function toPng(figure: Figure, { scale = 2 }: PngOptions = {}): Promise<Uint8Array> {
  validateOne("toPng", figure, FIGURE);
  if (!(scale > 0 && scale <= 16)) {
    throw new UsageError(`scale is ${scale}; expected a number above 0 and at most 16`);
  }
  const { rasterizer } = await import("./rasterizer.ts");
  const layout = rasterizer(figure.svg, scale);
  const image = layout.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    layout.free();
  }
}
