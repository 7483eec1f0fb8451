/** Edits (insert, delete, replace, swap neighbours) that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    const above = rows[i - 1];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Words that can be added to a name without changing what it means. */
const IDLE_WORDS = ["file", "files", "list", "velocity"];

/** `maxDistanceKm`, `--max-distance-km` and `max_distance_km` have the same words. */
function wordsOf(name: string): string[] {
  return name.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase().match(/[\p{L}\d.]+/gu) ?? [];
}

/** Short words must be exact: m is not km, P is not S, and min is not max. */
function isSlipFor(typed: string, word: string): boolean {
  if (typed === word || (typed.length >= 3 && word.startsWith(typed))) return true;
  if (/\d/.test(typed + word)) return typed === word.replaceAll(".", "");
  const length = Math.min(typed.length, word.length);
  return length >= 4 && editDistance(typed, word) <= (length >= 8 ? 2 : 1) && typed[0] === word[0];
}

/** Whether each typed word is one of the name's, in order. The name may have more, but no "no". */
function couldMean(typed: string[], name: string[]): boolean {
  if (typed.length === 0 || typed.includes("no") !== name.includes("no")) return false;
  if (typed.join("") === name.join("")) return true;
  let at = 0;
  return typed.every((word) => {
    at = name.findIndex((other, index) => index >= at && isSlipFor(word, other)) + 1;
    return at > 0;
  });
}

/**
 * The known name that `name` is a slip or a shortening of. A name with a word of its own gets no
 * suggestion, since that word may change the meaning: `takeoff_angle` counts from the other pole
 * than `takeoff`, and a `back_azimuth` is no `azimuth`.
 */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const typed = wordsOf(name.slice(0, 80));
  const spellings = [typed, typed.filter((word) => !IDLE_WORDS.includes(word))];
  const distance = (other: string): number => editDistance(typed.join(""), wordsOf(other).join(""));
  return Array.from(known)
    .filter((other) => spellings.some((words) => couldMean(words, wordsOf(other))))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** A sentence to append to a message, with its leading space, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? "" : ` Did you mean ${nearest}?`;
}
