import type { Family } from "../registry/format.ts";

/** Depth, Vp, Vs and density, and perhaps two values of Q. */
const ROW = /^\s*-?[\d.]+\s+[\d.]+(\s+([\d.e+-]+|nan)){1,4}\s*(#.*|\/\/.*)?$/i;
const BOUNDARY = /^\s*(mantle|moho|(outer|inner)[- ]core|cmb|icocb|iocb|icb|crust|ocean|ice)\s*$/i;
const COMMENT = /^\s*(#|\/\/|$)/;

/** A `.tvel` file has two lines of any text on top, unless these name the columns. */
function hasTitles([first = "", second = "", third = ""]: readonly string[]): boolean {
  const titles = [first, second];
  return ROW.test(third) && /^\s*[0.]+(\s+\S+){3}\s*$/.test(third) &&
    titles.some((text) => !COMMENT.test(text)) && !titles.some((text) => ROW.test(text)) &&
    !titles.some((text) => /\b(dep|top|thick|z\b)/i.test(text) && /\b(v_?p|vel)/i.test(text));
}

/** A `.nd` file that names no boundary is read as a plain list of depths and velocities. */
function namesBoundaries(head: readonly string[]): boolean {
  const lines = head.slice(0, 200).filter((text) => !COMMENT.test(text));
  return lines.slice(0, 2).some((text) => ROW.test(text)) &&
    lines.some((text) => BOUNDARY.test(text));
}

export const TAUP: Family = {
  model: [{
    name: "taup",
    title: "a velocity model of TauP",
    detect: (head) => hasTitles(head) || namesBoundaries(head),
    read: async (source) =>
      (await import("./read.ts")).readModel(source, hasTitles(source.head) ? 2 : 0),
  }],
};
