// All that is promised for good. Add to these lists with care, and take nothing from them.

import assert from "node:assert/strict";
import config from "../deno.json" with { type: "json" };
import { COMMANDS } from "../lib/cli/main.ts";
import { formatsOf, outputFormats } from "../lib/formats/registry/choose.ts";
import { DEFAULT_SETTINGS } from "../lib/records/settings.ts";
import { VERSION } from "../mod.ts";
import { CHECKOUT, deno } from "../tools/checkout.ts";

const CORE = `
  AcceptableSet AccessError Axis CatalogFiles CatalogOptions CatalogRun CheckOptions
  CompositeMember ControlFile Correction EventHeader EventInput EventRecord EventResult
  FileOptions Grade HashfmError IgnorableCode InputError ListOptions MechanismRecord MethodName
  Misfit Network NetworkCheck Observation OmissionReason OmittedPick Origin Period PickArrays
  PickRay Place Plane PolarityObservation PolarityPick PreferredMechanism PrincipalAxes Progress
  RatioObservation RatioPick ReadOptions Rejection RejectionReason Reversal Row RowOptions
  RunOptions RunSummary Scope ScopePaths SensorCheck SensorCodes Settings Solution SolveOptions
  Station UsageError VERSION VelocityModel VelocityPoint Verdict WriteOptions acceptableSet
  auxiliaryPlane checkStations correctionsFromRows createScope eventsFromRows kaganAngle
  mechanismsOf misfit preferredMechanisms principalAxes readControlFile readCorrections readEvents
  readMechanisms readReversals readStations readVelocityModel reversalsFromRows solveCatalog
  solveControlFile solveEvent solveFiles stationsFromRows writeCorrections writeResults
  writeReversals
  FormatOptions Site Datum DatumSummary readNoise writeNoise describeNoise NoiseModel NoiseLevels SensorNoise ClassWeight
 writeSyntheticCatalog SyntheticCatalog SyntheticOptions SyntheticSettings
 createRun RunSource RunInputs ShardPlace writeOutputs Outputs OutputOptions
  CheckOutputs compareCatalogs CompareOptions Comparison writeExample verifyExamples ExampleCheck
  SavedResult SavedSolution AppliedEdit PickEdit selectResults SelectOptions Conditions Selection SelectionSummary
  Warning WarningCode WarningOptions UnmatchedRows ArrivalTime
  measureEvents writeMeasurements MeasureFiles MeasureOptions MeasureWriteOptions MeasureSettings
  DeclineReason MeasuredEvent MeasuredPick MeasureSummary Reading Trace`;
const PLOT = `
  BallFigureOptions BeachballOptions BriefResult Catalog Figure FigureOptions FocalSphereOptions
  MapOptions PlotOptions PngOptions SectionOptions SheetOptions SphereFigureOptions SphereOptions
  Theme VelocityOptions beachball faultingFigure focalSphere kaganFigure mapFigure plot
  qualityFigure ratioFigure sectionFigure sheetFigure sphereFigure stationFigure takeoffFigure
  timelineFigure toPng velocityFigure Overlay
  AxesOptions BriefSavedResult ColorBy EventFigureOptions FaultingOptions MapFigure PanelOptions
  ProfileOptions RoseOptions WriteFigureOptions axesFigure beforeAfterFigure collectCatalog
  readOverlay roseFigure writeFigure onsetFigure traceSphereFigure`;
const EXPORTS = {
  ".": CORE,
  "./plot": PLOT,
  "./jupyter": `${CORE} ${PLOT} Displayable FileHead FileHeadOptions TableOptions fileHead table`,
  "./cli": "",
  "./worker": "WorkerSetup",
};

const OPTIONS = `
  method seed gridSpacing trials minPolarities maxAzimuthalGap maxTakeoffGap minDistanceKm
  maxDistanceKm badPolarityShare minPolarityAllowance minWeight ratioNoise minRatioAllowance
  minSignalToNoise clusterAngle minProbability estimate radius maxListed takeoffError azimuthError
  maxTakeoffError maxAzimuthError verticalErrorKm horizontalErrorKm perturbEpicenter
  dropDuplicates ignoredCodes keepHorizontals keepVerticalTakeoffs learn datum modelDatum
  maxWeightCode`;
