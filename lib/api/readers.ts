import { requireScope, type Scope } from "../files/scope.ts";
import type { Contents, FormatOptions, InputKind } from "../formats/registry/format.ts";
import { readPlan } from "../inputs/control.ts";
import { type CatalogFiles, formatOptionsOf, inputFilesOf } from "../inputs/files.ts";
import { openInputs, readStationFiles } from "../inputs/inputs.ts";
import { InputReader } from "../inputs/reader.ts";
import type { EventRecord, MechanismRecord } from "../records/event.ts";
import type { Correction, Network, Reversal, Station, VelocityModel } from "../records/network.ts";
import type { NoiseModel } from "../records/noise.ts";
import { runInputs } from "../records/run_inputs.ts";
import { mechanismsIn } from "../records/saved_result.ts";
import { resolveSettings, type Settings } from "../records/settings.ts";
import { WarningLog, type WarningOptions } from "../records/warnings.ts";

/** What every reader takes. */
export interface ReadOptions extends FormatOptions, WarningOptions {
  /** From {@link createScope}. */
  scope: Scope;
  /** The format's name. By default it is detected. */
  format?: string;
}

/** All that a control file describes, read into memory. */
export interface ControlFile {
  /** The file's, over the defaults. */
  settings: Settings;
  /** Stations, models, reversals and corrections. */
  network: Network;
  /** With their amplitudes, hypocentres and rays joined. */
  events: EventRecord[];
}

function readerOf(options: ReadOptions): InputReader {
  requireScope(options?.scope);
  const reader = new InputReader(options.scope, new WarningLog(options).warn);
  reader.formatOptions = formatOptionsOf(options);
  return reader;
}

async function readWhole<Kind extends InputKind>(
  kind: Kind,
  path: string,
  options: ReadOptions,
): Promise<Contents[Kind]> {
  using reader = readerOf(options);
  return await reader.read(kind, { path, format: options?.format });
}

/** The stations of a file in any known format, or of a folder of such files. */
export async function readStations(path: string, options: ReadOptions): Promise<Station[]> {
  using reader = readerOf(options);
  return await readStationFiles(reader, { path, format: options.format });
}

/** A list of reversed stations: HASH's or CSV. */
export function readReversals(path: string, options: ReadOptions): Promise<Reversal[]> {
  return readWhole("reversals", path, options);
}

/** A list of S/P station corrections: HASH's or CSV. */
export function readCorrections(path: string, options: ReadOptions): Promise<Correction[]> {
  return readWhole("corrections", path, options);
}

/** A noise file, as `hashfm stations --write-noise` writes it. */
export function readNoise(path: string, options: ReadOptions): Promise<NoiseModel> {
  return readWhole("noise", path, options);
}

/** A velocity model: depths and velocities, or that of a `STATION0.HYP`. */
export function readVelocityModel(path: string, options: ReadOptions): Promise<VelocityModel> {
  return readWhole("model", path, options);
}

/** The mechanisms in a catalogue of any known format, with all that it says of each. */
export async function* readMechanisms(
  path: string,
  options: ReadOptions,
): AsyncGenerator<MechanismRecord> {
  using reader = readerOf(options);
  yield* mechanismsIn(await reader.read("mechanisms", { path, format: options?.format }));
}

/**
 * The events in a file or folder of picks. Given several files, it joins amplitudes, hypocentres
 * and rays to the picks. An event that cannot be read comes with its `fault`.
 */
export async function* readEvents(
  files: string | Omit<CatalogFiles, keyof Network>,
  options: ReadOptions,
): AsyncGenerator<EventRecord> {
  using reader = readerOf(options);
  const named = typeof files === "string" ? { picks: files } : files;
  const { events, pickFiles } = await openInputs(
    reader,
    inputFilesOf({ inputFormat: options.format, ...reader.formatOptions, ...named }),
  );
  const value = runInputs(reader.scope, { paths: reader.paths, pickFiles });
  for await (const event of events) {
    if (event.place) Object.defineProperty(event.place, "inputs", { value });
    yield event;
  }
}

/**
 * Reads a HASH or SKHASH control file and all that it names, to be solved step by step.
 *
 * ```ts ignore
 * const { settings, network, events } = await readControlFile("example2.inp", { scope });
 * solveEvent(events[0], { ...settings, ...network, trials: 100 });
 * ```
 */
export async function readControlFile(
  path: string,
  options: Omit<ReadOptions, "format">,
): Promise<ControlFile> {
  using reader = readerOf(options);
  const plan = await readPlan(reader, path);
  const { network, events } = await openInputs(reader, { ...plan.inputs, ...reader.formatOptions });
  return {
    settings: resolveSettings(plan.settings),
    network,
    events: await Array.fromAsync(events),
  };
}
