import { InputError, quote, UsageError } from "../../records/errors.ts";
import type { TextSource } from "../../records/source.ts";
import { didYouMean } from "../../records/suggest.ts";
import { columnKey } from "../csv/column_names.ts";
import { CSV } from "../csv/family.ts";
import { isComment, tableOutline } from "../csv/header.ts";
import { isKnownHeading } from "../csv/match_columns.ts";
import { FAMILIES } from "./families.ts";
import type {
  Contents,
  Family,
  Format,
  FormatOptions,
  InputFile,
  InputKind,
  OutputFormat,
} from "./format.ts";
import { HASH } from "../hash/family.ts";
import { HYPO71 } from "../hypo71/family.ts";
import { NORDIC } from "../nordic/family.ts";
import { unsupportedFormat } from "./unsupported.ts";

/** What each kind of input is, and where it belongs, in the order in which a mistaken file is tried. */
const INPUTS: Record<InputKind, [expected: string, place: string]> = {
  picks: ["picks", "to hashfm solve, with no option before it"],
  rays: ["rays", "with `rays`"],
  mechanisms: ["mechanisms", "to hashfm select or hashfm compare"],
  amplitudes: ["amplitudes", "with `amplitudes`"],
  stations: ["stations", "with `stations`"],
  catalog: ["hypocentres", "with `catalog`"],
  reversals: ["reversals", "with `reversals`"],
  model: ["a velocity model", "with `models`"],
  corrections: ["station corrections", "with `corrections`"],
  edits: ["edits", "with `edits`"],
  control: ["a control file", "to hashfm run"],
  noise: ["a noise file, as hashfm stations --write-noise writes it", "with `noise`"],
};
const KINDS = Object.keys(INPUTS) as InputKind[];

export function formatsOf<Kind extends InputKind>(
  kind: Kind,
  families: Family[] = FAMILIES,
): Format<Contents[Kind]>[] {
  return families.flatMap((family) => (family[kind] ?? []) as Format<Contents[Kind]>[]);
}

function named<Named extends { name: string }>(
  formats: Named[],
  name: string,
  what: string,
): Named {
  const format = formats.find((format) => format.name === name.toLowerCase());
  if (format) return format;
  const names = formats.map((format) => format.name);
  throw new UsageError(
    `Unknown ${what} format ${name}; expected ${names.join(", ")}.${didYouMean(name, names)}`,
  );
}

/** Lines of a few free numbers or words. Many a file of another format would pass for these. */
const LOOSE_FORMATS: Format<unknown>[] =
  (["stations", "reversals", "corrections", "model", "control"] as const)
    .flatMap((kind): Format<unknown>[] => HASH[kind]!);

/** The first format, of any kind, whose own marks a file has. */
function sureFormat(head: readonly string[]): Format<unknown> | undefined {
  const families = tableOutline(head)?.isDoubtful
    ? FAMILIES.filter((family) => family !== CSV)
    : FAMILIES;
  return KINDS.flatMap((kind): Format<unknown>[] => formatsOf(kind, families))
    .find((format) => !LOOSE_FORMATS.includes(format) && format.detect(head));
}

function recognized<Kind extends InputKind>(
  kind: Kind,
  { head }: TextSource,
  prefer: string[] = [],
): Format<Contents[Kind]> | undefined {
  // Nordic lines and phase cards can pass for other fixed layouts too.
  const own = [NORDIC, HYPO71].find(({ picks }) => picks![0].detect(head));
  const formats = formatsOf(kind, own ? [own] : FAMILIES);
  const preferred = prefer.flatMap((name) => formats.filter((format) => format.name === name));
  const isOther = (): boolean => tableOutline(head)?.isKnown || sureFormat(head) !== undefined;
  return [...preferred, ...formats].find((format) =>
    format.detect(head) && !(LOOSE_FORMATS.includes(format) && isOther())
  );
}

/**
 * The format that a source looks like, if any. A table that nothing recognises passes for any kind,
 * since the user may have named its columns; if not, its reader says which are missing.
 */
