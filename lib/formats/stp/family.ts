import type { Contents, Family, Format } from "../registry/format.ts";
import { looksLikeStp } from "./lines.ts";

const PHASES: Format<Contents["picks"]> = {
  name: "stp",
  title: "a phase file of SCEDC's STP",
  detect: looksLikeStp,
  read: async (source, context) => (await import("./read.ts")).readStp(source, context),
};

export const STP: Family = { picks: [PHASES], catalog: [PHASES] };
