import { filesUnder, isFolder } from "../files/input.ts";
import { WatchedScratch } from "../files/scratch.ts";
import { detectFormat } from "../formats/registry/choose.ts";
import type { InputFile, InputFiles } from "../formats/registry/format.ts";
import { counted } from "../records/counts.ts";
import { InputError, UsageError } from "../records/errors.ts";
import type { EventRecord } from "../records/event.ts";
import type { Network, Station } from "../records/network.ts";
import type { RunInputs } from "../records/run_inputs.ts";
import type { TextSource } from "../records/source.ts";
import { joinedEvents, pickEvents } from "./events.ts";
import { formatOptionsOf } from "./files.ts";
import { PickFiles } from "./pick_files.ts";
import type { InputReader } from "./reader.ts";

/** The stations of a file, or of all station files in a folder and below it. */
export async function readStationFiles(reader: InputReader, file: InputFile): Promise<Station[]> {
  const folder = await reader.at(file, (path) => isFolder(reader.scope, path) && path);
  if (!folder) return reader.read("stations", file);
  const lists: Station[][] = [];
  const skipped: string[] = [];
  for (const path of filesUnder(reader.scope, folder)) {
    const source = await reader.open(path);
    if (detectFormat("stations", source)) lists.push(await reader.parse("stations", source, file));
    else skipped.push(path);
  }
  if (lists.length === 0) {
    throw new InputError(
      { file: folder },
      "no file in this folder holds stations in a known format",
    );
  }
  if (skipped.length > 0) {
    reader.warn(
      "skipped-file",
      `skipped ${counted(skipped.length, "file")} with no stations in a known format, ` +
        `such as ${skipped[0]}; name such a file by itself to see what is wrong with it`,
      { file: folder },
    );
  }
  return lists.flat();
}

export async function readNetwork(reader: InputReader, files: InputFiles): Promise<Network> {
  const network: Network = {};
  for (const file of files.stations ?? []) {
    network.stations = (network.stations ?? []).concat(await readStationFiles(reader, file));
  }
  for (const file of files.models ?? []) {
    network.models = [...network.models ?? [], await reader.read("model", file)];
  }
  if (files.reversals) network.reversals = await reader.read("reversals", files.reversals);
  if (files.corrections) network.corrections = await reader.read("corrections", files.corrections);
  if (files.noise) network.noise = await reader.read("noise", files.noise);
  if (files.edits) network.edits = await reader.read("edits", files.edits);
  return network;
}

/** What a run solves. */
export interface Inputs {
  network: Network;
  events: AsyncIterable<EventRecord>;
  /** The same events once more, for a run that learns from them before it solves. */
  eventsAgain(): Promise<AsyncIterable<EventRecord>>;
  /** The share of the events that has been read, where it can be told. */
  share(): number | undefined;
  /** The pick files again, where the events came from files and in their order. */
  pickSources?(): AsyncIterable<TextSource>;
  /** Those files, for opening once the run has ended. */
  pickFiles?: RunInputs["pickFiles"];
}

/** Reads the lists at once; those `given` replace them. Events are read as they are asked for. */
export async function openInputs(
  reader: InputReader,
  files: InputFiles,
  given: Network = {},
): Promise<Inputs> {
  if (files.picks.length === 0) throw new UsageError("No file of picks is named");
  reader.formatOptions = formatOptionsOf(files);
  const isRearranged = files.stacked || files.rays;
  const rearranged = new WatchedScratch(reader.scratch);
  const picks = await PickFiles.open(reader, files);
  for (const file of [...files.amplitudes ?? [], files.catalog, files.rays]) {
    if (file) reader.protect(reader.locate(file.path).path);
  }
  const network = { ...await readNetwork(reader, files), ...given };
  reader.network = network;
  return {
    network,
    events: joinedEvents(reader, pickEvents(reader, picks, files, rearranged), files),
    async eventsAgain(): Promise<AsyncIterable<EventRecord>> {
      reader.keepsStreams = true;
      const again = await PickFiles.open(reader, files);
      return joinedEvents(reader, pickEvents(reader, again, files, reader.scratch), files);
    },
    share: () => isRearranged ? rearranged.shareRead : picks.share,
    pickSources: isRearranged ? undefined : () => picks.sources(),
    pickFiles: isRearranged || picks.files.some(({ sizeBytes }) => sizeBytes === undefined)
      ? undefined
      : files.picks.map(({ path, format, prefer }) => (
        { path: reader.locate(path).path, format, prefer }
      )),
  };
}