const SETTINGS = `
  method seed grid trials min-polarities max-azimuthal-gap max-takeoff-gap min-distance
  max-distance bad-polarities min-polarity-allowance min-weight ratio-noise min-ratio-allowance
  min-signal-to-noise cluster-angle min-probability estimate no-radius max-listed takeoff-error
  azimuth-error max-takeoff-error max-azimuth-error vertical-error horizontal-error max-weight-code
  perturb-epicenter drop-duplicates ignore-codes keep-horizontals keep-vertical-takeoffs learn datum model-datum`;
const INPUTS = `
  edits stations model reversals catalog amplitudes corrections rays input-format takeoff-from
  column nordic-amplitudes nordic-snr-as-takeoff`;
const FURTHER = "report plots png overlay left-out residuals quiet -q";
const FLAGS = {
  example: `out-dir threads ${FURTHER} ${SETTINGS}`,
  run: `edits event noise out-dir threads shard ${FURTHER} ${SETTINGS}`,
  solve: `event noise output -o format acceptable threads shard ${INPUTS} ${FURTHER} ${SETTINGS}`,
  select:
    `event grade max-radius min-polarities region depth magnitude time type input-format column
    output -o format acceptable by ${FURTHER}`,
  measure: `waveforms stations catalog input-format takeoff-from column output -o amplitudes-out
    left-out plots png quiet -q prefer min-onset-probability pick-error onset-high-pass-hz
    ratio-low-hz ratio-high-hz window-lead noise-window p-window s-window vp-vs
    min-signal-to-noise ignore-codes`,
  plot: `event grade max-radius min-polarities region depth magnitude time type input-format column
    figure output -o width dpi title no-caption quiet -q color-by ball-scale overlap profile swath
    azimuth exaggeration overlay station-names no-stations no-coasts by smoothing of`,
  verify: "",
  compare: "output -o within column",
  stations:
    `output -o write-reversals write-corrections write-noise threads quiet -q ${INPUTS} ${SETTINGS}`,
  synth: `events -n format out-dir seed quiet -q picks ratios bad-polarities takeoff-error
    azimuth-error vertical-error ratio-noise station-count network-radius min-depth max-depth
    topography boreholes borehole-depth waveforms`,
  merge: `output -o format acceptable out-dir ${FURTHER}`,
  kernel: "",
};

const words = (text) => text.match(/\S+/g) ?? [];
const read = (path) => Deno.readTextFileSync(`${CHECKOUT}/${path}`);

function assertListed(found, listed, what) {
  const lost = words(listed).filter((name) => !found.includes(name));
  const unlisted = found.filter((name) => !words(listed).includes(name));
  assert.deepEqual({ what, lost, unlisted }, { what, lost: [], unlisted: [] });
}

Deno.test("each entry point exports what is listed, types included", () => {
  assertListed(Object.keys(config.exports), Object.keys(EXPORTS).join(" "), "entry points");
  for (const [entry, path] of Object.entries(config.exports)) {
    const [{ symbols }] = Object.values(JSON.parse(deno("doc", "--quiet", "--json", path)).nodes);
    const exported = symbols.filter(({ declarations }) =>
      declarations[0].declarationKind === "export"
    );
    assertListed(exported.map(({ name }) => name), EXPORTS[entry], entry);
  }
});

Deno.test("each command has the flags that are listed", async () => {
  assertListed(Object.keys(COMMANDS), Object.keys(FLAGS).join(" "), "commands");
  for (const [command, { load }] of Object.entries(COMMANDS)) {
    const flags = Object.values((await load()).COMMAND.flags).flatMap(Object.entries);
    const names = flags.flatMap(([name, { short }]) => short ? [name, `-${short}`] : name);
    assertListed(names, FLAGS[command], command);
  }
});

Deno.test("the settings and formats are those that are listed", () => {
  const names = (formats) => formats.map(({ name }) => name);
  assertListed(Object.keys(DEFAULT_SETTINGS), OPTIONS, "settings");
  const inputs =
    "csv ditingmotion hash1 hash2 hash4 hash5 hypoinverse nonlinloc nordic quakeml seiscomp stp " +
    "hypo71 hypodd-phases nlloc-obs";
  assertListed(names(formatsOf("picks")), inputs, "input formats");
  const outputs = "csv fpfit geojson gmt hash hash-acceptable jsonl nordic quakeml";
  assertListed(names(outputFormats()), outputs, "output formats");
});

Deno.test("there is one version", () => {
  assert.equal(VERSION, config.version);
  assert.ok(read("CITATION.cff").includes(`\nversion: ${VERSION}\n`));
  assert.ok(read("docs/install.md").includes(`hashfm-${VERSION}.tgz`));
  assert.equal(JSON.parse(read("package.json")).version, VERSION);
});
