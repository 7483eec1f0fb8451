import { InputError } from "../../records/errors.ts";
import { type EventRecord, type PolarityPick, sensorName } from "../../records/event.ts";
import { didYouMean } from "../../records/suggest.ts";
import { once } from "../../records/warnings.ts";
import { weightOf } from "../events/pick_weights.ts";
import type { InputFile, InputFiles } from "../registry/format.ts";
import { type Control, unquoted } from "./control.ts";
import {
  FORMAT_VARIABLES,
  POLARITY_FILES,
  type PolarityFile,
  RATIO_FILES,
  type RatioFile,
  type TextName,
} from "./variables.ts";

/** SKHASH's names for formats, and our readers of their picks. */
const PICK_FORMATS = new Map([
  ["skhash", "csv"],
  ["hash1", "hash1"],
  ["hash2", "hash2"],
  ["hash3", "hash2"],
  ["hash4", "hash4"],
  ["hash5", "hash2"],
  ["ncsn", "hypoinverse"],
  ["hypoinverse", "hypoinverse"],
  ["quakeml", "quakeml"],
]);

function namedFiles<Name extends TextName>(control: Control, files: Record<Name, string>): Name[] {
  return (Object.keys(files) as Name[]).filter((name) => control.text(name));
}

/** SKHASH's name for a file's format. */
function formatOf(control: Control, file: PolarityFile): string {
  return (control.text(`input_format_${file}`) ?? control.text("input_format") ?? "skhash")
    .toLowerCase();
}

/** SKHASH's names for the formats of the polarity files. */
export function pickFormats(control: Control): string[] {
  return namedFiles(control, POLARITY_FILES).map((name) => formatOf(control, name));
}

function validateFormatNames(control: Control): void {
  const known = [...PICK_FORMATS.keys()];
  for (const name of FORMAT_VARIABLES) {
    const format = control.text(name)?.toLowerCase();
    if (format === undefined || PICK_FORMATS.has(format)) continue;
    throw control.unexpected(name, `one of ${known.join(", ")}.${didYouMean(format, known)}`);
  }
}

function inputFile(control: Control, name: TextName): InputFile | undefined {
  const path = control.text(name);
  return path === undefined ? undefined : { path, namedAt: control.place(name) };
}

/** SKHASH knows no column of phases, and takes every row for a first motion. We say so, once. */
function phaseRule(control: Control, name: PolarityFile): (pick: PolarityPick) => void {
  const warn = once(control.warn.bind(control));
  return (pick): void => {
    if (pick.leftOut !== "not-first-p" || pick.polarity === 0) return;
    delete pick.leftOut;
    warn(
      name,
      `has polarities of other phases than a first P, such as on its line ${pick.line}. They ` +
        "are used, as in SKHASH; remove those rows, or use hashfm solve, which leaves them out",
    );
  };
}

/** SKHASH stops at a sensor with two picks, unless told what to do. We say so, once. */
function duplicateWatch(control: Control): (event: EventRecord) => void {
  let done = control.isOn("allow_duplicate_stations") || control.isOn("remove_duplicate_stations");
  return (event): void => {
    if (done) return;
    const seen = new Set<string>();
    const twice = event.polarities.find((pick) =>
      pick.polarity !== 0 && seen.size === seen.add(`${sensorName(pick)} ${pick.member?.id}`).size
    );
    if (!twice) return;
    done = true;
    control.warn(
      "allow_duplicate_stations",
      `is False, but event ${event.id} has ${sensorName(twice)} twice. Every pick is used; set ` +
        "$remove_duplicate_stations to keep only the first",
    );
  };
}

function polarityFile(
  control: Control,
  name: PolarityFile,
  watch: (event: EventRecord) => void,
): InputFile {
  const format = PICK_FORMATS.get(formatOf(control, name))!;
  const label = POLARITY_FILES[name];
  const byOnset = format === "hash2" || format === "hash4";
  const usePhase = format === "csv" ? phaseRule(control, name) : undefined;
  if (control.isOn("flip_takeoff") && format !== "csv") {
    control.warn("flip_takeoff", `is not applied to $${name}, whose format fixes its convention`);
  }
  // Beside rays, another reader would take no quality from the onset.
  const isFixed = format === "hash2" && control.has("simulpsfile");
  return {
    ...inputFile(control, name)!,
    ...isFixed ? { format } : { prefer: [format] },
    adapt(event: EventRecord): EventRecord {
      watch(event);
      const polarities = event.polarities.map((pick) => {
        const weighted = { ...pick, label, weight: weightOf(pick, byOnset) };
        usePhase?.(weighted);
        return weighted;
      });
      // Ratios come from the S/P files alone, which may be this same file.
      return { ...event, polarities, ratios: undefined };
    },
  };
}

function ratioFile(control: Control, name: RatioFile): InputFile {
  const least = control.number("min_sp");
  const most = Math.max(0, control.number("max_sp")) || Infinity;
  if (most < least) throw control.unexpected("max_sp", `at least $min_sp, ${least}`);
  return {
    ...inputFile(control, name)!,
    adapt: (event: EventRecord): EventRecord => ({
      ...event,
      ratios: event.ratios?.map((pick) => {
        const clipped = { ...pick, label: RATIO_FILES[name] };
        if (pick.ratio > 0) clipped.ratio = Math.min(most, Math.max(least, pick.ratio));
        return clipped;
      }),
    }),
  };
}

/** Several may share a line, so a path with spaces needs quotes. */
function modelFiles(control: Control): InputFile[] {
  return control.lines("vmodel_paths").flatMap(({ text, number }) =>
    text.match(/"[^"]*"|'[^']*'|\S+/g)!.map((path) => ({
      path: unquoted(path),
      namedAt: { file: control.file, line: number },
    }))
  );
}

export function inputsOf(control: Control): InputFiles {
  validateFormatNames(control);
  const watch = duplicateWatch(control);
  const picks = namedFiles(control, POLARITY_FILES).map((name) =>
    polarityFile(control, name, watch)
  );
  if (picks.length === 0) {
    throw new InputError(
      { file: control.file },
      "no polarity file is named; expected $fpfile, $impfile, $conpfile or $dlpfile",
    );
  }
  const some = (files: InputFile[]): InputFile[] | undefined => files[0] && files;
  const stations = inputFile(control, "stfile");
  return {
    picks,
    stacked: picks.length > 1,
    amplitudes: some(namedFiles(control, RATIO_FILES).map((name) => ratioFile(control, name))),
    catalog: inputFile(control, "catfile"),
    rays: inputFile(control, "simulpsfile"),
    stations: stations && [stations],
    reversals: inputFile(control, "plfile"),
    corrections: inputFile(control, "corfile"),
    models: some(modelFiles(control)),
    // Every format but CSV counts from down already, so only CSV is changed by this.
    takeoffFrom: control.isOn("flip_takeoff") ? "down" : undefined,
  };
}
