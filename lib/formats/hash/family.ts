import type { Family } from "../format.ts";

export const HASH: Family = {};
