/**
 * Earthquake focal mechanisms from P first motions and S/P amplitude ratios, by the HASH method of
 * Hardebeck & Shearer (2002, 2003).
 *
 * Angles are in degrees. Strike, dip and rake follow Aki & Richards. Azimuths count clockwise from
 * north, and take-off angles from straight up.
 *
 * @module
 */

// HASH's three steps, and one event in one call.
export { acceptableSet, misfit, preferredMechanisms, solveEvent } from "./lib/api/one_event.ts";
export type { SolveOptions } from "./lib/api/options.ts";
export type { EventInput, PickArrays } from "./lib/api/event_input.ts";

// Catalogues.
export {
  type CatalogOptions,
  createRun,
  type FileOptions,
  type RunSource,
  solveCatalog,
  solveControlFile,
  solveFiles,
} from "./lib/api/runs.ts";
export type { FormatOptions } from "./lib/formats/registry/format.ts";
export type { CatalogFiles } from "./lib/inputs/files.ts";
export type { CatalogRun, RunOptions } from "./lib/run/run.ts";
export type { Progress } from "./lib/run/progress.ts";
export type { RunInputs } from "./lib/records/run_inputs.ts";
export type { ShardPlace } from "./lib/shards/layout.ts";

// Measuring on seismograms.
export {
  measureEvents,
  type MeasureFiles,
  type MeasureOptions,
  type MeasureWriteOptions,
  writeMeasurements,
} from "./lib/api/measure.ts";
export type { MeasureSettings } from "./lib/records/measure_settings.ts";
export type {
  DeclineReason,
  MeasuredEvent,
  MeasuredPick,
  MeasureSummary,
  Reading,
} from "./lib/records/measurement.ts";
export type { Trace } from "./lib/records/waveform.ts";

// Checking a network.
export {
  type CheckOptions,
  type CheckOutputs,
  checkStations,
  type ListOptions,
  writeCorrections,
  writeNoise,
  writeReversals,
} from "./lib/api/stations.ts";
export type { NetworkCheck, SensorCheck, Verdict } from "./lib/network/findings.ts";
export { describeNoise } from "./lib/network/describe_noise.ts";
export type { ClassWeight, NoiseLevels, NoiseModel, SensorNoise } from "./lib/records/noise.ts";

// Files and rows.
export { createScope, type Scope, type ScopePaths } from "./lib/files/scope.ts";
export {
  type ControlFile,
  readControlFile,
  readCorrections,
  readEvents,
  readMechanisms,
  readNoise,
  type ReadOptions,
  readReversals,
  readStations,
  readVelocityModel,
} from "./lib/api/readers.ts";
export {
  type OutputOptions,
  type WriteOptions,
  writeOutputs,
  writeResults,
} from "./lib/api/write_results.ts";
export type { Outputs } from "./lib/outputs/plan.ts";
export {
  correctionsFromRows,
  eventsFromRows,
  reversalsFromRows,
  type Row,
  type RowOptions,
  stationsFromRows,
} from "./lib/formats/csv/rows.ts";

// Choosing among results.
export { type SelectOptions, selectResults } from "./lib/api/select.ts";
export type { Conditions } from "./lib/records/conditions.ts";
export type { Selection, SelectionSummary } from "./lib/inputs/selection.ts";

// Comparing catalogues, and invented ones.
export { compareCatalogs, type CompareOptions } from "./lib/api/compare.ts";
export type { Comparison } from "./lib/compare/comparison.ts";
export { writeExample } from "./lib/api/examples.ts";
export { type ExampleCheck, verifyExamples } from "./lib/api/verify.ts";
export {
  type SyntheticCatalog,
  type SyntheticOptions,
  writeSyntheticCatalog,
} from "./lib/api/synthetic.ts";
export type { SyntheticSettings } from "./lib/records/synthetic_options.ts";

// Geometry.
export { auxiliaryPlane, kaganAngle, principalAxes } from "./lib/api/geometry.ts";
export type { Axis, PrincipalAxes } from "./lib/mechanism/axes.ts";
export type { Plane } from "./lib/mechanism/planes.ts";
export { mechanismsOf } from "./lib/search/grid.ts";

// What goes in, what comes out, and what can go wrong.
export type {
  ArrivalTime,
  CompositeMember,
  EventHeader,
  EventRecord,
  MechanismRecord,
  Origin,
  PickRay,
  PolarityPick,
  RatioPick,
  SensorCodes,
  Site,
} from "./lib/records/event.ts";
export type {
  Correction,
  Network,
  Period,
  Reversal,
  Station,
  VelocityModel,
  VelocityPoint,
} from "./lib/records/network.ts";
export type { IgnorableCode, MethodName, Settings } from "./lib/records/settings.ts";
export type {
  OmissionReason,
  OmittedPick,
  Rejection,
  RejectionReason,
} from "./lib/records/reasons.ts";
export type {
  AcceptableSet,
  Datum,
  EventResult,
  Grade,
  Misfit,
  Observation,
  PolarityObservation,
  PreferredMechanism,
  RatioObservation,
  Solution,
} from "./lib/records/result.ts";
export type { SavedResult, SavedSolution } from "./lib/records/saved_result.ts";
export type { AppliedEdit, PickEdit } from "./lib/records/edits.ts";
export type { DatumSummary } from "./lib/records/summary.ts";
export type { Warning, WarningCode, WarningOptions } from "./lib/records/warnings.ts";
export type { RunSummary, UnmatchedRows } from "./lib/records/summary.ts";
export {
  AccessError,
  HashfmError,
  InputError,
  type Place,
  UsageError,
} from "./lib/records/errors.ts";
export { VERSION } from "./lib/version.ts";