export function detectFormat<Kind extends InputKind>(
  kind: Kind,
  source: TextSource,
  prefer?: string[],
): Format<Contents[Kind]> | undefined {
  if (unsupportedFormat(source.head)) return undefined;
  const { head } = source;
  return recognized(kind, source, prefer) ??
    (tableOutline(head)?.isDoubtful === false && !sureFormat(head)
      ? formatsOf(kind, [CSV])[0]
      : undefined);
}

/** What a file is, where it is none of the formats that were looked for, and its kind if known. */
function description(source: TextSource): [found: string, kind?: InputKind] {
  const { head } = source;
  const firstLine = head.find((text) => text.trim() !== "");
  if (firstLine === undefined) return ["the file is empty"];
  if (firstLine.startsWith("PK\x03\x04")) {
    return ["this is a zip archive or a workbook, which has to be unpacked or saved as CSV"];
  }
  // SIMULPS writes stray bytes in its title, and is text all the same.
  if (head.slice(0, 20).some((text) => text.includes("\0")) && !sureFormat(head)) {
    return ["this is not a text file, nor gzip"];
  }
  if (head.every((text) => text.trim() === "" || isComment(text))) {
    return ["the file starts with nothing but comments"];
  }
  for (const kind of KINDS) {
    const format = recognized(kind, source);
    if (format) return [`this looks like ${format.title}`, kind];
  }
  if (tableOutline(head)) return ["this looks like a CSV table"];
  const isTable = !/[,;\t|]/.test(firstLine) &&
    firstLine.split(/\s+/).filter(isKnownHeading).length > 1;
  return isTable
    ? ["a table with blanks between its columns needs one word for each heading and each cell"]
    : [`found ${quote(firstLine)}, which starts no layout that hashfm knows`];
}

function unrecognized(kind: InputKind, source: TextSource): InputError {
  const [found, trueKind] = description(source);
  const line = Math.max(0, source.head.findIndex((text) => text.trim() !== "")) + 1;
  const names = [...new Set(formatsOf(kind).map(({ name }) => name))].join(", ");
  const remedy = trueKind ? `. Give such a file ${INPUTS[trueKind][1]}` : "";
  const problem = `${found}; expected ${INPUTS[kind][0]} (${names})${remedy}`;
  return new InputError({ file: source.name, line }, problem);
}

/** The format that `file` names, or else the one detected. A mistaken file is told what it is. */
export function chooseFormat<Kind extends InputKind>(
  kind: Kind,
  source: TextSource,
  { format, prefer, columns = {} }: Pick<
    InputFile & FormatOptions,
    "format" | "prefer" | "columns"
  >,
): Format<Contents[Kind]> {
  if (format !== undefined) return named(formatsOf(kind), format, "input");
  const detected = detectFormat(kind, source, prefer);
  const [table] = formatsOf(kind, [CSV]);
  // A heading that the user has named makes a table of what would pass for a loose list.
  const keys = tableOutline(source.head)?.headings.filter(Boolean).map(columnKey);
  const isNamed = Object.values(columns).some((heading) =>
    keys?.includes(columnKey(String(heading)))
  );
  if (detected) return table && isNamed && LOOSE_FORMATS.includes(detected) ? table : detected;
  const unsupported = unsupportedFormat(source.head);
  if (unsupported) throw new InputError({ file: source.name }, unsupported);
  // With the user's columns, a table of another kind can be of this one too. Its reader knows.
  if (table && sureFormat(source.head)?.name === "csv") return table;
  if (table && tableOutline(source.head) && (isNamed || !description(source)[1])) return table;
  throw unrecognized(kind, source);
}

export function outputFormats(): OutputFormat[] {
  return FAMILIES.flatMap((family) => family.outputs ?? []);
}

/** The format of this name, else the one that the path's ending stands for, else `fallback`. */
export function chooseOutput(
  name: string | undefined,
  path: string,
  fallback: OutputFormat = CSV.outputs![0],
): OutputFormat {
  const formats = outputFormats();
  if (name !== undefined) return named(formats, name, "output");
  const endsPath = (ending: string): boolean => path.toLowerCase().endsWith(ending);
  return formats.find(({ extensions }) => extensions.some(endsPath)) ?? fallback;
}
