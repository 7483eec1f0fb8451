import type { Family } from "./format.ts";
import { CATALOGS } from "../catalogs/family.ts";
import { CSV } from "../csv/family.ts";
import { DITINGMOTION } from "../ditingmotion/family.ts";
import { FPFIT } from "../fpfit/family.ts";
import { GEOJSON } from "../geojson/family.ts";
import { GMT } from "../gmt/family.ts";
import { HASH } from "../hash/family.ts";
import { HYPOINVERSE, HYPOINVERSE_LISTS } from "../hypoinverse/family.ts";
import { HYPO71 } from "../hypo71/family.ts";
import { JSONL } from "../jsonl/family.ts";
import { NONLINLOC } from "../nonlinloc/family.ts";
import { NOISE } from "../noise/family.ts";
import { NORDIC } from "../nordic/family.ts";
import { QUAKEML } from "../quakeml/family.ts";
import { RELOCATIONS } from "../relocations/family.ts";
import { SEISCOMP } from "../seiscomp/family.ts";
import { SKHASH } from "../skhash/family.ts";
import { STATIONS } from "../stations/family.ts";
import { STP } from "../stp/family.ts";
import { TAUP } from "../taup/family.ts";

/** In the order of detection: those with the surest marks first. */
export const FAMILIES: Family[] = [
  QUAKEML,
  SEISCOMP,
  JSONL,
  GEOJSON,
  NONLINLOC,
  STP,
  DITINGMOTION,
  CATALOGS,
  RELOCATIONS,
  SKHASH,
  NORDIC,
  STATIONS,
  FPFIT,
  HYPO71,
  TAUP,
  HYPOINVERSE_LISTS,
  HASH,
  HYPOINVERSE,
  NOISE,
  CSV,
  GMT,
];
