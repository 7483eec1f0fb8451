import { SEISCOMP_DIALECT } from "../quakeml/dialect.ts";
import { eventFormats } from "../quakeml/family.ts";
import type { Family } from "../registry/format.ts";
import { opensElement } from "../xml/detect.ts";

/** One file can hold events and an inventory, so a part may also come after the head. */
function mayHold(part: string, head: readonly string[]): boolean {
  const isWhole = /<\/(\w+:)?seiscomp>/.test(head.slice(-3).join(""));
  return opensElement(head, "seiscomp") && (!isWhole || head.some((text) => text.includes(part)));
}

export const SEISCOMP: Family = {
  ...eventFormats({
    name: "seiscomp",
    title: "a SeisComP XML file of events",
    detect: (head) => mayHold("EventParameters", head),
  }, SEISCOMP_DIALECT),
  stations: [{
    name: "seiscomp",
    title: "a SeisComP inventory",
    detect: (head) => mayHold("Inventory", head),
    read: async (source, context) =>
      (await import("./inventory.ts")).readInventory(source, context),
  }],
};
