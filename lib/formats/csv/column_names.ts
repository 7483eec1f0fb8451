/** Our columns, and what each holds. A message that offers a name gives its meaning too. */
export const MEANINGS = {
  event_id: "the event's id",
  event_id2: "the id of one earthquake in a composite",
  station: "the station's code",
  network: "the network code",
  location: "the location code",
  channel: "the channel code",
  p_polarity: "the first motion: U or D, or a number from -1 (down) to 1 (up)",
  polarity_weight: "the confidence in the first motion, from 0 to 1",
  onset: "the onset: impulsive or emergent",
  phase: "the phase's name",
  phase_time: "the arrival time",
  p_time: "the arrival time of P",
  s_time: "the arrival time of S",
  evaluation_status: "the pick's status, such as rejected",
  takeoff: 'the take-off angle from straight up (from straight down with `takeoffFrom: "down"`)',
  azimuth: "the azimuth from source to station, not the back azimuth",
  takeoff_uncertainty: "one standard deviation of the take-off angle",
  azimuth_uncertainty: "one standard deviation of the azimuth",
  sr_dist_km: "the epicentral distance in km",
  origin_time: "the origin time in UTC",
  origin_latitude: "the earthquake's latitude",
  origin_longitude: "the earthquake's longitude in degrees east",
  origin_depth_km: "the earthquake's depth in km",
  origin_lat: "the earthquake's latitude",
  origin_lon: "the earthquake's longitude in degrees east",
  horz_uncert_km: "one standard deviation of the epicentre in km",
  vert_uncert_km: "one standard deviation of the depth in km",
  station_latitude: "the station's latitude",
  station_longitude: "the station's longitude in degrees east",
  station_elevation: "the station's elevation in metres",
  sp_ratio: "S over P, not its logarithm",
  amp_p: "the amplitude of P",
  amp_s: "the amplitude of S",
  noise_p: "the noise before P",
  noise_s: "the noise before S",
  time: "the origin time in UTC",
  latitude: "the latitude in degrees north",
  longitude: "the longitude in degrees east",
  depth: "the depth in km",
  mag: "the magnitude",
  magnitude: "the magnitude",
  elevation: "the ground's elevation in metres",
  sensor_depth: "the sensor's depth below the ground in metres",
  start_time: "the start of the period",
  end_time: "the end of the period",
  reversed: "whether the sensor is reversed: true or false",
  sta_correction: "what is subtracted from log10(S/P)",
  strike: "the strike, not the dip direction",
  dip: "the dip in degrees down from horizontal",
  rake: "the rake",
  quality: "the grade",
  num_p_pol: "the number of first motions",
  action: "what an edit does: up, down or drop",
  kind: "which pick an edit is for: polarity or ratio",
  note: "the reason for an edit",
  edits_version: "the version of the edits file",
  level: "what a row of a noise file is about",
  class: "a class of polarities",
  wrong_share: "the share of wrong polarities",
  class_weight: "the weight of a class of polarities",
  takeoff_scatter: "the extra error in take-off",
  sp_correction: "what is subtracted from log10(S/P)",
  sp_spread: "the standard deviation of log10(S/P)",
  polarities: "the number of polarities",
  ratios: "the number of S/P ratios",
  after_reversals: "whether a reversal list was applied first",
  noise_version: "the version of the noise file",
  effective_polarities: "how many independent polarities they are worth",
  undecided: "whether a fault could not be told from a bent ray",
} as const;

export type ColumnName = keyof typeof MEANINGS;

/** Columns of our own files that any other table may have too, with another meaning. */
export const EVERYDAY_WORDS = ["level", "class", "polarities", "ratios", "kind", "action", "note"];

const CODES = ["station", "network", "location", "channel"] as const;
const PERIOD = ["start_time", "end_time"] as const;
const ERRORS = ["horz_uncert_km", "vert_uncert_km"] as const;
export const HYPOCENTER = ["latitude", "longitude", "depth"] as const;
export const ROW_HYPOCENTER = ["origin_latitude", "origin_longitude", "origin_depth_km"] as const;
export const ROW_SITE = ["station_latitude", "station_longitude"] as const;
const RAY = [
  "event_id",
  "event_id2",
  ...CODES,
  "takeoff",
  "azimuth",
  "takeoff_uncertainty",
  "azimuth_uncertainty",
  "sr_dist_km",
  "origin_time",
  ...ROW_HYPOCENTER,
  ...ERRORS,
  "mag",
  ...ROW_SITE,
  "station_elevation",
  "evaluation_status",
  "sp_ratio",
  "amp_p",
  "amp_s",
  "noise_p",
  "noise_s",
] as const;

/** The columns that each kind of table is read from, in the order in which they are looked for. */
export const COLUMNS = {
  picks: [
    "p_polarity",
    "polarity_weight",
    "onset",
    "phase",
    "phase_time",
    "p_time",
    "s_time",
    ...RAY,
  ],
  amplitudes: RAY,
  mechanisms: [
    "event_id",
    "strike",
    "dip",
    "rake",
    "quality",
    "num_p_pol",
    "time",
    "magnitude",
    "mag",
    "origin_lat",
    "origin_lon",
    "origin_depth_km",
    ...HYPOCENTER,
    ...ERRORS,
  ],
  catalog: ["event_id", "time", ...HYPOCENTER, ...ERRORS, "mag"],
  stations: [...CODES, "latitude", "longitude", "elevation", "sensor_depth", "dip", ...PERIOD],
  corrections: [...CODES, "sta_correction"],
  reversals: [...CODES, ...PERIOD, "reversed"],
  edits: ["event_id", "event_id2", ...CODES, "kind", "action", "note", "edits_version"],
  noise: [
    "level",
    ...CODES,
    "class",
    "wrong_share",
    "class_weight",
    "takeoff_scatter",
    "sp_correction",
    "sp_spread",
    "polarities",
    "ratios",
    "after_reversals",
    "noise_version",
    ...PERIOD,
    "effective_polarities",
    "undecided",
  ],
} as const satisfies Record<string, readonly ColumnName[]>;

export type TableKind = keyof typeof COLUMNS;

/** What each kind of table lists, for messages. */
export const CONTENTS: Record<TableKind, string> = {
  picks: "polarities",
  amplitudes: "S/P ratios",
  mechanisms: "mechanisms",
  catalog: "hypocentres",
  stations: "stations",
  corrections: "station corrections",
  reversals: "reversals",
  edits: "edits",
  noise: "sensors' noise",
};

/** A heading without case, spaces, punctuation and "(deg)": `Event ID` is `event_id`. */
export function columnKey(heading: string): string {
  return heading.toLowerCase().replace(/[([](°|deg|degrees|utc)[)\]]|[^\p{L}\d]/gu, "");
}
