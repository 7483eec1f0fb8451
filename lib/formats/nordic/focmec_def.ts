import { InputError, quote } from "../../records/errors.ts";
import { parseNumber } from "../fields/columns.ts";
import type { ReadContext } from "../registry/format.ts";
import { type Attenuations, DEFAULT_ATTENUATIONS } from "./corrections.ts";

const NAME = "FOCMEC.DEF";

/** Each line has a keyword, and its values in columns 41-50 and 51-60. A blank keeps the default. */
function readDefinitions(file: string, lines: readonly string[]): Attenuations {
  const values = (keyword: string): (number | undefined)[] => {
    const at = lines.findIndex((text) => text.toUpperCase().startsWith(keyword));
    const words = lines[at]?.slice(keyword.length, 60).trim().split(/\s+/) ?? [];
    return words.filter(Boolean).map((word, index) => {
      const value = parseNumber(word);
      if (value !== undefined && (value > 0 || index > 0 && value === 0)) return value;
      throw new InputError(
        { file, line: at + 1 },
        `found ${quote(word)}; expected a positive number`,
      );
    });
  };
  const tStars = values("TSTAR FOR P AND S");
  const [P, S] = (["P", "S"] as const).map((wave, index) => {
    const usual = DEFAULT_ATTENUATIONS[wave];
    const [q0 = usual.q0, alpha = usual.alpha] = values(`QZERO AND QALPHA FOR ${wave}`);
    return { q0, alpha, tStar: tStars[index] ?? usual.tStar };
  });
  return { P, S };
}

function inWords({ P, S }: Attenuations): string {
  return `Q = ${P.q0} f^${P.alpha} for P and ${S.q0} f^${S.alpha} for S`;
}

/** SEISAN keeps its own copy in `DAT`, which stands beside `WOR` and `REA/BASE/YEAR/MONTH`. */
function placesFor(pickFile: string): Set<string> {
  const folder = pickFile.replace(/[^\\/]*$/, "");
  const inDat = [0, 1, 2, 3, 4].map((levels) => `${folder}${"../".repeat(levels)}DAT/${NAME}`);
  return new Set([folder + NAME, NAME, ...inDat]);
}

/** What the nearest FOCMEC.DEF gives. The run is told. */
export async function findAttenuations(
  pickFile: string,
  context: ReadContext,
): Promise<Attenuations> {
  for (const file of placesFor(pickFile)) {
    const lines = await context.headOf?.(file);
    if (!lines) continue;
    const attenuations = readDefinitions(file, lines);
    context.warn(
      "amplitude-corrections",
      `amplitudes are corrected with its ${inWords(attenuations)}`,
      { file },
    );
    return attenuations;
  }
  context.warn(
    "amplitude-corrections",
    `Amplitudes are corrected with SEISAN's default ${inWords(DEFAULT_ATTENUATIONS)}; ` +
      `for other values, put a ${NAME} beside the picks, in the working folder or in SEISAN's DAT`,
  );
  return DEFAULT_ATTENUATIONS;
}
