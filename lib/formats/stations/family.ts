import type { Family } from "../registry/format.ts";
import { opensElement } from "../xml/detect.ts";
import { looksLikeFdsnText, looksLikeStation0 } from "./detect.ts";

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
