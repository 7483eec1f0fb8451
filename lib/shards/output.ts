import { dirname } from "node:path";
import { STANDARD_STREAM } from "../files/input.ts";
import type { OutputFile, RunPlan } from "../formats/registry/format.ts";
import { formatOptionsOf } from "../inputs/files.ts";
import type { InputReader } from "../inputs/reader.ts";
import { VERSION } from "../version.ts";
import { fingerprints } from "./fingerprint.ts";
import type { ShardPlace } from "./layout.ts";
import { shardWriter } from "./write.ts";
import type { CatalogRun } from "../run/run.ts";

async function controlText(reader: InputReader): Promise<string | undefined> {
  if (reader.controlPath === undefined) return undefined;
  return (await Array.fromAsync((await reader.open(reader.controlPath)).text())).join("");
}

/** One shard of a run: which events it solves, and the output that holds them. */
export class ShardShare {
  readonly #place: ShardPlace;
  readonly #reader: InputReader;
  readonly #plan: RunPlan;
  readonly #run: CatalogRun;
  #events = 0;

  constructor(place: ShardPlace, reader: InputReader, plan: RunPlan, run: CatalogRun) {
    this.#place = place;
    this.#reader = reader;
    this.#plan = plan;
    this.#run = run;
  }

  /** Events are dealt out in turn, so that no shard need count them, and all take about as long. */
  holds(index: number): boolean {
    this.#events = index + 1;
    return index % this.#place.count === this.#place.number - 1;
  }

  /** A control file's shard is named after its first output, which `named` then is. */
  async output(named: string = STANDARD_STREAM, isBeside = false): Promise<OutputFile> {
    const shard = this.#place;
    const { warnings, warningRecords, summary } = this.#run;
    const path = isBeside ? `${named}.shard-${shard.number}-of-${shard.count}.gz` : named;
    const files = this.#plan.inputs;
    const inputs = await fingerprints(this.#reader, files, dirname(path));
    const control = await controlText(this.#reader);
    const howRead = { inputFormat: files.picks[0].format, ...formatOptionsOf(files) };
    return {
      path,
      format: {
        name: "shard",
        extensions: [],
        create: ({ settings, withRatios }) =>
          Promise.resolve(shardWriter(
            {
              hashfm: VERSION,
              shard,
              settings: { ...settings, ...howRead },
              inputs,
              control,
              withRatios,
            },
            () => ({
              events: this.#events,
              warnings,
              warningRecords,
              unmatchedRows: summary.unmatchedRows,
            }),
            path.toLowerCase().endsWith(".gz"),
          )),
      },
    };
  }
}
