import {
  type MethodName,
  resolveSettings,
  SETTING_ROWS,
  SETTINGS,
  type Settings,
} from "../records/settings.ts";
import { type Arguments, type Flags, flagsOf } from "./command.ts";

/** Help shows the defaults of the command's usual method. A control file has its own. */
export function settingFlags(method?: MethodName): Flags {
  const defaults: Record<string, unknown> = method ? { ...resolveSettings({ method }) } : {};
  for (const [name, { likelihoodDefault }] of method === "standard" ? SETTING_ROWS : []) {
    if (likelihoodDefault) defaults[name] += `; ${likelihoodDefault} under likelihood`;
  }
  return flagsOf(SETTINGS, defaults);
}

export function settingsOf(args: Arguments): Partial<Settings> {
  return args.options(settingFlags());
}
