import type { Contents, Family, Format } from "../registry/format.ts";
import {
  looksLikeControl,
  looksLikeHyp,
  looksLikeHypWithPicks,
  looksLikeObservations,
} from "./detect.ts";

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
    read: async (source) => (await import("./observations.ts")).readObservations(source),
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
