import { createHash } from "node:crypto";
import { relative } from "node:path";
import { filesUnder, isFolder, sizeOf } from "../files/input.ts";
import { absolutePath } from "../files/scope.ts";
import type { InputFile, InputFiles } from "../formats/registry/format.ts";
import { FILE_ROLES, type Role } from "../inputs/files.ts";
import { PickFiles } from "../inputs/pick_files.ts";
import type { InputReader } from "../inputs/reader.ts";
import type { TextSource } from "../records/source.ts";
import type { ShardInput } from "./layout.ts";

async function digestOf(source: TextSource): Promise<string> {
  const hash = createHash("sha256");
  for await (const bytes of source.bytes()) hash.update(bytes);
  return hash.digest("hex");
}

/** Of a file's unzipped bytes, or of the digests of a folder's files. Names do not count. */
export async function contentDigest(
  reader: InputReader,
  role: string,
  file: InputFile,
): Promise<string> {
  if (!isFolder(reader.scope, file.path)) return digestOf(await reader.open(file.path));
  const hash = createHash("sha256");
  if (role === "picks") {
    const picks = await PickFiles.open(reader, { picks: [file] });
    for await (const source of picks.sources()) hash.update(await digestOf(source));
  } else {
    for (const path of filesUnder(reader.scope, file.path)) {
      hash.update(await digestOf(await reader.open(path)));
    }
  }
  return hash.digest("hex");
}

async function fingerprintOf(
  reader: InputReader,
  role: string,
  file: InputFile,
  folder: string,
): Promise<ShardInput> {
  const { path } = file;
  const sha256 = await contentDigest(reader, role, file);
  const fromFolder = relative(absolutePath(folder), absolutePath(path));
  if (isFolder(reader.scope, path)) {
    return { role, name: path, path: fromFolder, isFolder: true, sha256 };
  }
  const { name } = await reader.open(path);
  const isStream = sizeOf(reader.scope, path) === undefined;
  return { role, name, path: isStream ? undefined : fromFolder, sha256 };
}

/** Every input of a run, with its path from `folder`. `reader` must keep its streams. */
export async function fingerprints(
  reader: InputReader,
  files: InputFiles,
  folder: string,
): Promise<ShardInput[]> {
  const inputs: ShardInput[] = [];
  if (reader.controlPath !== undefined) {
    inputs.push(await fingerprintOf(reader, "control", { path: reader.controlPath }, folder));
  }
  for (const role of Object.keys(FILE_ROLES) as Role[]) {
    for (const file of [files[role] ?? []].flat() as InputFile[]) {
      inputs.push(
        await reader.at(file, (path) => fingerprintOf(reader, role, { ...file, path }, folder)),
      );
    }
  }
  return inputs;
}
