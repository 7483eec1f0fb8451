import { dirname } from "node:path";
import { STANDARD_STREAM } from "../files/input.ts";
import type { OutputFile, RunPlan } from "../formats/registry/format.ts";
import { formatOptionsOf } from "../inputs/files.ts";
import type { InputReader } from "../inputs/reader.ts";
import { VERSION } from "../version.ts";
import { fingerprints } from "./fingerprint.ts";
import type { ShardEnding, ShardPlace } from "./layout.ts";
import { shardWriter } from "./write.ts";
import type { WarningLog } from "../records/warnings.ts";

async function controlText(reader: InputReader): Promise<string | undefined> {
  if (reader.controlPath === undefined) return undefined;
  return (await Array.fromAsync((await reader.open(reader.controlPath)).text())).join("");
}

/** One shard of a run: which events it solves, and the output that holds them. */
export class ShardShare {
  readonly #place: ShardPlace;
  readonly #reader: InputReader;
  readonly #plan: RunPlan;
  readonly #ending: ShardEnding;

  constructor(place: ShardPlace, reader: InputReader, plan: RunPlan, log: WarningLog) {
    this.#place = place;
    this.#reader = reader;
    this.#plan = plan;
    this.#ending = { events: 0, warnings: log.texts, warningRecords: log.records };
  }

  /** Events are dealt out in turn, so that no shard need count them, and all take about as long. */
  holds(index: number): boolean {
    this.#ending.events = index + 1;
    return index % this.#place.count === this.#place.number - 1;
  }

  /** A control file's shard is named after its first output, which `named` then is. */
  async output(named: string = STANDARD_STREAM, isBeside = false): Promise<OutputFile> {
    const shard = this.#place;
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
            () => this.#ending,
            path.toLowerCase().endsWith(".gz"),
          )),
      },
    };
  }
}
