import type { FormatOptions, InputFile, InputFiles } from "../formats/registry/format.ts";
import type { PickEdit } from "../records/edits.ts";
import { UsageError } from "../records/errors.ts";
import type { Correction, Reversal, Station, VelocityModel } from "../records/network.ts";
import type { NoiseModel } from "../records/noise.ts";
import { didYouMean } from "../records/suggest.ts";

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

const KEYS: (keyof CatalogFiles)[] = [
  "picks",
  "stations",
  "models",
  "reversals",
  "catalog",
  "amplitudes",
  "corrections",
  "noise",
  "edits",
  "rays",
  "inputFormat",
];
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
  for (const [key, value] of Object.entries(files)) {
    if ((FORMAT_OPTIONS as string[]).includes(key)) continue;
    if (!(KEYS as string[]).includes(key)) {
      throw new UsageError(
        `Unknown kind of file ${key}.${didYouMean(key, [...KEYS, ...FORMAT_OPTIONS])}`,
      );
    }
    if ([value ?? []].flat().some((path) => typeof path !== "string")) {
      throw new UsageError(`${key} must be a path or a list of paths`);
    }
  }
  const some = (paths: unknown): InputFile[] | undefined => {
    const list = ([paths ?? []].flat() as string[]).map((path) => ({ path }));
    return list.length > 0 ? list : undefined;
  };
  const one = (
    key: "reversals" | "catalog" | "corrections" | "noise" | "edits" | "rays",
  ): InputFile | undefined => {
    const [file, ...others] = some(files[key]) ?? [];
    if (others.length > 0) throw new UsageError(`${key} takes one file`);
    return file;
  };
  return {
    picks: some(files.picks)?.map((file) => ({ ...file, format: files.inputFormat })) ?? [],
    stations: some(files.stations),
    models: some(files.models),
    amplitudes: some(files.amplitudes),
    reversals: one("reversals"),
    catalog: one("catalog"),
    corrections: one("corrections"),
    noise: one("noise"),
    edits: one("edits"),
    rays: one("rays"),
    ...formatOptionsOf(files),
  };
}
