/**
 * How each file under samples/ is to be read: its path's pattern, kind, format, and what it holds.
 * That is a count of items; for picks, [events, located, polarities]; or the refusal's cause. Counts
 * of picks were checked against the files with awk and grep.
 */

/** One item on each line that is neither blank nor a comment. */
export const EACH_LINE = "each line";
/** One on each line below the header. */
export const EACH_ROW = "each row";

const nordic = (path, ...counts) => [`nordic/${path}`, "picks", "nordic", counts];
const quakeml = (path, ...counts) => [`quakeml/${path}`, "picks", "quakeml", counts];

export const SAMPLES = [
  ["SOURCES.md", "picks", undefined, /starts no layout that hashfm knows/],
  ["quakeml/schema/*", "picks", undefined, /starts no layout that hashfm knows/],

  ["fpfit/fpfit-distribution/*", "mechanisms", "fpfit", EACH_LINE],
  ["fpfit/ncsn-mendocino/*.fps", "mechanisms", "fpfit", 2091],
  ["fpfit/ncsn-mendocino/*.arc", "picks", "hypoinverse", [47, 47, 2015]],

  ["hash/*.inp", "control", "hash", undefined],
  ["hash/*.reverse", "reversals", "hash", EACH_LINE],
  ["hash/*station*", "stations", "hash", EACH_LINE],
  ["hash/*vz*", "model", "hash", EACH_LINE],
  ["hash/kumamoto/*/phase.txt", "picks", "hash2", [2, 2, 97]],
  ["hash/kumamoto/*/out.csv", "mechanisms", "csv", EACH_ROW],
  ["hash/mendocino/*664.phase", "picks", "hash2", [1, 1, 24]],
  ["hash/mendocino/*181.phase", "picks", "hash2", [1, 1, 40]],
  ["hash/nevada-mogul/output", "picks", "hash2", [1, 1, 50]],
  ["hash/nevada-mogul/xx", "model", "hash", /xx:1: the velocity is 0 km\/s/],

  nordic("dominican-republic/*", 45, 45, 166),
  nordic("lena-delta/hyp.out", 21, 20, 134),
  nordic("montserrat/*", 38, 28, 13),
  nordic("obspy-tests/03-0345-23L.S202101", 1, 1, 9),
  nordic("obspy-tests/automag.out", 1, 1, 4),
  nordic("obspy-tests/collect.out", 3, 3, 0),
  nordic("obspy-tests/dos-file.sfile", 1, 1, 1),
  nordic("obspy-tests/select.out", 50, 50, 0),
  nordic("obspy-tests/Sfile_no_location", 1, 0, 0),
  ["nordic/obspy-tests/Sfile_no_header", "picks", "nordic", /:1: the event has no header line/],
  nordic("obspy-tests/*", 1, 1, 0),
  nordic("seisan-tutorial/select.out", 1, 1, 9),
  nordic("seisanutil/*.S201906", 1, 1, 22),
  nordic("seisanutil/*L.S20*", 1, 1, 0),
  ["nordic/seisanutil/staCoords.txt", "stations", "hash", EACH_LINE],
  ["nordic/lena-delta/STATION0.hyp", "stations", "station0", 13],
  ["nordic/seisan-tutorial/STATION0.HYP", "stations", "station0", 11907],
  ["nordic/station0/chile.HYP", "stations", "station0", 594],
  ["nordic/station0/new-zealand.HYP", "stations", "station0", 180],

  quakeml("ci37528064.xml", 1, 1, 86),
  quakeml("nevada-no-takeoff.xml", 1, 1, 34),
  quakeml("new-zealand.xml", 1, 1, 9),
  quakeml("obspy-tests/preferred.xml", 1, 1, 0),
  quakeml("obspy-tests/*_arrival.xml", 1, 0, 0),
  quakeml("obspy-tests/*_pick.xml", 1, 0, 1),
  ["quakeml/obspy-tests/*_focalmechanism.xml", "mechanisms", "quakeml", 2],
  ["quakeml/nc71856040-fpfit.xml", "mechanisms", "quakeml", 1],
  ["quakeml/stations/CI.CCC.xml", "stations", "stationxml", 3],
  ["quakeml/stations/lena-delta-stations.xml", "stations", "stationxml", 13],
  ["quakeml/stations/*.txt", "stations", "fdsn", EACH_ROW],

  ["*control*.txt", "control", "skhash", undefined],
  ["skhash/*/north1.phase.txt", "picks", "hash1", [24, 24, 1084]],
  ["skhash/*/north2.phase.txt", "picks", "hash2", [24, 24, 1087]],
  ["skhash/*/north4.phase.txt", "picks", "hypoinverse", [24, 24, 1077]],
  ["skhash/*/north3.amp.txt", "amplitudes", "hash", 196],
  ["skhash/*/north3.statcor.txt", "corrections", "hash", EACH_LINE],
  ["skhash/*/north5.simul.txt", "rays", "simulps", 857],
  ["skhash/*/scsn.reverse.txt", "reversals", "hash", EACH_LINE],
  ["skhash/*/scsn.stations*", "stations", "hash", EACH_LINE],
  ["skhash/*/quakeml.xml", "picks", "quakeml", [1, 1, 19]],
  ["skhash/*/pol_consensus.csv", "picks", "csv", [2, 0, 7163]],
  ["skhash/examples/smile/IN/pol.csv", "picks", "csv", [1, 0, 102]],
  ["skhash/molucca/IN/pol.csv", "picks", "csv", [1, 0, 153]],
  ["skhash/noto/*/polarity*", "picks", "csv", /"origin_depth". Did you mean origin_depth_km\?/],
  ["skhash/*/amp.csv", "amplitudes", "csv", EACH_ROW],
  ["skhash/*/eq_catalog.csv", "catalog", "csv", EACH_ROW],
  ["skhash/*/station.csv", "stations", "csv", EACH_ROW],
  ["skhash/*/reverse.csv", "reversals", "csv", EACH_ROW],
  ["skhash/*/expected/out.*", "mechanisms", "csv", EACH_ROW],
  ["skhash/*/out_polagree.csv", "mechanisms", "csv", /there is no column strike/],
  ["skhash/*/velocity_models/*", "model", "hash", EACH_LINE],
  ["skhash/noto/*.txt", "model", "hash", EACH_LINE],
];
