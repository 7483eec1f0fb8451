import type { Contents, Family, Format } from "../registry/format.ts";

const NUMBER = String.raw`\s+-?\d+\.\d+`;
const TIME = String.raw`\d{4}(\s+\d\d?){4}\s+-?[\d.]+`;
/** An id, a hypocentre, six lengths that may overflow into each other, and a time. */
const HYPODD = new RegExp(String.raw`^\s*\d+(${NUMBER}){3}[ \t\d.*-]{12,90}\s${TIME}\s`);
/** A time, an id, a hypocentre, a magnitude, and the whole numbers of the cluster. */
const GROWCLUST = new RegExp(String.raw`^\s*${TIME}\s+\S+(${NUMBER}){4}(\s+\d+){6}${NUMBER}`);
const PHA_EVENT = new RegExp(String.raw`^\s*#\s*${TIME}(\s+-?[\d.]+){7}\s+\d+\s*$`);

function startsWith(shape: RegExp): Format<unknown>["detect"] {
  return (head) => head.slice(0, 10).some((text) => shape.test(text));
}

const PHASES: Format<Contents["picks"]> = {
  name: "hypodd-phases",
  title: "a phase file of hypoDD",
  detect: startsWith(PHA_EVENT),
  read: async (source, context) => (await import("./phases.ts")).readPhases(source, context),
};

/** The files of programs that relocate events relative to each other. */
export const RELOCATIONS: Family = {
  picks: [{
    ...PHASES,
    read: async (source, context) => (await import("./phases.ts")).readPicks(source, context),
  }],
  catalog: [{
    name: "hypodd",
    title: "a catalogue of hypoDD",
    detect: startsWith(HYPODD),
    read: async (source) => (await import("./catalogs.ts")).readHypodd(source),
  }, {
    name: "growclust",
    title: "a catalogue of GrowClust",
    detect: startsWith(GROWCLUST),
    read: async (source) => (await import("./catalogs.ts")).readGrowclust(source),
  }, PHASES],
};
