// The noise file: a CSV with a row for the network, for each class of polarity, for each sensor, and
// for each period in which a sensor was reversed.

/** Version 1 had no periods, no classes above code 1, and no column after that of the version. */
export const VERSION = 2;

export const LEVELS = ["network", "class", "sensor", "reversal"] as const;
export type Level = typeof LEVELS[number];

/** The columns that hold numbers: the field of each, and the rows that may fill it. */
export const NUMBER_COLUMNS = {
  wrong_share: { field: "wrongShare", levels: ["network", "sensor"] },
  class_weight: { field: "weight", levels: ["class"] },
  takeoff_scatter: { field: "takeoffScatter", levels: ["network"] },
  sp_correction: { field: "ratioCorrection", levels: ["network", "sensor"] },
  sp_spread: { field: "ratioSpread", levels: ["network", "sensor"] },
  polarities: { field: "polarityCount", levels: ["network", "class", "sensor"] },
  ratios: { field: "ratioCount", levels: ["network", "sensor"] },
  effective_polarities: { field: "effectiveCount", levels: ["network"] },
} as const;
