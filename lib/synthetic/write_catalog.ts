import { join } from "node:path";
import { isReadable } from "../files/input.ts";
import { Output, stackUntil } from "../files/output.ts";
import { requireScope, type Scope } from "../files/scope.ts";
import { nextTurn } from "../files/turns.ts";
import { ARRIVALS_TABLE } from "../formats/csv/write_measurements.ts";
import { AccessError, UsageError } from "../records/errors.ts";
import {
  resolveSynthetic,
  syntheticFormat,
  type SyntheticSettings,
} from "../records/synthetic_options.ts";
import {
  CATALOG_LAYOUTS,
  type EventFile,
  networkFiles,
  TRUTH_HEADER,
  truthRow,
} from "./catalog_files.ts";
import { type PickOptions, Synthesizer } from "./earthquakes.ts";
import { type Region, syntheticRegion } from "./region.ts";
import { recorded } from "./seismograms.ts";

const TRUTH = "truth.csv";
const RECORDINGS = { picks: "arrivals.csv", waveforms: "waveforms" };
/** Added between events with seismograms, so that their traces never overlap. */
const PAUSE_MS = 240_000;
const TURN_MS = 100;

/** What `writeSyntheticCatalog` takes. */
export interface SyntheticOptions extends Partial<SyntheticSettings> {
  /** From `createScope`. It must allow writing in the folder. */
  scope: Scope;
  /** Of the picks: `csv` (the default), `hash1`, `hash2`, `hypoinverse`, `nordic` or `quakeml`. */
  format?: string;
  /** Stops the writing, and discards all of it but the seismograms that are finished. */
  signal?: AbortSignal;
  /** Called about ten times a second, with the events written and their share of all. */
  onProgress?(progress: { events: number; share: number; seconds: number }): void;
}

/** A synthetic catalogue that has been written. */
export interface SyntheticCatalog {
  /** What `solveFiles` needs. It has stations and models only where rays must be traced. */
  files: {
    picks: string;
    catalog?: string;
    amplitudes?: string;
    stations?: string;
    models?: string[];
  };
  /** The setting to solve it with: 0 with topography or boreholes, and absent otherwise. */
  datum?: number;
  /** What `measureEvents` needs, where `waveforms` was set. */
  recordings?: { picks: string; waveforms: string };
  /** The path of the true mechanisms. */
  truth: string;
  /** The paths of all that was written. */
  written: string[];
}

function regionOf(settings: SyntheticSettings): Region {
  const { seed, topographyM, boreholeShare, boreholeDepthM } = settings;
  return syntheticRegion({
    seed,
    stations: Math.max(settings.stationCount, settings.picks, settings.ratios),
    radiusKm: settings.networkRadiusKm,
    depthsKm: [settings.minDepthKm, settings.maxDepthKm],
    topographyM,
    boreholeShare,
    boreholeDepthM,
  });
}

function pickOptionsOf(settings: SyntheticSettings): Partial<PickOptions> {
  return {
    picks: settings.picks,
    ratios: settings.ratios,
    wrongShare: settings.badPolarityShare,
    takeoffNoise: settings.takeoffError,
    azimuthNoise: settings.azimuthError,
    depthNoiseKm: settings.verticalErrorKm,
    ratioNoise: settings.ratioNoise,
  };
}

/** Real catalogues go by these names too, so none is ever replaced. */
function newOutput(scope: Scope, path: string): Output {
  if (!isReadable(scope, path)) return new Output(scope, path, true);
  throw new AccessError(`Cannot write ${path}: it exists; remove it, or choose another folder`);
}

export async function writeCatalog(
  folder: string,
  options: SyntheticOptions,
): Promise<SyntheticCatalog> {
  if (typeof folder !== "string") throw new UsageError(`Found ${folder}; expected a path, as text`);
  requireScope(options?.scope);
  const { scope, format = "csv", signal, onProgress, ...chosen } = options;
  const settings = resolveSynthetic(chosen);
  const layout = CATALOG_LAYOUTS[syntheticFormat(format)];
  const region = regionOf(settings);
  const synthesizer = new Synthesizer(region, settings.seed);
  const pickOptions = pickOptionsOf(settings);
  const amplitudes = settings.ratios > 0 ? layout.amplitudes : undefined;

  using stack = stackUntil(signal);
  const outputs = new Map<string, Output>();
  const pathOf = (name: string): string => join(folder, name);
  const open = (name: string, start = ""): Output => {
    const output = stack.use(newOutput(scope, pathOf(name)));
    outputs.set(pathOf(name), output);
    output.write(start);
    return output;
  };
  const eventFiles = [layout.picks, layout.catalog, amplitudes]
    .filter((file): file is EventFile => file !== undefined)
    .map(({ name, writer }) => ({ writer, output: open(name, writer.start) }));
  const truth = open(TRUTH, TRUTH_HEADER);
  const arrivals = settings.waveforms ? open(RECORDINGS.picks, ARRIVALS_TABLE.start) : undefined;
  for (const [name, text] of networkFiles(region, layout)) open(name, text);

  const start = performance.now();
  let turn = start;
  for (let events = 0; events < settings.events; events++) {
    const earthquake = synthesizer.earthquake(events);
    if (arrivals) {
      earthquake.time = new Date(Date.parse(earthquake.time) + events * PAUSE_MS).toISOString();
    }
    const event = synthesizer.picked(earthquake, pickOptions);
    for (const { writer, output } of eventFiles) output.write(writer.event(event));
    truth.write(truthRow(earthquake));
    if (arrivals) {
      const exact = synthesizer.picked(earthquake, {
        ...pickOptions,
        takeoffNoise: 0,
        azimuthNoise: 0,
      });
      const { timed, miniseed } = recorded(earthquake, event, exact.polarities, settings.seed);
      arrivals.write(ARRIVALS_TABLE.event(timed));
      // There may be more events than files can be open, so each is finished at once.
      using file = newOutput(scope, join(folder, RECORDINGS.waveforms, `${event.id}.mseed`));
      for (const bytes of miniseed) file.write(bytes);
      file.commit();
    }
    if (performance.now() - turn < TURN_MS) continue;
    turn = performance.now();
    onProgress?.({ events, share: events / settings.events, seconds: (turn - start) / 1000 });
    await nextTurn();
    signal?.throwIfAborted();
  }
  for (const { writer, output } of eventFiles) output.write(writer.end ?? "");
  for (const output of outputs.values()) output.flush();
  for (const output of outputs.values()) output.commit();
  return {
    files: {
      picks: pathOf(layout.picks.name),
      ...layout.catalog && { catalog: pathOf(layout.catalog.name) },
      ...amplitudes && { amplitudes: pathOf(amplitudes.name) },
      ...(region.hasHeights || !layout.hasAngles) && {
        stations: pathOf(layout.stations.name),
        models: region.models.map(({ name }) => pathOf(name!)),
      },
    },
    ...region.hasHeights && { datum: 0 },
    ...arrivals && {
      recordings: { picks: pathOf(RECORDINGS.picks), waveforms: pathOf(RECORDINGS.waveforms) },
    },
    truth: pathOf(TRUTH),
    written: [...outputs.keys(), ...arrivals ? [pathOf(RECORDINGS.waveforms)] : []],
  };
}
