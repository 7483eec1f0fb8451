/** SKHASH's defaults, as are those below. */
export const NUMBERS = {
  npolmin: 8,
  nmc: 30,
  maxout: 500,
  dang: 5,
  badfrac: 0.1,
  badmin: 2,
  qbadfrac: 0.3,
  qbadmin: 2,
  ratmin: 3,
  min_polarity_weight: 0.1,
  delmin: 0,
  delmax: 120,
  azmax: 10,
  pmax: 0,
  max_agap: 90,
  max_pgap: 60,
  cangle: 45,
  prob_max: 0.2,
  default_vert_uncert_km: 1,
  default_horz_uncert_km: 1,
  default_takeoff_uncert: 0,
  default_azimuth_uncert: 0,
  min_sp: 0.0005,
  max_sp: 2000,
  min_amp: 0.0005,
  epicenter_degree_precision: 6,
  output_angle_precision: 1,
  output_quality_precision: 1,
  output_km_distance_precision: 3,
  output_vector_precision: 4,
  nd0: 14,
  nx0: 101,
  nump: 9000,
  npick0: 15_000,
  num_cpus: 1,
};

export const SWITCHES = {
  overwrite_output_file: true,
  iterative_avg: false,
  flip_takeoff: false,
  perturb_epicentral_location: false,
  require_network_match: true,
  require_station_match: true,
  require_location_match: true,
  require_channel_match: true,
  require_temporal_match: false,
  ignore_missing_metadata: false,
  allow_duplicate_stations: false,
  remove_duplicate_stations: false,
  allow_hypocenters_outside_table: false,
  write_lookup_table: false,
  recompute_lookup_table: true,
  plot_station_names: false,
  plot_acceptable_solutions: false,
  plot_mult_solutions: false,
  use_fortran: false,
  compute_takeoff_azimuth: true,
};

/** First, last and step. */
export const RANGES = { look_dep: [0, 39, 3], look_del: [0, 200, 2] };

/** Files of observations, with the label that their picks get in the `source` column. */
export const POLARITY_FILES = {
  fpfile: "trad_p",
  impfile: "imp_p",
  conpfile: "con_p",
  dlpfile: "dl_p",
};
export const RATIO_FILES = { ampfile: "trad_sp", relampfile: "rel_sp" };

export type PolarityFile = keyof typeof POLARITY_FILES;
export type RatioFile = keyof typeof RATIO_FILES;

export const OUTPUTS = [
  "outfile1",
  "outfile2",
  "outfile_pol_agree",
  "outfile_sp_agree",
  "outfile_pol_info",
] as const;

export const FORMAT_VARIABLES = [
  "input_format",
  "input_format_fpfile",
  "input_format_impfile",
  "input_format_conpfile",
  "input_format_dlpfile",
  "input_format_stfile",
  "input_format_plfile",
  "input_format_ampfile",
  "input_format_relampfile",
] as const;

/** Paths and words. All are empty by default, but for `outfile1` and `input_format`. */
const TEXTS = [
  ...FORMAT_VARIABLES,
  ...Object.keys({ ...POLARITY_FILES, ...RATIO_FILES }) as (PolarityFile | RatioFile)[],
  "corfile",
  "catfile",
  "stfile",
  "plfile",
  "simulpsfile",
  "vmodel_paths",
  ...OUTPUTS,
  "outfolder_plots",
  "min_quality_report",
  "controlfile",
  "merge_on",
] as const;

export type NumberName = keyof typeof NUMBERS;
export type SwitchName = keyof typeof SWITCHES;
export type RangeName = keyof typeof RANGES;
export type TextName = typeof TEXTS[number];
export type VariableName = NumberName | SwitchName | RangeName | TextName;

export const VARIABLES = [
  ...[NUMBERS, SWITCHES, RANGES].flatMap(Object.keys),
  ...TEXTS,
] as VariableName[];
