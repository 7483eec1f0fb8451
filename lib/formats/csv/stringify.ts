/** Text that needs neither quotes nor a guard. */
const PLAIN = /^(-?\d+|\w[\w.:/-]*)?$/;
/** What a spreadsheet would take for a formula, or a reader for a comment or for our own guard. */
const RISKY_START = /^\s*'*[=+\-@#\uff1d\uff0b\uff0d\uff20]/;

/** Text as one cell. An apostrophe goes before what could be a formula. */
export function textCell(text: string | undefined): string {
  if (text === undefined || PLAIN.test(text)) return text ?? "";
  const guarded = RISKY_START.test(text) ? `'${text}` : text;
  // Where a spreadsheet splits at semicolons or tabs, a formula could start after one.
  return /[",;\t\r\n#]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** A number with a fixed count of decimals, and never `-0.0`. Empty where there is none. */
export function numberCell(value: number | undefined, decimals: number): string {
  if (value === undefined || !Number.isFinite(value)) return "";
  const text = value.toFixed(decimals);
  return value < 0 && Number(text) === 0 ? text.slice(1) : text;
}

/** A number with at most `decimals`, and no zeros at its end. */
export function shortCell(value: number | undefined, decimals: number): string {
  if (value === undefined || !Number.isFinite(value)) return "";
  return String(Math.round(value * 10 ** decimals) / 10 ** decimals);
}

/** `2024-03-01 12:00:05.250`, in UTC. */
export function timeCell(time: string | undefined): string {
  return time === undefined ? "" : time.replace("T", " ").replace("Z", "");
}

/** Cells, each already made safe, as a line. */
export function csvLine(cells: readonly (string | number)[]): string {
  return `${cells.join(",")}\n`;
}
