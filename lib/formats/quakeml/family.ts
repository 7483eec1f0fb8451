import type { Contents, Family, Format } from "../registry/format.ts";
import { opensElement } from "../xml/detect.ts";

const FILE = {
  name: "quakeml",
  title: "a QuakeML 1.2 file",
  detect: (head: readonly string[]): boolean => opensElement(head, "quakeml"),
};

function eventFormat(withPicks: boolean): Format<Contents["picks"]> {
  return {
    ...FILE,
    read: async (source, context) =>
      (await import("./read_picks.ts")).readQuakeml(source, context, withPicks),
  };
}

export const QUAKEML: Family = {
  picks: [eventFormat(true)],
  catalog: [eventFormat(false)],
  mechanisms: [{
    ...FILE,
    read: async (source, context) =>
      (await import("./read_mechanisms.ts")).readQuakemlMechanisms(source, context),
  }],
  outputs: [{
    name: "quakeml",
    extensions: [".xml", ".quakeml", ".qml"],
    rereadsPicks: true,
    lacks: () => undefined,
    create: async (context) => (await import("./write.ts")).quakemlWriter(context),
  }],
};
