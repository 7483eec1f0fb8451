// A measuring run: opens the files, measures each event in turn, and warns.

import { requireScope, type Scope } from "../files/scope.ts";
import type { FormatOptions } from "../formats/registry/format.ts";
import { joinedEvents } from "../inputs/events.ts";
import { type CatalogFiles, formatOptionsOf, inputFilesOf } from "../inputs/files.ts";
import { type Inputs, openInputs, readNetwork } from "../inputs/inputs.ts";
import { InputReader } from "../inputs/reader.ts";
import { counted } from "../records/counts.ts";
import { InputError, UsageError } from "../records/errors.ts";
import type { EventRecord } from "../records/event.ts";
import { type MeasureSettings, resolveMeasureSettings } from "../records/measure_settings.ts";
import type { MeasuredEvent } from "../records/measurement.ts";
import { type Warn, WarningLog, type WarningOptions } from "../records/warnings.ts";
import { Agreement } from "./agreement.ts";
import { type Archive, isWaveformFile, openArchive } from "./archive.ts";
import { eventsOfHeaders } from "./headers.ts";
import { Measurer } from "./measurer.ts";

/** The files to measure from. */
export interface MeasureFiles extends FormatOptions {
  /** Files or folders of miniSEED and SAC. Their names do not matter. */
  waveforms?: string | readonly string[];
  /** Files or folders of picks with arrival times. Without any, SAC headers give the picks. */
  picks?: string | readonly string[];
  /** Station files. They give the positions, and show which verticals point down. */
  stations?: string | readonly string[];
  /** Hypocentres and origin times, for picks that come without them. */
  catalog?: string;
  /** The format of the picks, where it is not to be detected. */
  inputFormat?: string;
}

/** What `measureEvents` takes. */
export interface MeasureOptions extends Partial<MeasureSettings>, WarningOptions {
  /** From `createScope`. */
  scope: Scope;
  /** Whether S/P ratios are measured too. Default true. */
  ratios?: boolean;
  /** Stops the run. */
  signal?: AbortSignal;
}

const FAULTS_NAMED = 10;

function warnOfFiles({ faults, zipped }: Archive, warn: Warn): void {
  for (const { place, problem } of faults.slice(0, FAULTS_NAMED)) {
    warn("damaged-waveform", `${problem}. Other data are still used`, place);
  }
  if (faults.length > FAULTS_NAMED) {
    warn("damaged-waveform", `${counted(faults.length - FAULTS_NAMED, "more file")} had damage`);
  }
  if (zipped.length === 0) return;
  const message = `Skipped ${counted(zipped.length, "gzip file")}; unpack any that have traces`;
  warn("skipped-file", message, undefined, zipped[0]);
}

/** With no file of picks, the headers are the input. */
async function inputsOf(
  reader: InputReader,
  files: CatalogFiles,
  archive: Archive,
): Promise<Pick<Inputs, "network"> & { events: AsyncIterable<EventRecord> }> {
  const inputFiles = inputFilesOf(files);
  if (inputFiles.picks.length > 0) return await openInputs(reader, inputFiles);
  reader.formatOptions = formatOptionsOf(files);
  const events = eventsOfHeaders(archive.channels);
  if (events.length === 0) {
    throw new UsageError(
      "No file of picks is named, and no SAC header has a P time (a). Name a file of picks",
    );
  }
  const named = { ...inputFiles, picks: [{ path: "the SAC headers" }] };
  const network = reader.network = await readNetwork(reader, inputFiles);
  return { network, events: joinedEvents(reader, ReadableStream.from(events), named) };
}

export async function* measuredEvents(
  files: MeasureFiles,
  options: MeasureOptions,
): AsyncGenerator<MeasuredEvent> {
  requireScope(options?.scope);
  const { scope, signal, onWarning, ratios = true, ...chosen } = options;
  const settings = resolveMeasureSettings(chosen);
  const { warn } = new WarningLog({ onWarning });
  // A station list's advice to reverse a channel is not for us, who turn its traces.
  const warnOfInput: Warn = (code, ...rest) => code === "inverted-channel" || warn(code, ...rest);
  using reader = new InputReader(scope, warnOfInput, signal);
  reader.withArrivals = true;

  // After `--waveforms *.sac`, a shell leaves all files but the first among the picks.
  const { waveforms = [], picks: named = [], ...others } = files ?? {};
  const [traceFiles, picks] = [[waveforms].flat(), [] as string[]];
  for (const path of [named].flat()) (isWaveformFile(reader, path) ? traceFiles : picks).push(path);
  if (traceFiles.length === 0) {
    throw new UsageError("Name the files or folders of seismograms with `waveforms: PATH`");
  }
  const archive = await openArchive(reader, traceFiles);
  warnOfFiles(archive, warn);
  const { network: { stations }, events } = await inputsOf(reader, { ...others, picks }, archive);

  const measurer = new Measurer({ channels: archive.channels, stations }, settings, ratios, warn);
  const agreement = new Agreement();
  const damage = new Set(archive.faults.map(({ message }) => message));
  let [pickCount, timeCount] = [0, 0];
  for await (const record of events) {
    const event = measurer.measure(record);
    agreement.add(event);
    for (const { pTimeMs, onset, ratio } of event.polarities) {
      pickCount++;
      if (pTimeMs !== undefined) timeCount++;
      for (const { reason, detail = "" } of [onset.declined ?? [], ratio?.declined ?? []].flat()) {
        if (reason !== "damaged" || damage.has(detail) || damage.size >= FAULTS_NAMED) continue;
        damage.add(detail);
        warn("damaged-waveform", `${detail}. Other data are still used`);
      }
    }
    yield event;
    await reader.pause();
  }
  if (pickCount > 0 && timeCount === 0) {
    throw new InputError(
      { file: picks[0] },
      "no pick has a P time. A table needs p_time, or phase with phase_time",
    );
  }
  const lengthened = Array.from(measurer.instruments.lengthened, (pair) => pair.join(" as "));
  if (lengthened.length > 0) {
    warn(
      "assumed-value",
      `Station codes of four letters are matched with the traces' codes of five: ${
        lengthened.join(", ")
      }. If these are other stations, remove their picks`,
    );
  }
  agreement.warn(warn);
}
