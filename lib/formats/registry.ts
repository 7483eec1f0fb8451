import { InputError, quote, UsageError } from "../records/errors.ts";
import type { TextSource } from "../records/source.ts";
import { didYouMean } from "../records/suggest.ts";
import { CSV } from "./csv/family.ts";
import type { Contents, Family, Format, InputFile, InputKind, OutputFormat } from "./format.ts";
import { FPFIT } from "./fpfit/family.ts";
import { GMT } from "./gmt/family.ts";
import { HASH } from "./hash/family.ts";
import { HYPOINVERSE } from "./hypoinverse/family.ts";
import { JSONL } from "./jsonl/family.ts";
import { NORDIC } from "./nordic/family.ts";
import { QUAKEML } from "./quakeml/family.ts";
import { SKHASH } from "./skhash/family.ts";
import { STATIONS } from "./stations/family.ts";

/** In the order of detection: those with the surest marks first. */
const FAMILIES: Family[] = [
  QUAKEML,
  JSONL,
  SKHASH,
  NORDIC,
  STATIONS,
  FPFIT,
  HASH,
  HYPOINVERSE,
  CSV,
  GMT,
];

/** In the order in which a mistaken file is tried. */
const EXPECTED: Record<InputKind, string> = {
  picks: "picks (HASH, CSV, Nordic, Hypoinverse or QuakeML)",
  rays: "rays in the layout of SIMULPS",
  mechanisms: "mechanisms (HASH output, CSV, JSON Lines, FPFIT, Nordic, QuakeML or GMT)",
  amplitudes: "amplitudes (HASH or CSV)",
  stations: "stations (HASH, CSV, STATION0.HYP, FDSN text or StationXML)",
  catalog: "hypocentres (CSV, HASH, Nordic, Hypoinverse or QuakeML)",
  reversals: "reversals (a station and two dates a line, or CSV)",
  model: "a velocity model (a depth and a velocity a line, or STATION0.HYP)",
  corrections: "station corrections (HASH or CSV)",
  control: "a HASH or SKHASH control file",
};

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

/** The format that a source looks like, if any. */
export function detectFormat<Kind extends InputKind>(
  kind: Kind,
  source: TextSource,
  prefer: string[] = [],
): Format<Contents[Kind]> | undefined {
  // A Nordic file has lines of so many shapes that it can pass for any of HASH's loose lists.
  const formats = formatsOf(kind, NORDIC.picks![0].detect(source.head) ? [NORDIC] : FAMILIES);
  const preferred = prefer.flatMap((name) => formats.filter((format) => format.name === name));
  return [...preferred, ...formats].find((format) => format.detect(source.head));
}

function unrecognized(kind: InputKind, source: TextSource): InputError {
  const file = source.name, expected = `expected ${EXPECTED[kind]}`;
  const at = source.head.findIndex((text) => text.trim() !== "");
  if (at < 0) return new InputError({ file, line: 1 }, `the file is empty; ${expected}`);
  const other = (Object.keys(EXPECTED) as InputKind[]).values()
    .map((otherKind) => detectFormat(otherKind, source)).find((format) => format);
  const isBinary = source.head.slice(0, 20).some((text) => text.includes("\0"));
  const found = other
    ? `this looks like ${other.title}`
    : isBinary
    ? "this is not a text file"
    : `found ${quote(source.head[at])}, which starts no layout that hashfm knows`;
  return new InputError({ file, line: at + 1 }, `${found}; ${expected}`);
}

/** The format that `file` names, or else the one detected. A mistaken file is told what it is. */
export function chooseFormat<Kind extends InputKind>(
  kind: Kind,
  source: TextSource,
  { format, prefer }: Pick<InputFile, "format" | "prefer">,
): Format<Contents[Kind]> {
  const chosen = format === undefined
    ? detectFormat(kind, source, prefer)
    : named(formatsOf(kind), format, "input");
  if (chosen) return chosen;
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
