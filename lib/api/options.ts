import type { FormatOptions } from "../formats/registry/format.ts";
import { FORMAT_OPTIONS, formatOptionsOf } from "../inputs/files.ts";
import { UsageError } from "../records/errors.ts";
import type { Network } from "../records/network.ts";
import { resolveSettings, type Settings } from "../records/settings.ts";
import { type Warn, WarningLog, type WarningOptions } from "../records/warnings.ts";

/** Settings, what is known of the network, and how picks are read. All may be left out. */
export interface SolveOptions extends Partial<Settings>, Network, FormatOptions, WarningOptions {
}

/** Options, sorted by what they are for. */
export interface SortedOptions {
  /** The settings that were given. */
  chosen: Partial<Settings>;
  /** The same, over the defaults. */
  settings: Settings;
  /** The lists that were given. */
  network: Network;
  formatOptions: FormatOptions;
  warn: Warn;
}

export const NETWORK_READERS: Record<keyof Network, string> = {
  stations: "await readStations(…)",
  models: "[await readVelocityModel(…)]",
  reversals: "await readReversals(…)",
  corrections: "await readCorrections(…)",
  noise: "await readNoise(…)",
  edits: '[{ eventId: "7001", station: "KAVA", action: "down" }]',
};

function validateList(name: keyof Network, list: unknown): void {
  const isRecord = (item: unknown): boolean =>
    typeof item === "object" && !(item instanceof Promise);
  if (name === "noise" ? isRecord(list) : Array.isArray(list) && list.every(isRecord)) return;
  const kind = name === "noise" ? "a noise model" : "a list of records";
  throw new UsageError(`${name} must be ${kind}, such as ${NETWORK_READERS[name]}`);
}

/** Refuses an unknown name or a bad value. `others` are the names that the caller knows itself. */
export function sortOptions(
  options: SolveOptions,
  others: readonly string[] = [],
  hasNoiseFile = false,
): SortedOptions {
  const passedOver = [...others, ...FORMAT_OPTIONS, "onWarning"];
  const network: Record<string, unknown> = {};
  const chosen: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(NETWORK_READERS, `${name}s`)) {
      throw new UsageError(`Unknown option ${name}. Did you mean ${name}s?`);
    }
    if (Object.hasOwn(NETWORK_READERS, name)) {
      if (value !== undefined && value !== null) {
        validateList(name as keyof Network, network[name] = value);
      }
    } else if (!passedOver.includes(name)) chosen[name] = value;
  }
  // No other method uses a noise model.
  if (chosen.learn || network.noise || hasNoiseFile) chosen.method ??= "likelihood";
  return {
    chosen,
    settings: resolveSettings(chosen),
    network,
    formatOptions: formatOptionsOf(options),
    warn: new WarningLog(options).warn,
  };
}

/** Whether `for await` goes through it item by item. Text does not count. */
export function isCollection(value: unknown): boolean {
  if (typeof value !== "object" || !value) return false;
  return Symbol.iterator in value || Symbol.asyncIterator in value;
}
