import type { Contents, Family, Format } from "../registry/format.ts";
import {
  looksLikeArchive,
  looksLikeLayers,
  looksLikeTravelTimeTable,
  stationFormatOf,
} from "./detect.ts";
import type { ArchiveRules } from "./layout.ts";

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
