import type { Family } from "../registry/format.ts";
import { opensElement } from "../xml/detect.ts";

const STATION0_LINE = /^.{6}[ \d]{2}[ \d.]{5}[NS][ \d]{3}[ \d.]{5}[EW]/i;

export function isResetLine(text: string): boolean {
  return /^\s*RESET\b/i.test(text);
}

function looksLikeStation0(head: readonly string[]): boolean {
  return head.slice(0, 200).some((text) => isResetLine(text) || STATION0_LINE.test(text));
}

export function isFdsnHeading(text: string): boolean {
  return /^[\s#]*network\s*\|/i.test(text);
}

/** Rows have 8 fields for stations and 17 for channels. `grep` leaves them without a heading. */
function looksLikeFdsnText(head: readonly string[]): boolean {
  return head.slice(0, 20).some((text) =>
    (text.trimStart()[0] === "#" && isFdsnHeading(text)) ||
    (/^\w{1,8}\|\w{1,8}\|.*\|\d{4}-/.test(text) && [8, 17].includes(text.split("|").length))
  );
}

const STATION0 = {
  name: "station0",
  title: "a SEISAN STATION0.HYP file",
  detect: looksLikeStation0,
};

export const STATIONS: Family = {
  stations: [{
    name: "stationxml",
    title: "a StationXML file",
    detect: (head) => opensElement(head, "FDSNStationXML"),
    read: async (source, context) =>
      (await import("./stationxml.ts")).readStationXml(source, context),
  }, {
    name: "fdsn",
    title: "FDSN station text",
    detect: looksLikeFdsnText,
    read: async (source, context) => (await import("./fdsn_text.ts")).readFdsnText(source, context),
  }, {
    ...STATION0,
    read: async (source, context) => (await import("./station0.ts")).readStation0(source, context),
  }],
  model: [{
    ...STATION0,
    read: async (source) => (await import("./station0.ts")).readStation0Model(source),
  }],
};
