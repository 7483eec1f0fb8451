// A message names the module's options in backticks: `datum`, or `datum: 0` with a value. Whoever
// prints it for a user of the command turns these into flags.

import { flagOf } from "./options.ts";
import { SETTING_ROWS } from "./settings.ts";

const OPTION = /`([a-z]\w*)(?:: ([^`]+))?`/g;
const FLAGS = new Map([
  ...SETTING_ROWS.map(([name, row]): [string, string] => [name, flagOf(name, row)]),
  ["models", "model"],
  ["columns", "column"],
]);

/** The options that a message names. */
export function optionsIn(message: string): string[] {
  return [...new Set(Array.from(message.matchAll(OPTION), ([, name]) => name))];
}

/** `"flat"` is typed as flat, and `{ event_id: "evid" }` as event_id=evid. */
function typedValue(value: string): string {
  const [, key, text] = /^(?:\{ (\w+): )?"(.*)"(?: \})?$/.exec(value) ?? [];
  if (text === undefined) return value;
  const word = key ? `${key}=${text}` : text;
  return /^[\w./=,-]+$/.test(word) ? word : `"${word}"`;
}

/** `ownFlags` has the flags of a command whose options are named otherwise. */
export function asFlags(message: string, ownFlags?: ReadonlyMap<string, string>): string {
  return message.replace(OPTION, (_, name: string, value = "true") => {
    const flag = `--${ownFlags?.get(name) ?? FLAGS.get(name) ?? flagOf(name)}`;
    return value === "true" || value === "false" ? flag : `${flag} ${typedValue(value)}`;
  });
}

/** For a page that users of the module and of the command both read. */
export function withFlags(message: string): string {
  return message.replace(OPTION, (option) => `${asFlags(option)} (in a script, ${option})`);
}
