/** Where something stands in an input. Lines and columns count from 1. */
export interface Place {
  /** The file's name as the user gave it. */
  file: string;
  /** Absent where the whole file is meant. */
  line?: number;
  /** First and last column, for fixed-column formats. */
  columns?: readonly [number, number];
}

export function describePlace({ file, line, columns }: Place): string {
  const at = line === undefined ? file : `${file}:${line}`;
  if (!columns) return at;
  const [first, last] = columns;
  return first === last ? `${at}, column ${first}` : `${at}, columns ${first}-${last}`;
}

/** A fault that the user can fix. Its message says all; the command prints no stack trace. */
export class HashfmError extends Error {
  /** The class's name. */
  override name = "HashfmError";
}

/** A fault in an input. The message starts with file, line and columns. */
export class InputError extends HashfmError {
  /** The class's name. */
  override name = "InputError";
  /** Where the fault is. */
  readonly place: Place;
  /** The cause, without the place. */
  readonly problem: string;

  /** `problem` says what was found and what was expected. */
  constructor(place: Place, problem: string) {
    super(`${describePlace(place)}: ${problem}`);
    this.place = place;
    this.problem = problem;
  }
}

/** An option, flag or argument that is unknown or out of range. */
export class UsageError extends HashfmError {
  /** The class's name. */
  override name = "UsageError";
}

/** A file that cannot be read or written: missing, outside the scope, not permitted, disk full. */
export class AccessError extends HashfmError {
  /** The class's name. */
  override name = "AccessError";
}

/** The reader of a pipe has gone, as `head` does. Nothing is wrong, and nothing more is wanted. */
export class ClosedPipe extends Error {}

/** Text from a file, shortened and made printable, in quotes. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
