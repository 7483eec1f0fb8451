import type { Command, Flags } from "./command.ts";
import { wrapped } from "./terminal.ts";

/** Two columns, the second wrapped. */
export function helpRows(rows: [string, string][]): string {
  const indent = 4 + Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name}`.padEnd(indent) + wrapped(text, indent)).join("\n");
}

function flagRows(flags: Flags): string {
  return helpRows(
    Object.entries(flags).map(([name, { short, value, help }]) => [
      `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
      help,
    ]),
  );
}

export function commandHelp(name: string, { usage, about, examples, flags }: Command): string {
  return [
    `Usage: hashfm ${name} ${usage}`,
    wrapped(about),
    `${examples.length > 1 ? "Examples" : "Example"}:\n${
      examples.map((line) => `  ${line}`).join("\n")
    }`,
    ...Object.entries(flags).map(([heading, group]) => `${heading}:\n${flagRows(group)}`),
  ].join("\n\n");
}
