import {
  CONTROL_DEFAULTS,
  CONTROL_NAMES,
  DEFAULT_SETTINGS,
  type IgnorableCode,
  SETTINGS,
  type Settings,
} from "../../records/settings.ts";
import type { Control } from "./control.ts";
import { pickFormats } from "./inputs.ts";
import { type NumberName, NUMBERS } from "./variables.ts";
import { expectation } from "../../records/options.ts";

/** What each limit is when it is turned off, as any negative value does. */
const OFF: Partial<Record<NumberName, number>> = {
  npolmin: 0,
  ratmin: 0,
  min_polarity_weight: 0,
  delmin: 0,
  delmax: 100_000,
  azmax: DEFAULT_SETTINGS.maxAzimuthError,
  pmax: DEFAULT_SETTINGS.maxTakeoffError,
  max_agap: 360,
  max_pgap: 360,
};

/** HASH's layouts have no location code, and the first has no network either. */
function ignoredCodes(control: Control): IgnorableCode[] {
  const formats = pickFormats(control);
  const isAbsent = {
    network: formats.includes("hash1"),
    location: formats.some((format) => format.startsWith("hash")),
    channel: false,
  };
  return (["network", "location", "channel"] as const).filter((code) =>
    isAbsent[code] || !control.isOn(`require_${code}_match`)
  );
}

/** Says where a variable would have changed SKHASH's answer, and cannot change ours. */
function warnOfDifferences(control: Control): void {
  if (!control.isOn("require_station_match")) {
    control.warn("require_station_match", "is not followed: station codes must always agree");
  }
  if (control.isOn("require_temporal_match")) {
    control.warn(
      "require_temporal_match",
      "is followed in part: a station's row for the event's time is preferred, but where there " +
        "is none another is used",
    );
  }
  if (control.has("iterative_avg") && !control.isOn("iterative_avg")) {
    control.warn("iterative_avg", "is not followed: outliers are always removed step by step");
  }
  if (control.number("min_amp") !== NUMBERS.min_amp) {
    control.warn("min_amp", "is not followed: predicted S/P is kept between 0.01 and 10,000");
  }
  if (control.text("merge_on")) {
    control.warn("merge_on", "is not followed: set $require_network_match and its kin instead");
  }
  if (!control.isOn("compute_takeoff_azimuth") && control.has("vmodel_paths")) {
    control.warn(
      "compute_takeoff_azimuth",
      "is not followed: to use a file's own angles, name no $vmodel_paths",
    );
  }
  const reach = control.range("look_del")[1];
  const delmax = control.number("delmax");
  if (delmax > reach && control.has("vmodel_paths")) {
    control.warn(
      "delmax",
      `is ${delmax} km, beyond the ${reach} km of $look_del. Stations at such distances are ` +
        "used; their take-off angles are right only if the velocity model reaches as deep as " +
        "their rays go",
    );
  }
}

export function settingsOf(control: Control): Partial<Settings> {
  const [nearest, farthest] = control.range("look_del");
  const meaningOfZero: typeof OFF = {
    delmin: nearest,
    delmax: farthest,
    azmax: OFF.azmax,
    pmax: OFF.pmax,
  };
  const settings: Partial<Settings> = {
    method: "standard",
    ...CONTROL_DEFAULTS,
    perturbEpicenter: control.isOn("perturb_epicentral_location"),
    dropDuplicates: control.isOn("remove_duplicate_stations"),
    ignoredCodes: ignoredCodes(control),
  };
  for (const [name, setting] of CONTROL_NAMES as ReadonlyMap<NumberName, keyof Settings>) {
    const given = control.number(name);
    const value = given < 0 ? OFF[name] ?? given : given || (meaningOfZero[name] ?? 0);
    const expected = expectation(SETTINGS[setting], value);
    if (expected) throw control.unexpected(given === value ? name : "look_del", expected);
    Object.assign(settings, { [setting]: value });
  }
  warnOfDifferences(control);
  return settings;
}
