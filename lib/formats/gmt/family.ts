import type { Family } from "../registry/format.ts";

/** GMT would draw a further solution over the first, and cannot place an event with no origin. */
export const NOT_DRAWN = "# not drawn: ";

export const HEADING = "# longitude latitude depth strike dip rake magnitude x y id";

/** The fields of a line that holds a mechanism; none for a comment or a segment's heading. */
export function fieldsOf(text: string): string[] {
  const line = (text.startsWith(NOT_DRAWN) ? text.slice(NOT_DRAWN.length) : text).trim();
  return line === "" || "#>".includes(line[0]) ? [] : line.split(/\s+/);
}

/**
 * Seven or nine numbers and perhaps a title, which may be a number too. The convention -Sp also has
 * eight numbers, but its seventh is 1 or -1 and its eighth a magnitude.
 */
function isAkiRichards(fields: string[]): boolean {
  const numbers = fields.map(Number);
  const [longitude, latitude, , strike, dip, rake] = numbers;
  const count = [...numbers, NaN].findIndex((value, at) => isNaN(value) && fields[at] !== "NaN");
  const isPartial = count === 8 && Math.abs(numbers[6]) === 1 && numbers[7] <= 10;
  return count >= 7 && count <= 10 && !isPartial &&
    Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90 && Math.abs(strike) <= 360 &&
    dip >= 0 && dip <= 90 && Math.abs(rake) <= 360;
}

function looksLikeMeca(head: readonly string[]): boolean {
  if (head.slice(0, 5).some((text) => text.startsWith(HEADING))) return true;
  const rows = head.slice(0, 50).map(fieldsOf).filter((fields) => fields.length > 0);
  // Components of tensors and unit vectors, which can stand in the same fields, stay under 10.
  const steep = rows.filter((fields) => isAkiRichards(fields) && Number(fields[4]) >= 10);
  return steep.length > rows.length / 2;
}

export const GMT: Family = {
  mechanisms: [{
    name: "gmt",
    title: "GMT meca lines",
    detect: looksLikeMeca,
    read: async (source, context) => (await import("./read.ts")).readMeca(source, context),
  }],
  outputs: [{
    name: "gmt",
    extensions: [".gmt", ".meca"],
    lacks: () => undefined,
    create: async (context) => (await import("./write.ts")).mecaWriter(context),
  }],
};
