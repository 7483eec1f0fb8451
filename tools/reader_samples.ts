/** The files that tools/bench/readers.ts reads, as texts to be repeated. */
import { polarityWriter } from "../lib/formats/csv/write_picks.ts";
import type { InputKind, PickWriter } from "../lib/formats/registry/format.ts";
import { HASH2_PICKS } from "../lib/formats/hash/write_inputs.ts";
import { HYPOINVERSE_PICKS } from "../lib/formats/hypoinverse/write_picks.ts";
import { NORDIC_PICKS } from "../lib/formats/nordic/write_picks.ts";
import { QUAKEML_PICKS } from "../lib/formats/quakeml/write_picks.ts";
import type { EventRecord, PolarityPick } from "../lib/records/event.ts";
import {
  DITINGMOTION_PICKS,
  HYPO71_PICKS,
  NLLOC_OBS_PICKS,
  NONLINLOC_PICKS,
  STP_PICKS,
} from "./pick_writers.ts";

/** Each copy of a text gets a number of its own in place of this one. */
export const ID = "9876543210";
/** How many picks, stations or mechanisms one copy holds. */
export const ITEMS = 40;

export interface Sample {
  kind: InputKind;
  start?: string;
  /** The file holds all copies of the first part, then all of the second, and so on. */
  parts: string[];
  end?: string;
}

const TIME = "2031-04-09T17:26:08.250Z";
const PICKS: PolarityPick[] = Array.from({ length: ITEMS }, (_, index) => ({
  station: `S${index}`,
  network: "XX",
  channel: "HHZ",
  polarity: index % 2 ? 1 : -1,
  azimuth: 8.9 * index,
  takeoff: 40 + 3.1 * index,
  distanceKm: 2.7 * index,
  site: { latitude: -21.25, longitude: 169.5, elevationM: 400 },
}));
const EVENT: EventRecord = {
  id: ID,
  time: TIME,
  origin: { latitude: -21.5, longitude: 169.25, depthKm: 11.5 },
  polarities: PICKS,
};

function written(writer: PickWriter): Sample {
  return { kind: "picks", start: writer.start, parts: [writer.event(EVENT)], end: writer.end };
}

function each(line: (pick: PolarityPick, index: number) => string): string {
  return PICKS.map((pick, index) => `${line(pick, index)}\n`).join("");
}

function list(kind: InputKind, heading: string, line: Parameters<typeof each>[0]): Sample {
  return { kind, start: heading && `${heading}\n`, parts: [each(line)] };
}

function inWords({ polarity }: PolarityPick): string {
  return polarity > 0 ? "positive" : "negative";
}

function value(name: string, content: string | number): string {
  return `<${name}><value>${content}</value></${name}>`;
}

/** All picks come first, then all origins, then all events, as SeisComP writes them. */
function flatXml(start: string, end: string, takeoff: (angle: number) => string): Sample {
  const picks = each((pick) =>
    `<pick publicID="p/${ID}/${pick.station}">${value("time", TIME)}<waveformID networkCode="XX" ` +
    `stationCode="${pick.station}" channelCode="HHZ"/><polarity>${inWords(pick)}</polarity></pick>`
  );
  const arrivals = each(({ station, azimuth }) =>
    `<arrival><pickID>p/${ID}/${station}</pickID><phase>P</phase>` +
    `<azimuth>${azimuth!.toFixed(1)}</azimuth>${takeoff(110)}</arrival>`
  );
  const origin = `<origin publicID="o/${ID}">${value("time", TIME)}${value("latitude", -21.5)}` +
    `${value("longitude", 169.25)}${value("depth", 11.5)}${arrivals}</origin>\n`;
  const event = `<event publicID="${ID}"><preferredOriginID>o/${ID}</preferredOriginID></event>\n`;
  return { kind: "picks", start, parts: [picks, origin, event], end };
}

const SEISCOMP = '<seiscomp xmlns="http://geofon.gfz-potsdam.de/ns/seiscomp3-schema/0.12">';
const PLACE = "<latitude>-21.25</latitude><longitude>169.5</longitude><elevation>400</elevation>";
const CSV = written(polarityWriter());

