/** What hashfm refuses at once. Each lies well above real use. */
export const LIMITS = {
  /** Characters in a line. XML is not read by lines and has no such limit. */
  lineLength: 65_536,
  /** Polarities and ratios of one event. */
  picksPerEvent: 100_000,
  trials: 10_000,
  /** Picks times trials of one event. */
  raysPerEvent: 10_000_000,
  /** Degrees. */
  finestGrid: 1,
  /** Nesting of XML elements. */
  xmlDepth: 64,
  /** Points in a velocity model. */
  modelPoints: 5_000,
  /** Kilometres below sea level; the deepest earthquakes lie near 700. */
  depthKm: 1_000,
} as const;
