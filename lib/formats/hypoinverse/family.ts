import type { Contents, Family, Format } from "../format.ts";
import { looksLikeArchive } from "./detect.ts";

function archiveFormat(name: "hypoinverse" | "hash4", title: string): Format<Contents["picks"]> {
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
