/**
 * How each file under samples/ is to be read: its path's pattern, kind, format, and what it holds.
 * That is a count of items; for picks, [events, located, first motions of first P]; or the refusal's cause. Counts
 * of picks were checked against the files with awk and grep.
 */

/** Files that are no input of hashfm, such as other programs' results. */
export const NO_INPUT = [
  "SOURCES.md",
  "quakeml/schema/*",
  "focmec/distribution/*.out",
  // The Nordic reader finds this one beside its file.
  "nordic/bergen-amplitudes/FOCMEC.DEF",
  // The decoders have a test of their own on these.
  "waveforms/*.SAC",
  "waveforms/*.mseed",
];

/** One item on each line that is neither blank nor a comment. */
export const EACH_LINE = "each line";
/** One on each line below the header. */
export const EACH_ROW = "each row";

/** A model has two points at each boundary between uniform layers. */
const layers = (count) => 2 * count - 1;
const nordic = (path, ...counts) => [`nordic/${path}`, "picks", "nordic", counts];
const quakeml = (path, ...counts) => [`quakeml/${path}`, "picks", "quakeml", counts];

const cards = (path, polarities) => [`waveforms/${path}`, "picks", "hypo71", [1, 0, polarities]];

export const SAMPLES = [
  ["phases/alaska/*", "picks", "nlloc-obs", [7, 0, 0]],
  ["phases/ventimiglia/*", "picks", "hypo71", [5, 0, 23]],
  ["relocated/*.arc", "picks", "hypoinverse", [39, 39, 2862]],
  ["relocated/*.pha", "picks", "hypodd-phases", /phase file of hypoDD/],
  ["relocated/*/hypoDD.*", "catalog", "hypodd", EACH_LINE],
  ["relocated/*.growclust_cat", "catalog", "growclust", EACH_LINE],
  ["relocated/*/st*", "stations", "hash", EACH_LINE],
  ["relocated/*model.txt", "model", "hash", EACH_LINE],
  cards("corinth/2010.01.18*.phs", 9),
  cards("corinth/2010.01.20*.phs", 18),
  ["waveforms/corinth/2010.01.18*.h", "catalog", "hypo71", /column 7: found "."/], // It is damaged.
  ["waveforms/corinth/*.h", "catalog", "hypo71", 1],
  ["waveforms/corinth/added.model.txt", "model", "hash", 14],
  ["waveforms/corinth/added.stations.csv", "stations", "csv", EACH_ROW],
  cards("ingv/*/201101131959.dat", 15),
  cards("ingv/*/201111281856.dat", 19),
  cards("ingv/*/201406042001.dat", 17),
  cards("ingv/*/201507252057.dat", 23),
  cards("ingv/*/201601181037.dat", 16),

  ["catalogs/comcat/query_NEIC.csv", "catalog", "csv", 13],
  ["catalogs/comcat/usgs_catalog.csv", "catalog", "csv", 38],
  ["catalogs/fdsn-text/events.txt", "catalog", "csv", 2],
  ["catalogs/fdsn-text/geofon.txt", "catalog", "csv", 5],
  ["catalogs/moment-tensors/*.csv", "mechanisms", "geonet", 63],
  ["catalogs/moment-tensors/*.ndk", "mechanisms", "ndk", 6],
  ["catalogs/yhs/*", "mechanisms", "yhs", 113],

  ["focmec/*", "picks", undefined, /an input file of FOCMEC/],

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

  ["hypoinverse/geysers/*.arc", "picks", "hypoinverse", [1, 1, 85]],
  ["hypoinverse/geysers/*.sta", "stations", "hypoinverse", 718],
  ["hypoinverse/geysers/*.crh", "model", "hypoinverse", layers(7)],
  ["hypoinverse/short-lines/*.sta", "stations", "hypoinverse", 20 * 3],
  ["hypoinverse/short-lines/*.cre", "model", "hypoinverse", layers(4)],
  ["hypoinverse/*.fps", "mechanisms", "fpfit", EACH_LINE],
  ["hypoinverse/pre-y2000/*", "picks", undefined, /layout from before the year 2000/],
  ["hypoinverse/hypo71-campi-flegrei/*", "picks", undefined, /a HYPO71 printout/],

  ["nonlinloc/icequake/*", "picks", "nonlinloc", [1, 1, 9]],
  ["nonlinloc/odd/alaska*", "picks", "nonlinloc", [1, 1, 0]],
  ["nonlinloc/odd/nlloc.hyp", "picks", "nonlinloc", [1, 1, 5]],
  ["nonlinloc/odd/nlloc_rejected.hyp", "picks", "nonlinloc", [1, 1, 1]],
  ["nonlinloc/ventimiglia/*.hyp", "picks", "nonlinloc", [1, 1, 9]],
  ["nonlinloc/ventimiglia/*.in", "stations", "nonlinloc", 10],

  nordic("bergen-amplitudes/*.cat", 2, 2, 24 - 1), // One is a Pg after its station's first P.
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

  // Of its 326 polarities, that of BK.RUSS is on a pick 0.6 s after the station's Pn.
  ["pickers/comcat-phases/*", "picks", "csv", [1, 0, 325]],
  ["pickers/ditingmotion/*", "picks", "ditingmotion", [20, 20, 159]],
  ["pickers/phasenet-diting/2008*", "picks", "csv", [12, 0, 228]],
  ["pickers/phasenet-diting/2014*", "picks", "csv", [10, 10, 265]],
  ["pickers/phasenet-diting/NCEDC*", "catalog", "csv", 12],
  ["pickers/phasenet-diting/station*", "stations", "csv", EACH_ROW],
  ["pickers/rpnet/Kumamoto*", "mechanisms", "csv", 2],
  // It has the analysts' first motions and the network's. pickers_test.ts counts both.
  ["pickers/rpnet/pol*", "picks", "csv", /p_polarity: "predict"/],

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

  ["scedc/archive-ridgecrest/Search*", "picks", "hypoinverse", [20, 20, 190]],
  ["scedc/archive-ridgecrest/ca.forhash", "model", "hash", EACH_LINE],
  ["scedc/archive-ridgecrest/stations.nll", "stations", "nonlinloc", EACH_LINE],
  ["scedc/stp-ridgecrest/*", "picks", "stp", [16, 16, 560]],

  ["seiscomp/sed-valais/inventory*", "stations", "seiscomp", 12], // The channels of 2 stations.
  ["seiscomp/sed-valais/*", "picks", "seiscomp", [1, 1, 27]],
  ["seiscomp/versions/geofon*", "picks", "quakeml", [5, 5, 0]],
  ["seiscomp/versions/geonet*", "picks", "seiscomp", [1, 1, 0]],
  ["seiscomp/versions/westaus*", "picks", "seiscomp", [2, 2, 0]],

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
