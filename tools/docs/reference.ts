// The pages of docs/reference, made from the code's tables. `deno task reference` writes them.

import { join } from "node:path";
import type { Flags } from "../../lib/cli/command.ts";
import { COMMANDS } from "../../lib/cli/main.ts";
import { RESIDUAL_COLUMNS } from "../../lib/outputs/residuals.ts";
import { asFlags } from "../../lib/records/option_names.ts";
import { describeValues, flagOf } from "../../lib/records/options.ts";
import { type Explanation, OMISSIONS, REJECTIONS } from "../../lib/records/reasons.ts";
import { RESULT_COLUMNS } from "../../lib/records/result_columns.ts";
import { type Setting, SETTING_ROWS, SETTINGS } from "../../lib/records/settings.ts";
import { WARNINGS } from "../../lib/records/warnings.ts";
import { CHECKOUT } from "../checkout.ts";
import { DECLINES } from "../../lib/records/measurement.ts";

const code = (text: unknown): string => `\`${text}\``;

/** A help text or a cause, as a sentence with its flags set as code. */
function sentence(text: string): string {
  const marked = asFlags(text).replace(/(?<![\w`-])--[a-z][a-z-]*/g, code);
  return marked.replace(/^./, (letter) => letter.toUpperCase()).replace(/(?<=[^.])$/, ".");
}

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}

function flagTable(heading: string, flags: Flags): string {
  const rows = Object.entries(flags).map(([name, { short, value, help }]) => [
    code(`${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`),
    sentence(help),
  ]);
  const settings: Setting[] = Object.values(SETTINGS);
  return settings.every((row) => Object.values(flags).some((flag) => flag.row === row))
    ? "It also takes all [the settings](settings.md)."
    : table([heading, "Meaning"], rows);
}

async function commands(): Promise<string[]> {
  const sections = Object.entries(COMMANDS).map(async ([name, { load }]) => {
    const { usage, about, examples, flags } = (await load()).COMMAND;
    return [
      `## ${name}`,
      code(`hashfm ${name} ${usage}`),
      sentence(about),
      ["```text", ...examples, "```"].join("\n"),
      ...Object.entries(flags).map(([heading, group]) => flagTable(heading, group)),
    ];
  });
  const rows = Object.entries(COMMANDS).map((
    [name, { summary }],
  ) => [`[${code(name)}](#${name})`, sentence(summary)]);
  return [
    "# Commands",
    "`hashfm COMMAND --help` prints the same text.",
    table(["Command", "What it does"], rows),
    ...(await Promise.all(sections)).flat(),
  ];
}

function settings(): string[] {
  const rows = SETTING_ROWS.map(([name, row]) => [
    code(`--${flagOf(name, row)}${row.unit ? ` ${row.unit}` : ""}`),
    code(name),
    row.control ? code(row.control) : "",
    [
      String(row.default) || "none",
      row.likelihoodDefault && `${row.likelihoodDefault} under likelihood`,
      row.controlDefault && `${row.controlDefault} under a control file`,
    ].filter(Boolean).join("; "),
    describeValues(row),
    sentence(row.help) + (row.methods ? ` Only ${row.methods.join(" and ")} use it.` : ""),
  ]);
  return [
    "# Settings",
    "Angles are in degrees, and every error is one standard deviation. The meaning is that of " +
    "the flag. [The method](../method.md) explains how the settings are used.",
    table(["Flag", "In the module", "In control files", "Default", "Values", "Meaning"], rows),
  ];
}

function reasonTable(reasons: Record<string, Explanation>): string {
  const rows = Object.entries(reasons).map((
    [reason, { cause, remedy }],
  ) => [code(reason), sentence(cause), remedy ? sentence(remedy) : ""]);
  return table(["Reason", "Cause", "What changes it"], rows);
}

function warnings(): string[] {
  return [
    "# Warnings and reasons",
    "## Warnings",
    "Each warning says what to do. In the module, a warning also has one of these codes.",
    table(["Code", "Meaning"], Object.entries(WARNINGS).map(([name, text]) => [code(name), text])),
    "## Why a pick is left out",
    reasonTable(OMISSIONS),
    "## Why an event has no solution",
    reasonTable(REJECTIONS),
    "## Why `measure` declines a reading",
    reasonTable(DECLINES),
  ];
}

function columns(): string[] {
  const rows = (all: string[][]): string =>
    table(["Column", "Meaning"], all.map(([name, text]) => [code(name), sentence(text)]));
  return [
    "# Columns",
    "## Results",
    "These are the columns of a CSV file of results, in order. Later releases add columns only at " +
    "the end.",
    rows(RESULT_COLUMNS.map(({ name, description }) => [name, description])),
    "## Residuals",
    rows(RESIDUAL_COLUMNS.map(([name, description]) => [name, description])),
  ];
}

/** Each page's text, by its path. */
export async function referencePages(): Promise<[path: string, text: string][]> {
  const pages = {
    commands: await commands(),
    settings: settings(),
    warnings: warnings(),
    columns: columns(),
  };
  return Object.entries(pages).map(([name, parts]) => [
    join(CHECKOUT, "docs", "reference", `${name}.md`),
    `${["<!-- Generated by deno task reference. -->", ...parts].join("\n\n")}\n`,
  ]);
}

if (import.meta.main) {
  for (const [path, text] of await referencePages()) Deno.writeTextFileSync(path, text);
}
