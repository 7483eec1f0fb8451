import type { Family } from "../registry/format.ts";

/** A time or blanks, then dip direction, dip and rake in columns 84-93. */
const CARD =
  /^(?:\d{4}[ \d]{4} [ \d]{7}\.[ \d]{2}| {19}).{63} [ \d]{2}\d [ \d]\d[ \d-]{3}\d(?: |$)/;

export const FPFIT: Family = {
  mechanisms: [{
    name: "fpfit",
    title: "FPFIT cards",
    detect: (head) => head.slice(0, 20).some((text) => CARD.test(text)),
    read: async (source, context) => (await import("./read.ts")).readCards(source, context),
  }],
  outputs: [{
    name: "fpfit",
    extensions: [".fps"],
    lacks: () => undefined,
    create: async () => (await import("./write.ts")).CARD_WRITER,
  }],
};
