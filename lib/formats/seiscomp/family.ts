import type { Contents, Family, Format } from "../registry/format.ts";
import { SEISCOMP_DIALECT } from "../quakeml/dialect.ts";
import { opensElement } from "../xml/detect.ts";

/** One file can hold events and an inventory, so a part may also come after the head. */
function mayHold(part: string, head: readonly string[]): boolean {
  const isWhole = /<\/(\w+:)?seiscomp>/.test(head.slice(-3).join(""));
  return opensElement(head, "seiscomp") && (!isWhole || head.some((text) => text.includes(part)));
}

const EVENT_FILE = {
  name: "seiscomp",
  title: "a SeisComP XML file of events",
  detect: (head: readonly string[]): boolean => mayHold("EventParameters", head),
};

function eventFormat(withPicks: boolean): Format<Contents["picks"]> {
  return {
    ...EVENT_FILE,
    read: async (source, context) =>
      (await import("../quakeml/read_picks.ts"))
        .readQuakeml(source, context, withPicks, SEISCOMP_DIALECT),
  };
}

export const SEISCOMP: Family = {
  picks: [eventFormat(true)],
  catalog: [eventFormat(false)],
  mechanisms: [{
    ...EVENT_FILE,
    read: async (source, context) =>
      (await import("../quakeml/read_mechanisms.ts"))
        .readQuakemlMechanisms(source, context, SEISCOMP_DIALECT),
  }],
  stations: [{
    name: "seiscomp",
    title: "a SeisComP inventory",
    detect: (head) => mayHold("Inventory", head),
    read: async (source, context) =>
      (await import("./inventory.ts")).readInventory(source, context),
  }],
};
