// The libraries that the page's script draws with. They are copied from their packages into each
// report, and page/stand_ins gives them to the script.

// Makes Deno download the package under this name. Plot needs it as well.
import "npm:d3@7.9.2";
import { packageText } from "../../files/package_files.ts";

/** A script of the page. Its text is written as it is. */
export interface Script {
  text: string;
  isModule: boolean;
}

const FILES = [
  new URL("d3.min.js", import.meta.resolve("npm:d3@7.9.2")),
  new URL("plot.umd.min.js", import.meta.resolve("npm:@observablehq/plot@0.6.19")),
  new URL("index.js", import.meta.resolve("npm:lineclip@2.0.0")),
];

/** In the order in which they must run. The first two begin with their own credits. */
export async function libraryScripts(): Promise<Script[]> {
  const [d3, plot, lineclip] = await Promise.all(
    FILES.map((url) => packageText(String(url), "the libraries that a report needs")),
  );
  const shared = "globalThis.lineclip = { clipPolygon, clipPolyline };";
  return [
    { text: d3, isModule: false },
    { text: plot, isModule: false },
    { text: `// lineclip, by Mapbox, under the ISC licence\n${lineclip}${shared}`, isModule: true },
  ];
}
