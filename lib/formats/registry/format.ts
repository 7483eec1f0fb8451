import type { PickEdit } from "../../records/edits.ts";
import type { Place } from "../../records/errors.ts";
import type { EventRecord, MechanismRecord } from "../../records/event.ts";
import type { Correction, Reversal, Station, VelocityModel } from "../../records/network.ts";
import type { NoiseModel } from "../../records/noise.ts";
import type { EventResult } from "../../records/result.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import type { Settings } from "../../records/settings.ts";
import type { Scratch, TextSource } from "../../records/source.ts";
import type { Warn } from "../../records/warnings.ts";

/** What a user can tell the readers about the files. */
export interface FormatOptions {
  /** Where the files' take-off angles count from, if not as their format has it. */
  takeoffFrom?: "up" | "down";
  /** Which heading of a table stands for which of hashfm's columns: `{ event_id: "evid" }`. */
  columns?: Readonly<Record<string, string>>;
  /** Whether the amplitudes in a Nordic file become S/P ratios. */
  nordicAmplitudes?: boolean;
  /** Whether the column under a Nordic file's old heading `SNR` holds take-off angles. */
  nordicSnrAsTakeoff?: boolean;
}

/** What a reader is given besides its file. */
export interface ReadContext extends FormatOptions {
  /** The run's first velocity model, where it has one. */
  model?: VelocityModel;
  /** The run's stations, where it has a list. */
  stations?: readonly Station[];
  /** Whether events are to come with their `arrivals`. Solving does not need them. */
  withArrivals?: boolean;
  scratch: Scratch;
  /** For what is passed over without being an error. */
  warn: Warn;
  /** Tells the run that a table has followed `columns` for this name, or has said why not. */
  onColumnMapped?(name: string): void;
  /** The first lines of a file that a control file names, where it can be read. */
  headOf?(path: string): Promise<readonly string[] | undefined>;
}

/** One way to read one kind of input. `read` imports the reader, so that unused ones never load. */
export interface Format<Content> {
  /** As `--input-format` names it. */
  name: string;
  /** For messages: "a Nordic (SEISAN) file". */
  title: string;
  /** Whether the first lines look like this format. It must not throw. */
  detect(head: readonly string[]): boolean;
  read(source: TextSource, context: ReadContext): Promise<Content>;
}

/**
 * What each kind of input is read into. Events stream, in the file's order, one record an event; an
 * event that cannot be read comes with its `fault`. A fault in a list throws an `InputError`.
 */
export interface Contents {
  picks: AsyncIterable<EventRecord>;
  amplitudes: AsyncIterable<EventRecord>;
  catalog: AsyncIterable<EventRecord>;
  /** Rays traced by another program, as picks without polarities. */
  rays: AsyncIterable<EventRecord>;
  /** A result stands for what a record cannot hold: the picks, or an event with no solution. */
  mechanisms: AsyncIterable<MechanismRecord | SavedResult>;
  stations: Station[];
  reversals: Reversal[];
  corrections: Correction[];
  model: VelocityModel;
  noise: NoiseModel;
  edits: PickEdit[];
  control: RunPlan;
}

export type InputKind = keyof Contents;

/** Text, or bytes where the encoding matters. */
export type Chunk = string | Uint8Array;

/** Turns results into one file's content: `start`, then `event` for each in order, then `end`. */
export interface ResultWriter<Result extends SavedResult = EventResult> {
  start?(): Chunk | Promise<Chunk>;
  event(result: Result): Chunk | Promise<Chunk>;
  end?(): Chunk | Promise<Chunk>;
}

/** Turns events into a pick file's text. */
export interface PickWriter {
  start?: string;
  event(record: EventRecord): string;
  end?: string;
}

/** What a writer knows of the run. */
export interface WriteContext {
  settings: Settings;
  /** The settings that the results are known to have, where `settings` fills gaps with defaults. */
  knownSettings?: Partial<Settings>;
  /** Whether the run was given files of S/P amplitudes. Its picks may hold ratios without them. */
  withRatios: boolean;
  /** Whether the run was given velocity models. */
  withModels?: boolean;
  /**
   * Opens the pick files again, in order, for a format that adds to its input. Absent where the
   * results do not follow files event by event.
   */
  pickSources?(): AsyncIterable<TextSource>;
  /** The names of the user's own columns, where the results were read from a table. */
  ownColumns?: readonly string[];
  /** What the run has said of its inputs so far. */
  warnings?: readonly string[];
  /** For what the format cannot hold. */
  warn: Warn;
}

/** One way to write results. `create` imports the writer. */
export interface OutputFormat {
  /** As `--format` names it. */
  name: string;
  /** File endings that choose this format where none is named, such as `.csv`. */
  extensions: string[];
  /** Whether the writer calls `pickSources`. */
  rereadsPicks?: boolean;
  /**
   * What the format needs and a result without picks lacks, in words, or undefined where it can be
   * written. A format that does not say this needs the picks.
   */
  lacks?(result: SavedResult): string | undefined;
  create(context: WriteContext): Promise<ResultWriter>;
}

/** An input of a run. */
export interface InputFile {
  path: string;
  /** A format's name. Where absent it is detected. */
  format?: string;
  /** Formats to try before the others, in detection. */
  prefer?: string[];
  /** Applied to each event that is read: a control file's own rules for quality or labels. */
  adapt?(event: EventRecord): EventRecord;
  /** The line of the control file that names it. */
  namedAt?: Place;
}

/** The inputs of a run. Amplitudes, catalogue and rays join the picks by event id. */
export interface InputFiles extends FormatOptions {
  picks: InputFile[];
  /** Whether the pick files hold picks of the same events, rather than one event after another. */
  stacked?: boolean;
  amplitudes?: InputFile[];
  catalog?: InputFile;
  rays?: InputFile;
  stations?: InputFile[];
  reversals?: InputFile;
  corrections?: InputFile;
  models?: InputFile[];
  noise?: InputFile;
  edits?: InputFile;
}

/** An output of a run. */
export interface OutputFile {
  path: string;
  format: OutputFormat;
  /** Refuse to run where the file exists. */
  keepExisting?: boolean;
}

/** What a control file or a command line asks for. Paths are as written there. */
export interface RunPlan {
  inputs: InputFiles;
  settings: Partial<Settings>;
  outputs: OutputFile[];
  /** A folder for figures. */
  plots?: string;
}

/** All that one folder of `formats` offers, exported from its `family.ts`. */
export type Family =
  & { [Kind in InputKind]?: Format<Contents[Kind]>[] }
  & { outputs?: OutputFormat[] };

/** A take-off angle from straight up, given the format's convention and any override. */
export function takeoffFromUp(angle: number, own: "up" | "down", context: ReadContext): number {
  return (context.takeoffFrom ?? own) === "up" ? angle : 180 - angle;
}