export const SAMPLES: Record<string, Sample> = {
  "csv": CSV,
  // Each event's rows lie all over the file.
  "csv-by-station": { ...CSV, parts: CSV.parts[0].match(/.*\n/g)! },
  "hash2": written(HASH2_PICKS),
  "nordic": written(NORDIC_PICKS),
  "hypoinverse": written(HYPOINVERSE_PICKS),
  "quakeml": written(QUAKEML_PICKS),
  "quakeml-rt": flatXml(
    '<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml-rt/1.2" ' +
      'xmlns="http://quakeml.org/xmlns/bed-rt/1.2"><eventParameters>\n',
    "</eventParameters></q:quakeml>\n",
    (angle) => value("takeoffAngle", angle),
  ),
  "seiscomp": flatXml(
    `${SEISCOMP}<EventParameters>\n`,
    "</EventParameters></seiscomp>\n",
    (angle) => `<takeOffAngle>${angle}</takeOffAngle>`,
  ),
  "nonlinloc": written(NONLINLOC_PICKS),
  "stp": written(STP_PICKS),
  "ditingmotion": written(DITINGMOTION_PICKS),
  "hypo71": written(HYPO71_PICKS),
  "nlloc-obs": written(NLLOC_OBS_PICKS),
  "blanks": list(
    "picks",
    "event_id station p_polarity takeoff azimuth",
    ({ station, polarity }) => `${ID}  ${station}  ${polarity}  110  41.5`,
  ),
  "hypo71-summary": list("catalog", "", () => "310409 1726  8.25 21S30.00 169E15.00  11.50   2.60"),
  "hypodd": list(
    "catalog",
    "",
    () => `${ID} -21.500 169.250 11.500 1.0 2.0 3.0 4.0 5.0 6.0 2031 4 9 17 26 8.250 2.6 1`,
  ),
  "hypodd-phases": list(
    "catalog",
    "",
    () => `# 2031 4 9 17 26 8.25 -21.5 169.25 11.5 2.6 0.7 1.3 0.1 ${ID}\nKAVA 3.0 1.0 P`,
  ),
  "growclust": list(
    "catalog",
    "",
    () => `2031 4 9 17 26 8.250 ${ID} -21.500 169.250 11.500 2.60 1 1 64 5 31 22 0.00 0.01`,
  ),
  "phasenet": list(
    "picks",
    "event_id,station_id,phase_time,phase_score,phase_type,phase_polarity",
    ({ station, polarity }) => `${ID},XX.${station}..HH,${TIME},0.9,P,${0.8 * polarity}`,
  ),
  "rpnet": list(
    "picks",
    "event_id,sta,ptime,lat,lon,elv,predict,prob,std",
    ({ station, polarity }) =>
      `${ID},${station},${TIME},-21.25,169.5,400,${"D U"[polarity + 1]},0.9,0.1`,
  ),
  "obsplus": list(
    "picks",
    "event_id,network,station,channel,polarity,onset,azimuth,distance,takeoff_angle",
    (pick) => `${ID},XX,${pick.station},HHZ,${inWords(pick)},impulsive,41.5,0.2,110`,
  ),
  "fdsn-events": list(
    "catalog",
    "#EventID|Time|Latitude|Longitude|Depth/km|Author|Catalog|Contributor|ContributorID|MagType|" +
      "Magnitude|MagAuthor|EventLocationName",
    (_, index) => `${ID}-${index}|${TIME}|-21.5|169.25|11.5|||||ML|2.6||A reef`,
  ),
  "seiscomp-inventory": {
    kind: "stations",
    start: `${SEISCOMP}<Inventory><network code="XX">\n`,
    parts: [
      each(({ station }) =>
        `<station code="${station}">${PLACE}<sensorLocation code="">${PLACE}` +
        `<stream code="HHZ"><start>${TIME}</start><dip>-90</dip></stream></sensorLocation></station>`
      ),
    ],
    end: "</network></Inventory></seiscomp>\n",
  },
  "hypoinverse-stations": list(
    "stations",
    "",
    ({ station }) => `${station.padEnd(5)} XX  HHZ  21 15.0000S169 30.0000E 400`,
  ),
  "nonlinloc-stations": list(
    "stations",
    "",
    ({ station }) => `GTSRCE ${station} LATLON -21.25 169.5 0.0 0.4`,
  ),
  "yhs": list(
    "mechanisms",
    "",
    () => `2031 4 9 17 26 8.250 ${ID} -21.5 169.25 11.5 2.6 310 64 -120 21 25 17 0.12 4 0.31 B`,
  ),
  "geonet": list(
    "mechanisms",
    "PublicID,Date,Latitude,Longitude,strike1,dip1,rake1,strike2,dip2,rake2,ML,Mw,Mo,CD",
    () => `${ID},20310409172600,-21.5,169.25,310,64,-120,183,39,-44,4.9,4.7,1.2e+23,12`,
  ),
  "ndk": list("mechanisms", "", () =>
    [
      "PDEW 2031/04/09 17:26:08.2 -21.50  169.25  11.5 5.1 5.0 A REEF",
      `C${ID}      B: 50   70  40 S: 90  150  50 M:  0    0   0 CMT: 1 TRIHD:  1.0`,
      "CENTROID:      2.0 0.1 -21.60 0.01  169.30 0.01  14.0  0.5 FREE S-20310601000000",
      "24 -0.860 0.020  0.100 0.020  0.760 0.020  0.500 0.020 -0.200 0.020 -0.300 0.020",
      "V10   1.259 14  61   0.000 27 324  -1.259 59 176   1.259 310 64 -120 183 39  -44",
    ].join("\n")),
};
