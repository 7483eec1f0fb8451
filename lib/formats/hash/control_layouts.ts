import type { Settings } from "../../records/settings.ts";

export type FileRole =
  | "stations"
  | "reversals"
  | "corrections"
  | "amplitudes"
  | "rays"
  | "phases"
  | "output1"
  | "output2";

/** The lines of a control file. One that names stations ends with its velocity models. */
export interface ControlLayout {
  example: string;
  files: FileRole[];
  /** By their `control` names in the table of settings. */
  numbers: string[];
  /** How the phase file is read, where it can be read in several ways. */
  phaseFormats: string[];
  /** What the example's program assumes. */
  settings?: Partial<Settings>;
  /** The columns in which outputs right-justify an event's id. */
  idWidth?: number;
}

const USUAL: string[] = [
  "npolmin",
  "max_agap",
  "max_pgap",
  "dang",
  "nmc",
  "maxout",
  "badfrac",
  "delmax",
  "cangle",
  "prob_max",
];

export const CONTROL_LAYOUTS: Record<1 | 2 | 3 | 5, ControlLayout> = {
  1: {
    example: "1",
    files: ["reversals", "phases", "output1", "output2"],
    numbers: USUAL,
    phaseFormats: ["hash1"],
    settings: { takeoffError: 0, azimuthError: 0 },
  },
  2: {
    example: "2 or 4",
    files: ["stations", "reversals", "phases", "output1", "output2"],
    numbers: USUAL,
    phaseFormats: ["hash2", "hash4"],
  },
  3: {
    example: "3",
    files: ["stations", "reversals", "corrections", "amplitudes", "phases", "output1"],
    numbers: [
      "npolmin",
      "dang",
      "nmc",
      "maxout",
      "ratmin",
      "badfrac",
      "qbadfrac",
      "delmax",
      "cangle",
      "prob_max",
    ],
    phaseFormats: ["hash2", "hash4"],
  },
  5: {
    example: "5",
    files: ["reversals", "rays", "phases", "output1", "output2"],
    numbers: USUAL,
    phaseFormats: ["hash5", "hash4"],
    settings: { takeoffError: 0.5, azimuthError: 0.5 },
    idWidth: 8,
  },
};
