// The headings under which pickers and catalogues write what our columns hold.

import { columnKey, type ColumnName } from "./column_names.ts";
import { KM_PER_DEGREE } from "../quakeml/ids.ts";

/** What is known of a table while its columns are matched. */
export interface TableSoFar {
  /** Whether the table has a heading, in any spelling. */
  hasHeading(heading: string): boolean;
  /** The key of the heading that a column has been found under. */
  keyOf(name: ColumnName): string | undefined;
  /** Whose position a plain `lat` or `latitude` in a table of picks is, where the rows show it. */
  positionOf(): "station" | "event" | undefined;
}

/** Headings that stand for one of our columns. */
export interface Synonym {
  keys: string[];
  /** Where the headings mean this only beside certain others. */
  when?(table: TableSoFar): boolean;
  /** What the values are multiplied by, to be in our column's unit. */
  scale?: number;
  /** The unit or convention, as the user is told it. */
  remark?: string;
}

function synonym(headings: string, rest: Omit<Synonym, "keys"> = {}): Synonym {
  return { keys: headings.split(" ").map(columnKey), ...rest };
}

const METRES = { scale: 0.001, remark: "in metres" };
const KILOMETRES = { scale: 1000, remark: "in km" };
const DEGREES = { scale: KM_PER_DEGREE, remark: "in degrees" };
const OF_EVENT = { when: (table: TableSoFar): boolean => table.positionOf() === "event" };
const OF_STATION = { when: (table: TableSoFar): boolean => table.positionOf() === "station" };
const ONE_SIGMA = { remark: "one standard deviation" };
const CHANNELS = "cha chan channel_code";
const EVENT_IDS = "event evid evt evt_id event_no event_num event_number event_name event_index";

/** QuakeML's name, and so ObsPy's and ComCat's. It counts from straight down. */
export const TAKEOFF_FROM_DOWN = columnKey("takeoff_angle");

type Synonyms = Partial<Record<ColumnName, Synonym[]>>;

const CODES: Synonyms = {
  station: [synonym("sta stn station_code station_name station_id seed_id sta_code")],
  network: [synonym("net network_code")],
  location: [synonym("loc location_code")],
  channel: [
    synonym(CHANNELS),
    synonym("component comp", { when: (table) => !CHANNELS.split(" ").some(table.hasHeading) }),
  ],
};

/** For tables of polarities and of S/P ratios. */
export const RAY_SYNONYMS: Synonyms = {
  ...CODES,
  p_polarity: [synonym("polarity pol first_motion phase_polarity diting_polarity predict")],
  // Only RPNet's `prob` rates the first motion. Other pickers' scores rate the arrival time.
  polarity_weight: [synonym("prob", { when: (table) => table.keyOf("p_polarity") === "predict" })],
  onset: [
    synonym("oneset", { when: (table) => table.keyOf("p_polarity") === "polarity" }),
    synonym("diting_sharpness", {
      when: (table) => table.keyOf("p_polarity") === columnKey("diting_polarity"),
    }),
  ],
  phase: [synonym("phase_type phase_hint phase_name")],
  event_id: [
    synonym(EVENT_IDS),
    // PhaseNet names the waveform file, which is the event unless an associator has named one.
    synonym("file_name", { when: (table) => !EVENT_IDS.split(" ").some(table.hasHeading) }),
  ],
  takeoff: [synonym(TAKEOFF_FROM_DOWN)],
  sr_dist_km: [
    synonym("distance_km dist_km"),
    synonym("distance_deg dist_deg", DEGREES),
    synonym("distance", { ...DEGREES, when: (table) => table.hasHeading(TAKEOFF_FROM_DOWN) }),
  ],
  origin_time: [synonym("event_time etime")],
  origin_latitude: [
    synonym("origin_lat event_latitude event_lat elat evla"),
    synonym("latitude lat", OF_EVENT),
  ],
  origin_longitude: [
    synonym("origin_lon event_longitude event_lon elon evlo"),
    synonym("longitude lon long", OF_EVENT),
  ],
  origin_depth_km: [
    synonym("event_depth_km edep"),
    synonym("depth dep depth_km", OF_EVENT),
    synonym("depth_m", { ...OF_EVENT, ...METRES }),
  ],
  mag: [synonym("magnitude event_mag emag")],
  station_latitude: [synonym("station_lat sta_lat stla"), synonym("latitude lat", OF_STATION)],
  station_longitude: [
    synonym("station_lon sta_lon stlo"),
    synonym("longitude lon long", OF_STATION),
  ],
  station_elevation: [
    synonym("station_elev sta_elev stel"),
    synonym("elevation elev elv elevation_m elev_m", { ...OF_STATION, remark: "in metres" }),
  ],
};

/** For tables with a row for each event, or for each sensor. */
export const LIST_SYNONYMS: Synonyms = {
  ...CODES,
  event_id: [synonym(`id public_id ${EVENT_IDS}`)],
  time: [synonym("origin_time event_time etime")],
  latitude: [synonym("lat")],
  longitude: [synonym("lon long")],
  depth: [
    synonym("dep depth_km"),
    synonym("depth_m", METRES),
    // obsplus keeps ObsPy's unit.
    synonym("depth", { ...METRES, when: (table) => table.hasHeading("associated_phase_count") }),
  ],
  mag: [synonym("magnitude")],
  horz_uncert_km: [synonym("horizontalError", ONE_SIGMA)],
  vert_uncert_km: [synonym("depthError", ONE_SIGMA)],
  elevation: [
    synonym("elev elv", { remark: "in metres" }),
    synonym("elevation_m elev_m"),
    synonym("elevation_km elev_km", KILOMETRES),
  ],
  sensor_depth: [synonym("sensor_depth_m local_depth")],
  start_time: [synonym("start start_date")],
  end_time: [synonym("end end_date")],
  reversed: [synonym("is_reversed reverse reversal flipped flip polarity_reversed")],
  rake: [synonym("slip")],
};
