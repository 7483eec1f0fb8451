import { formatsOf } from "../formats/registry/choose.ts";
import type { InputKind } from "../formats/registry/format.ts";
import type { CatalogFiles } from "../inputs/files.ts";
import { UsageError } from "../records/errors.ts";
import type { Arguments, Flags } from "./command.ts";

export const COLUMN_FLAG: Flags = {
  "column": {
    value: "NAME=HEADING",
    repeats: true,
    help: "read hashfm's column NAME from the column HEADING of your tables; may be repeated",
  },
};

export const EVENT_FLAG: Flags = {
  "event": {
    option: "eventIds",
    value: "ID",
    repeats: true,
    help: "only the event with this id; may be repeated",
  },
};

export const EDITS_FLAG: Flags = {
  "edits": {
    value: "FILE",
    help: "a CSV of changes to the picks, with event_id, station, action (up, down or drop) " +
      "and note",
  },
};

export const NOISE_FLAG: Flags = {
  "noise": {
    value: "FILE",
    help: "each sensor's noise, from stations --write-noise (implies --method likelihood)",
  },
};

export function formatFlag(kind: InputKind, what: string): Flags {
  const names = formatsOf(kind).map(({ name }) => name).sort().join(", ");
  const help = `the format of the ${what}, if hashfm should not detect it: ${names}`;
  return { "input-format": { value: "NAME", help } };
}

export const INPUT_FLAGS: Flags = {
  "stations": {
    value: "PATH",
    repeats: true,
    help: "a station file, or a folder of them; may be repeated",
  },
  "model": {
    option: "models",
    value: "FILE",
    repeats: true,
    help: "a velocity model to trace rays in; may be repeated",
  },
  "reversals": { value: "FILE", help: "the sensors whose polarities must be flipped, with dates" },
  ...EDITS_FLAG,
  "catalog": {
    value: "FILE",
    help: "hypocentres, which are joined to the picks by event id or time",
  },
  "amplitudes": {
    value: "FILE",
    repeats: true,
    help: "P and S amplitudes or their ratios; may be repeated",
  },
  "corrections": { value: "FILE", help: "station corrections for S/P ratios" },
  "rays": { value: "FILE", help: "rays that SIMULPS traced in a 3-D model" },
  ...formatFlag("picks", "picks"),
  "takeoff-from": {
    value: "up|down",
    help: "where a take-off of 0 points, if your file differs from its format's rule",
  },
  ...COLUMN_FLAG,
  "nordic-amplitudes": { help: "use the amplitudes in Nordic files as S/P ratios" },
  "nordic-snr-as-takeoff": { help: "read take-off angles under a Nordic file's old heading SNR" },
};

export function columnsOf(args: Arguments): Record<string, string> | undefined {
  if (!args.has("column")) return undefined;
  const columns = new Map<string, string>();
  for (const text of args.texts("column")) {
    const [, name, heading] = /^([^=]+)=(.*)$/.exec(text) ?? [];
    if (!name) {
      throw new UsageError(`--column is ${text}; expected NAME=HEADING, such as event_id=evid`);
    }
    if (columns.has(name)) throw new UsageError(`--column names ${name} twice`);
    columns.set(name, heading);
  }
  return Object.fromEntries(columns);
}

/** The operands are the files of picks. */
export function filesOf(args: Arguments): CatalogFiles {
  const { column: _, ...flags } = { ...INPUT_FLAGS, ...NOISE_FLAG };
  return { ...args.options<CatalogFiles>(flags), picks: args.operands, columns: columnsOf(args) };
}
