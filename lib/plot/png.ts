import { UsageError } from "../records/errors.ts";
import type { Figure } from "./drawing/figure.ts";
import { between, FIGURE, type Rules, validateByRules, validateOne } from "./validate.ts";

/** How a figure is turned into pixels. */
export interface PngOptions {
  /** Pixels of the picture to one of the figure, up to 16. Default 2; 4 suits print. */
  scale?: number;
  /**
   * In place of `scale`: dots per inch, 30 to 1200. The file then states its resolution, so that it
   * is placed at the figure's `widthMm`. A figure without that has 96 pixels to the inch.
   */
  dpi?: number;
}

export const PNG_RULES: Rules<PngOptions> = {
  scale: (value) =>
    Number(value) > 0 && Number(value) <= 16 ? undefined : "a number above 0 and at most 16",
  dpi: between(30, 1200),
};

const MM_PER_INCH = 25.4;

/** Beyond this, the picture does not fit in the renderer's memory. */
const MOST_PIXELS = 200e6;

/** The file with a pHYs chunk after its header (PNG specification, section 11.3.5.3). */
async function withResolution(png: Uint8Array, dpi: number): Promise<Uint8Array> {
  const { crc32 } = await import("node:zlib");
  const [at, length] = [33, 21];
  const bytes = new Uint8Array(png.length + length);
  bytes.set(png.subarray(0, at));
  bytes.set(png.subarray(at), at + length);
  const chunk = new DataView(bytes.buffer, at, length);
  chunk.setUint32(0, 9);
  bytes.set(new TextEncoder().encode("pHYs"), at + 4);
  for (const offset of [8, 12]) chunk.setUint32(offset, Math.round(1000 * dpi / MM_PER_INCH));
  chunk.setUint8(16, 1);
  chunk.setUint32(17, crc32(bytes.subarray(at + 4, at + 17)));
  return bytes;
}

/** A figure as the bytes of a PNG file. It needs permission to read the files of its packages. */
export async function toPng(figure: Figure, options: PngOptions = {}): Promise<Uint8Array> {
  validateOne("toPng", figure, FIGURE);
  validateByRules("toPng", options, PNG_RULES);
  const { scale = 2, dpi } = options;
  const zoom = dpi === undefined ? scale : dpi / 96;
  const { rasterizer } = await import("./rasterizer.ts");
  const layout = rasterizer(figure.svg, zoom);
  using stack = new DisposableStack();
  stack.defer(() => layout.free());
  if (layout.width * layout.height * zoom ** 2 > MOST_PIXELS) {
    throw new UsageError(
      `The PNG would have over 200 million pixels. Lower \`${
        dpi ? "dpi" : "scale"
      }\`, or the width`,
    );
  }
  const image = stack.adopt(layout.render(), (rendered) => rendered.free());
  return dpi === undefined ? image.asPng() : await withResolution(image.asPng(), dpi);
}
