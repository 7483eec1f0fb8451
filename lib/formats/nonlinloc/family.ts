import type { Contents, Family, Format } from "../registry/format.ts";

const SOURCE = /^\s*(GT|LOC)SRCE\s+\S+\s+(LATLON|XYZ)/;
const LAYER = /^\s*LAYER(\s+[\d.+-]\S*){7}/;
const OTHER_STATEMENT = /^\s*(CONTROL\s+-?\d+\s+\d|TRANS\s+[A-Z]|(VG|LOC)GRID\s+\d)/;
/** Six words, a date, a time, and the kind of the time's error. */
const OBSERVATION = /^\s*(\S+\s+){6}\d{8}\s+\d{1,4}\s+\S+\s+(GAU|BOX|FIX|NONE)\b/;

function looksLikeHyp(head: readonly string[]): boolean {
  return head.slice(0, 20).some((text) => /^\s*NLLOC\s+"/.test(text));
}

/** NonLinLoc writes a summary of all events, with no picks, beside the file of each one. */
function looksLikeHypWithPicks(head: readonly string[]): boolean {
  const has = (keyword: RegExp): boolean => head.some((text) => keyword.test(text));
  return looksLikeHyp(head) && (has(/^\s*PHASE\s/) || !has(/^\s*END_NLLOC/));
}

function looksLikeObservations(head: readonly string[]): boolean {
  const lines = head.slice(0, 50);
  return lines.some((text) => OBSERVATION.test(text)) &&
    !lines.some((text) => /^\s*(NLLOC|GEOGRAPHIC)\s/.test(text));
}

/** A whole control file, or the stations or layers that one includes. */
export function looksLikeControl(head: readonly string[]): boolean {
  return head.some((text) => SOURCE.test(text) || LAYER.test(text) || OTHER_STATEMENT.test(text));
}

const HYP: Format<Contents["picks"]> = {
  name: "nonlinloc",
  title: "a NonLinLoc .hyp file",
  detect: looksLikeHypWithPicks,
  read: async (source, context) => (await import("./hyp.ts")).readHyp(source, context),
};

const CONTROL = { name: "nonlinloc", title: "a NonLinLoc control file", detect: looksLikeControl };

export const NONLINLOC: Family = {
  picks: [HYP, {
    name: "nlloc-obs",
    title: "a file of picks for NonLinLoc (NLLOC_OBS)",
    detect: looksLikeObservations,
    read: async (source) => (await import("./phases.ts")).readObservations(source),
  }],
  catalog: [{
    ...HYP,
    title: "NonLinLoc's summary, whose picks stand in the .hyp file of each event",
    detect: looksLikeHyp,
  }],
  stations: [{
    ...CONTROL,
    read: async (source, context) => (await import("./control.ts")).readStations(source, context),
  }],
  model: [{
    ...CONTROL,
    read: async (source, context) => (await import("./control.ts")).readModel(source, context),
  }],
};
