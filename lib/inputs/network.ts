import { filesUnder, isFolder } from "../files/input.ts";
import type { InputFile, InputFiles } from "../formats/registry/format.ts";
import { detectFormat } from "../formats/registry/choose.ts";
import { counted } from "../records/counts.ts";
import { InputError } from "../records/errors.ts";
import type { Network, Station } from "../records/network.ts";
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
