import type { Contents, Family, Format } from "../registry/format.ts";
import type { ArchiveRules } from "./layout.ts";

const EVENT_START = /^\d{4}[ \d]\d[ \d]\d[ \d]{4}/;
const EVENT_LINE = /^(1[89]|2\d)\d\d[ 01]\d[ 0-3]\d[ \d]{4}[ \d.-]{4}([ \d]{2}[ NS]|\s*$)/i;
const STATION_LINE = /^\S.{6} .{4} (.([P ]|$)|[a-z*]{2}.[ \d]\d{4})/i;

/** Columns 8 and 13 of a station's line are blank, so a numbered station is not taken for a date. */
export function startsWithDate(text: string): boolean {
  return EVENT_START.test(text);
}

function looksLikeArchive(head: readonly string[]): boolean {
  const lines = head.filter((text) => text.trim() !== "" && text[0] !== "$");
  const first = lines.slice(0, 5).findIndex((text) => EVENT_LINE.test(text));
  if (first < 0) return false;
  const picks = lines.slice(first).filter((text) =>
    !startsWithDate(text) && /^ {0,3}\S/.test(text)
  );
  // A file of event lines alone is a summary, which serves as a catalogue.
  if (picks.length === 0) return /^.{18}[ NS][ \d]{7}[ EW][ \d]{4}[ \d-]{5}/i.test(lines[first]);
  return picks.filter((text) => STATION_LINE.test(text)).length > picks.length / 2;
}

/** Degrees, minutes and a hemisphere for each coordinate, in station formats 1 and 2. */
const STATION_FORMATS = [
  [1, /^.{5}[ \d]\d [ \d]{2}[\d.]\d[ \d][ NS][ \d]{2}\d [ \d]{2}[\d.]\d[ \d]([ EW]|$)/i],
  [2, /^.{15}[ \d]\d [ \d]{2}[\d.]\d[ \d]{3}[ NS][ \d]{2}\d [ \d]{2}[\d.]\d[ \d]{3}([ EW]|$)/i],
] as const;

/** The number of the station format that most of the first lines have. */
export function stationFormatOf(head: readonly string[]): 1 | 2 | undefined {
  const lines = head.slice(0, 100).filter((text) => !/^([*#]|\s*$)/.test(text));
  return STATION_FORMATS.find(([, shape]) =>
    lines.length > 0 && 2 * lines.filter((text) => shape.test(text)).length >= lines.length
  )?.[0];
}

/**
 * A title, then a velocity in columns 1-5 and a top of 0 in 6-10. A list of depths and velocities
 * cannot start so, as no velocity is 0. A heading that names the columns makes the file such a list.
 */
function looksLikeLayers(head: readonly string[]): boolean {
  const [title = "", ...rest] = head.slice(0, 20).filter((text) => text.trim() !== "");
  const first = rest.find((text) => !/^\s*[*#]/.test(text)) ?? "";
  const namesColumns = /\b(v_?p|vel)/i.test(title) && /\b(dep|top|thick|z\b)/i.test(title);
  return /[^\s\d.,e+-]/i.test(title) && !namesColumns && Number(first.slice(0, 5)) > 0 &&
    /^ *(0+\.?0*|\.0+) *$/.test(first.slice(5, 10)) &&
    /^0*(\s*$|\s+[a-z!#*(])/i.test(first.slice(10));
}

/** A title with a count in columns 21-22, then that many depths in five columns each, from 0. */
function looksLikeTravelTimeTable([title = "", depths = ""]: readonly string[]): boolean {
  const count = /^.{20}([ \d]\d)/.exec(title)?.[1];
  return Number(count) > 1 && /^[ \d.]+$/.test(depths) && Number(depths.slice(0, 5)) === 0 &&
    Math.ceil(depths.trimEnd().length / 5) === Math.min(Number(count), 15);
}

function archiveFormat(name: ArchiveRules, title: string): Format<Contents["picks"]> {
  return {
    name,
    title,
    detect: looksLikeArchive,
    read: async (source, context) =>
      (await import("./archive.ts")).readArchive(source, context, name),
  };
}

const ARCHIVE = archiveFormat("hypoinverse", "a Hypoinverse Y2000 archive");

export const HYPOINVERSE: Family = {
  picks: [ARCHIVE, archiveFormat("hash4", "a phase file of HASH's example 4")],
  catalog: [ARCHIVE],
};

/** Apart from the archives, because these are detected before HASH's lists and those after. */
export const HYPOINVERSE_LISTS: Family = {
  stations: [{
    name: "hypoinverse",
    title: "a Hypoinverse station file",
    detect: (head) => stationFormatOf(head) !== undefined,
    read: async (source, context) => (await import("./stations.ts")).readStations(source, context),
  }],
  model: [{
    name: "hypoinverse-table",
    title: "a Hypoinverse table of travel times",
    detect: looksLikeTravelTimeTable,
    read: async (source) => (await import("./model.ts")).readGradients(source),
  }, {
    name: "hypoinverse",
    title: "a Hypoinverse model of layers",
    detect: looksLikeLayers,
    read: async (source, context) => (await import("./model.ts")).readLayers(source, context),
  }],
};
