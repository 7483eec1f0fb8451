import { WatchedScratch } from "../files/scratch.ts";
import type { InputFiles } from "../formats/registry/format.ts";
import { UsageError } from "../records/errors.ts";
import type { EventRecord } from "../records/event.ts";
import type { Network } from "../records/network.ts";
import type { RunInputs } from "../records/run_inputs.ts";
import type { TextSource } from "../records/source.ts";
import { joinedEvents, pickEvents } from "./events.ts";
import { formatOptionsOf } from "./files.ts";
import { readNetwork } from "./network.ts";
import { PickFiles } from "./pick_files.ts";
import type { InputReader } from "./reader.ts";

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
