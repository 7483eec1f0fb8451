import type { Settings } from "../../records/settings.ts";

/**
 * A control file keeps its own program's rules. HASH and SKHASH end every ray at the model's
 * surface, and use whatever first motion they are given.
 */
export const CONTROL_FILE_RULES: Partial<Settings> = {
  datum: "flat",
  keepHorizontals: true,
  keepVerticalTakeoffs: true,
};
