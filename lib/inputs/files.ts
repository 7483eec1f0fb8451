import type { FormatOptions, InputFiles } from "../formats/registry/format.ts";
import type { PickEdit } from "../records/edits.ts";
import { UsageError } from "../records/errors.ts";
import type { Correction, Reversal, Station, VelocityModel } from "../records/network.ts";
import type { NoiseModel } from "../records/noise.ts";
import { refuseUnknown } from "../records/options.ts";

/** The files of a run. Each one's format is detected; any may be gzipped, and `-` is standard input. */
export interface CatalogFiles extends FormatOptions {
  /** Files or folders of picks, solved one after another. */
  picks: string | readonly string[];
  /** Station files or folders of them, or stations already read. With `models`, rays are traced. */
  stations?: string | readonly string[] | readonly Station[];
  /** Velocity models, which the trials take in turn. */
  models?: string | readonly string[] | readonly VelocityModel[];
  /** Stations whose polarities are to be flipped, and when. */
  reversals?: string | readonly Reversal[];
  /** Hypocentres by event id. They win over those of the picks. */
  catalog?: string;
  /** S/P amplitudes by event id. */
  amplitudes?: string | readonly string[];
  /** Station corrections for S/P ratios. */
  corrections?: string | readonly Correction[];
  /** The noise of each sensor, for the method `likelihood`. */
  noise?: string | NoiseModel;
  /** An analyst's changes to the picks: a CSV file, or the edits as data. */
  edits?: string | readonly PickEdit[];
  /** Rays from SIMULPS, by event id and station. */
  rays?: string;
  /** The format of the picks, where it is not to be detected. */
  inputFormat?: string;
}

/** How many files each role takes. A shard lists its inputs in this order. */
export const FILE_ROLES = {
  picks: "many",
  amplitudes: "many",
  catalog: "one",
  rays: "one",
  stations: "many",
  models: "many",
  reversals: "one",
  corrections: "one",
  noise: "one",
  edits: "one",
} as const satisfies Partial<Record<keyof CatalogFiles & keyof InputFiles, string>>;

export type Role = keyof typeof FILE_ROLES;

export const FORMAT_OPTIONS: (keyof FormatOptions)[] = [
  "takeoffFrom",
  "columns",
  "nordicAmplitudes",
  "nordicSnrAsTakeoff",
];

/** The format options among `options`. */
export function formatOptionsOf(options: FormatOptions): FormatOptions {
  const { takeoffFrom, columns = {} } = options;
  if (takeoffFrom !== undefined && takeoffFrom !== "up" && takeoffFrom !== "down") {
    throw new UsageError(`Take-offs count from up or down, not from ${takeoffFrom}`);
  }
  if (
    typeof columns !== "object" || Object.values(columns).some((text) => typeof text !== "string")
  ) {
    throw new UsageError('columns takes a heading for each name, such as { event_id: "evid" }');
  }
  const given = FORMAT_OPTIONS.filter((name) => options[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, options[name]]));
}

export function inputFilesOf(files: CatalogFiles): InputFiles {
  if (files?.picks === undefined) throw new UsageError("Name the files as { picks: PATH, … }");
  refuseUnknown("kind of file", files, [
    ...Object.keys(FILE_ROLES),
    "inputFormat",
    ...FORMAT_OPTIONS,
  ]);
  const inputs: InputFiles = { picks: [], ...formatOptionsOf(files) };
  for (const key of [...Object.keys(FILE_ROLES), "inputFormat"] as (Role | "inputFormat")[]) {
    const paths = [files[key] ?? []].flat();
    if (paths.some((path) => typeof path !== "string")) {
      throw new UsageError(`${key} must be a path or a list of paths`);
    }
    if (key === "inputFormat" || paths.length === 0) continue;
    const list = paths.map((path) =>
      key === "picks" ? { path, format: files.inputFormat } : { path }
    );
    const takesOne = FILE_ROLES[key] === "one";
    if (takesOne && list.length > 1) throw new UsageError(`${key} takes one file`);
    Object.assign(inputs, { [key]: takesOne ? list[0] : list });
  }
  return inputs;
}
