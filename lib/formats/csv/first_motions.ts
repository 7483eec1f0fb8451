import { InputError } from "../../records/errors.ts";
import { EMERGENT_WEIGHT, type PolarityPick } from "../../records/event.ts";
import { polarityOfLetter } from "../fields/columns.ts";
import type { Cells, Range, Table } from "./table.ts";

const WORDS = new Map(Object.entries({
  up: 1,
  positive: 1,
  down: -1,
  negative: -1,
  undecidable: 0,
  unknown: 0,
  x: 0,
  "?": 0,
  k: 0,
  n: 0,
}));

/** Any other word is a fault, since the row's cells may have slipped. */
const POLARITY: Range = {
  what: "U, D or a polarity, positive for up",
  least: -1,
  most: 1,
  ofWord: (word) => WORDS.get(word.toLowerCase()) ?? (polarityOfLetter(word) || undefined),
};

const WEIGHT: Range = { what: "a weight", least: 0, most: 1 };
const EMERGENT = /^e(mergent)?$/i;

/** Alone, N means none. Beside P it could mean negative, or no polarity at a P pick. */
function validateLetters(table: Table): void {
  const index = table.indexOf("p_polarity") ?? -1;
  const words = new Set(table.sample.map((cells) => cells[index]?.trim().toUpperCase()));
  if (!words.has("P") || !words.has("N")) return;
  throw new InputError(
    table.place,
    `column ${index + 1} holds P and N. Do they mean positive and negative? Then write U and D ` +
      "instead, since N alone is read as no first motion",
  );
}

/** Gives a pick its polarity and weight, and says whether the row has a polarity's cell filled. */
export function firstMotionSetter(table: Table): (pick: PolarityPick, row: Cells) => boolean {
  validateLetters(table);
  // In SKHASH's own column, the size already says all about the pick's quality.
  if (!table.isRenamed("p_polarity")) table.ignore("onset");
  const polarityOf = table.optional("p_polarity", POLARITY);
  const weightOf = table.optional("polarity_weight", WEIGHT);
  const onsetOf = table.text("onset");
  return (pick, row): boolean => {
    const polarity = polarityOf(row);
    pick.polarity = Math.sign(polarity || 0);
    if (!polarity) return polarity !== undefined;
    const onset = onsetOf(row);
    if (onset && EMERGENT.test(onset)) pick.emergent = true;
    const score = Math.abs(polarity);
    pick.weight = weightOf(row) ?? (pick.emergent && score === 1 ? EMERGENT_WEIGHT : score);
    return true;
  };
}
