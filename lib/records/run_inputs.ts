import type { Place } from "./errors.ts";
import type { Network } from "./network.ts";

/** The files and folders that hashfm may touch. A folder includes all below it. */
export interface Scope {
  /** Absolute paths that may be read. */
  readonly read: readonly string[];
  /** Absolute paths that may be written. */
  readonly write: readonly string[];
  /** Set where every path is allowed that Deno allows. */
  readonly anywhere?: boolean;
  /** The files that were read or written through it, by real path, and which came first. */
  readonly used?: Map<string, "read" | "write">;
}

/** What a run read. Writers and the station check need it beside the results. */
export interface RunInputs {
  /** The scope that it read through. */
  scope: Scope;
  /** The real path of each of its input files. No output of its results replaces one. */
  paths: ReadonlySet<string>;
  /** Its files or folders of picks, where the results follow them event by event. */
  pickFiles?: readonly { path: string; format?: string; prefer?: string[] }[];
  /** `scope` and `pickFiles` together, where it has both. Unlike those, this survives a clone. */
  opened?: ReadonlySet<Required<Pick<RunInputs, "scope" | "pickFiles">>>;
  /** Its lists of reversals and corrections, which a station check amends. */
  lists: Pick<Network, "reversals" | "corrections">;
  /** Whether it was given files of S/P amplitudes. */
  withRatios: boolean;
  /** Whether it was given velocity models, and so traces rays. */
  withModels: boolean;
  /** What it has said of them so far. */
  warnings: readonly string[];
}

/** The place of an event that `readEvents` gave. Its hidden `inputs` let a writer open the file again. */
export interface ReadPlace extends Place {
  inputs?: RunInputs;
}

/**
 * Inputs with no file yet. JSON leaves them out, since their lists would dwarf each result. A clone
 * loses that rule, so it has the paths of this computer only in sets, which JSON does not write.
 */
export function runInputs(scope: Scope, known: Partial<RunInputs>): RunInputs {
  const { pickFiles, ...rest } = known;
  const empty = {
    paths: new Set<string>(),
    lists: {},
    withRatios: false,
    withModels: false,
    warnings: [],
  };
  const inputs = { ...empty, ...rest, opened: new Set(pickFiles ? [{ scope, pickFiles }] : []) };
  return Object.defineProperties(inputs, {
    scope: { value: scope },
    pickFiles: {
      get: () => [...inputs.opened][0]?.pickFiles,
      set: (pickFiles) => pickFiles && inputs.opened.add({ scope, pickFiles }),
    },
    toJSON: { value: (): undefined => undefined },
  }) as unknown as RunInputs;
}
