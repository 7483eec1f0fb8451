import type { Contents, Family, Format } from "../registry/format.ts";
import { opensElement } from "../xml/detect.ts";
import type { Dialect } from "./dialect.ts";

/** The readers of a file of events. Without a `dialect`, it is QuakeML of either layout. */
export function eventFormats(file: Omit<Format<unknown>, "read">, dialect?: Dialect): Family {
  const events = (withPicks: boolean): Format<Contents["picks"]> => ({
    ...file,
    read: async (source, context) =>
      (await import("./read_picks.ts")).readQuakeml(source, context, withPicks, dialect),
  });
  return {
    picks: [events(true)],
    catalog: [events(false)],
    mechanisms: [{
      ...file,
      read: async (source, context) =>
        (await import("./read_mechanisms.ts")).readQuakemlMechanisms(source, context, dialect),
    }],
  };
}

export const QUAKEML: Family = {
  ...eventFormats({
    name: "quakeml",
    title: "a QuakeML 1.2 file",
    detect: (head) => opensElement(head, "quakeml"),
  }),
  outputs: [{
    name: "quakeml",
    extensions: [".xml", ".quakeml", ".qml"],
    rereadsPicks: true,
    lacks: () => undefined,
    create: async (context) => (await import("./write.ts")).quakemlWriter(context),
  }],
};
