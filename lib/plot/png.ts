import { FIGURE, validateOne } from "./arguments.ts";
import type { Figure } from "./drawing/figure.ts";
import { type Rules, validateOptions } from "./options.ts";

/** How a figure is turned into pixels. */
export interface PngOptions {
  /** Pixels of the picture to one of the figure, up to 16. Default 2; 4 suits print. */
  scale?: number;
}

const RULES: Rules<PngOptions> = {
  scale: (value) =>
    Number(value) > 0 && Number(value) <= 16 ? undefined : "a number above 0 and at most 16",
};

/** A figure as the bytes of a PNG file. It needs permission to read the files of its packages. */
export async function toPng(figure: Figure, options: PngOptions = {}): Promise<Uint8Array> {
  validateOne("toPng", figure, FIGURE);
  validateOptions("toPng", options, RULES);
  const { scale = 2 } = options;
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
