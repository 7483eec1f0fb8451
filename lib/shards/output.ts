import { dirname } from "node:path";
import { STANDARD_STREAM } from "../files/input.ts";
import type { InputFiles, OutputFile, OutputFormat } from "../formats/registry/format.ts";
import { formatOptionsOf } from "../inputs/files.ts";
import type { InputReader } from "../inputs/reader.ts";
import type { CatalogRun } from "../run/run.ts";
import { VERSION } from "../version.ts";
import { fingerprints } from "./fingerprint.ts";
import type { ShardEnding, ShardPlace } from "./layout.ts";
import { shardWriter } from "./write.ts";

async function controlText(reader: InputReader): Promise<string | undefined> {
  if (reader.controlPath === undefined) return undefined;
  return (await Array.fromAsync((await reader.open(reader.controlPath)).text())).join("");
}

/** One shard of a run: which events it solves, and the output that holds them. */
export function shardShare(
  shard: ShardPlace,
  reader: InputReader,
  files: InputFiles,
  run: CatalogRun,
) {
  let events = 0;
  const ending = (): ShardEnding => {
    const { warnings, warningRecords, summary: { unmatchedRows, relocation } } = run;
    return { events, warnings, warningRecords, unmatchedRows, relocation };
  };
  return {
    /** Events are dealt out in turn, so that no shard need count them, and all take about as long. */
    holds(index: number): boolean {
      events = index + 1;
      return index % shard.count === shard.number - 1;
    },
    /** A control file's shard is named after its first output, which `named` then is. */
    async output(named: string = STANDARD_STREAM, isBeside = false): Promise<OutputFile> {
      const path = isBeside ? `${named}.shard-${shard.number}-of-${shard.count}.gz` : named;
      const inputs = await fingerprints(reader, files, dirname(path));
      const control = await controlText(reader);
      const create: OutputFormat["create"] = ({ settings: solvedWith, withRatios }) => {
        const settings = {
          ...solvedWith,
          inputFormat: files.picks[0].format,
          ...formatOptionsOf(files),
        };
        const heading = { hashfm: VERSION, shard, settings, inputs, control, withRatios };
        return Promise.resolve(shardWriter(heading, ending, path.toLowerCase().endsWith(".gz")));
      };
      return { path, format: { name: "shard", extensions: [], create } };
    },
  };
}
