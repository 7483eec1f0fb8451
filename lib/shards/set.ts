// Whether shards are all those of one run.

import { describeShard, type ShardInput } from "./layout.ts";
import { type Shard, validateShard } from "./read.ts";
import { HashfmError, InputError } from "../records/errors.ts";
import type { InputReader } from "../inputs/reader.ts";

const PROBLEMS_SHOWN = 20;

function isTable(value: unknown): boolean {
  return typeof value === "object" && !Array.isArray(value);
}

function settingDifference(one: Shard, other: Shard): string | undefined {
  const [ours, theirs] = [one, other].map(({ heading }) =>
    new Map(
      Object.entries(heading.settings).map((
        [name, value],
      ) => [name, isTable(value) ? JSON.stringify(value) : String(value)]),
    )
  );
  const name = [...ours.keys(), ...theirs.keys()].find((key) => ours.get(key) !== theirs.get(key));
  const shown = (settings: typeof ours): string => settings.get(name!) || "not set";
  return name && `its settings differ: ${name} is ${shown(ours)} here and ${shown(theirs)} there`;
}

function inputDifference(one: Shard, other: Shard): string | undefined {
  const [ours, theirs] = [one.heading.inputs, other.heading.inputs];
  for (const role of new Set([...ours, ...theirs].map(({ role }) => role))) {
    const [here, there] = [ours, theirs].map((all) => all.filter((input) => input.role === role));
    const digests = (inputs: ShardInput[]): string => inputs.map(({ sha256 }) => sha256).join();
    if (digests(here) === digests(there)) continue;
    const names = (inputs: ShardInput[]): string =>
      inputs.map(({ name }) => name).join(", ") || "none";
    const changed = here.filter(({ sha256 }, at) => sha256 !== there[at]?.sha256);
    return names(here) === names(there)
      ? `its inputs differ: ${names(changed)} changed between them`
      : `its inputs differ: ${role} from ${names(here)} here and ${names(there)} there`;
  }
}

function difference(one: Shard, other: Shard): string | undefined {
  const [ours, theirs] = [one.heading, other.heading];
  if (ours.hashfm !== theirs.hashfm) {
    return `it was solved by hashfm ${ours.hashfm}, and that by ${theirs.hashfm}`;
  }
  if (ours.shard.count !== theirs.shard.count) {
    return `it is ${describeShard(ours.shard)}, and that ${describeShard(theirs.shard)}`;
  }
  const [here, there] = [one.ending.events, other.ending.events];
  const counts = `its inputs differ: they contained ${here} events here and ${there} there`;
  return inputDifference(one, other) ?? settingDifference(one, other) ??
    (here === there ? undefined : counts);
}

/** One of the run that most shards are of, so that the odd ones are blamed. */
function mostTypical(shards: Shard[]): Shard {
  const runs = Map.groupBy(shards, ({ heading: { hashfm, shard, settings, inputs }, ending }) => {
    const digests = inputs.map(({ sha256 }) => sha256);
    return JSON.stringify([hashfm, shard.count, settings, digests, ending.events]);
  });
  return runs.values().reduce((most, run) => run.length > most.length ? run : most)[0];
}

/** As `sbatch --array` takes them: 2,5-7. */
function asRanges(numbers: number[]): string {
  return numbers.map((number, at) => {
    const continues = numbers[at - 1] === number - 1;
    if (!continues) return `${at > 0 ? "," : ""}${number}`;
    return numbers[at + 1] === number + 1 ? "" : `-${number}`;
  }).join("");
}

/** Those of one run by their numbers, with gaps where one is missing. */
function sorted(shards: Shard[], problems: string[]): (Shard | undefined)[] {
  if (shards.length === 0) return [];
  const typical = mostTypical(shards);
  const places = Array.from<Shard | undefined>({ length: typical.heading.shard.count });
  for (const shard of shards) {
    const place = shard.heading.shard;
    const twin = places[place.number - 1];
    const differs = difference(shard, typical);
    if (differs) problems.push(`${shard.file}: not of the run of ${typical.file}; ${differs}`);
    else if (twin) {
      problems.push(`${shard.file}: ${describeShard(place)} is repeated; ${twin.file} is it too`);
    } else places[place.number - 1] = shard;
  }
  return places;
}

/** The shards in order. All that is wrong is said at once, so that one round of reruns fixes it. */
export async function wholeRun(reader: InputReader, paths: readonly string[]): Promise<Shard[]> {
  const shards: Shard[] = [];
  const problems: string[] = [];
  for (const path of paths) {
    try {
      shards.push({ ...await validateShard(await reader.open(path)), file: path });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
    }
  }
  const places = sorted(shards, problems);
  const missing = places.flatMap((shard, at) => shard ? [] : at + 1);
  if (problems.length + missing.length === 0) return places as Shard[];
  const unshown = problems.splice(PROBLEMS_SHOWN).length;
  if (unshown > 0) problems.push(`and ${unshown} more such files`);
  if (missing.length > 0) {
    const which = `${asRanges(missing)} of ${places.length}`;
    problems.push(missing.length > 1 ? `shards ${which} are missing` : `shard ${which} is missing`);
  }
  throw new HashfmError(["Cannot merge the shards:", ...problems].join("\n  "));
}
