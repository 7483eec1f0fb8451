// What a merge still needs of the inputs that its shards were solved from.

import { dirname, join } from "node:path";
import { isReadable } from "../files/input.ts";
import { memorySupply, openSource } from "../files/source.ts";
import type { InputFile, RunPlan } from "../formats/registry/format.ts";
import { chooseFormat } from "../formats/registry/choose.ts";
import type { ShardInput } from "./layout.ts";
import type { Shard } from "./read.ts";
import { HashfmError } from "../records/errors.ts";
import type { EventResult } from "../records/result.ts";
import type { TextSource } from "../records/source.ts";
import { contentDigest } from "./fingerprint.ts";
import { PickFiles } from "../inputs/pick_files.ts";
import type { InputReader } from "../inputs/reader.ts";

type Named = Pick<ShardInput, "name" | "isFolder">;

/** HASH's layouts 2 and 5 are told apart by whether their second file starts like this. */
const HEAD_OF_RAYS = ["STN DIST AZ TOA"];

/** How the names of an input's files start. */
function stemOf({ name, isFolder }: Named): string {
  return isFolder ? join(name, "x").slice(0, -1) : name;
}

/** Gives text that starts with the name of a file of `from` the name that it has in `to`. */
function renamer(from: Named[], to: Named[]): (text: string) => string {
  const stems = from.map((input, at) => [stemOf(input), stemOf(to[at])])
    .sort(([a], [b]) => b.length - a.length);
  return (text): string => {
    const [old, now] = stems.find(([stem]) => text.startsWith(stem)) ?? ["", ""];
    return now + text.slice(old.length);
  };
}

/** A shard may have read the same inputs under other names. Its results take those of `first`. */
export function resultRenamer(shard: Shard, first: Shard): (result: EventResult) => void {
  const rename = renamer(shard.heading.inputs, first.heading.inputs);
  return ({ place, rejection }): void => {
    if (place) place.file = rename(place.file);
    if (rejection?.reason === "bad-input") rejection.message = rename(rejection.message);
  };
}

/** Where an input may be now: as it lay from the shard, or as it was named. */
export function likelyPaths({ file }: Shard, { name, path }: ShardInput): string[] {
  return path === undefined ? [] : [join(dirname(file), path), name];
}

async function unchangedPicks(
  reader: InputReader,
  shard: Shard,
  input: ShardInput,
): Promise<InputFile> {
  const present = likelyPaths(shard, input).filter((path) => isReadable(reader.scope, path));
  for (const path of present) {
    const file = { path, format: shard.heading.settings.inputFormat };
    if (await contentDigest(reader, "picks", file) === input.sha256) return file;
  }
  const cause = input.path === undefined
    ? "was a stream; solve the shards from files"
    : present.length > 0
    ? "has changed since the shards were solved"
    : "is not found; merge from the folder that the shards were solved from";
  throw new HashfmError(`This format adds to the pick files, but ${input.name} ${cause}`);
}

/** The pick files again, under the names that the results know them by. */
export async function* pickSourcesOf(
  reader: InputReader,
  shard: Shard,
): AsyncGenerator<TextSource> {
  for (const input of shard.heading.inputs.filter(({ role }) => role === "picks")) {
    const picks = [await unchangedPicks(reader, shard, input)];
    const rename = renamer([{ ...input, name: picks[0].path }], [input]);
    for await (const source of (await PickFiles.open(reader, { picks })).sources()) {
      yield { ...source, name: rename(source.name) };
    }
  }
}

/** The plan of the control file that a shard holds, if any. Paths are as written there. */
export async function planOf(
  reader: InputReader,
  { heading }: Shard,
): Promise<RunPlan | undefined> {
  if (heading.control === undefined) return undefined;
  const { scratch } = reader;
  const roles = heading.inputs.map(({ role }) => role);
  const { name } = heading.inputs[roles.indexOf("control")];
  const source = await openSource(memorySupply(name, heading.control), scratch);
  return chooseFormat("control", source, {}).read(source, {
    scratch,
    // The shard's ending has the warnings.
    warn: () => {},
    headOf: () => Promise.resolve(roles.includes("rays") ? HEAD_OF_RAYS : []),
  });
}
