const EVENT_START = /^\d{4}[ \d]\d[ \d]\d[ \d]{4}/;
const EVENT_LINE = /^(1[89]|2\d)\d\d[ 01]\d[ 0-3]\d[ \d]{4}[ \d.-]{4}([ \d]{2}[ NS]|\s*$)/i;
const STATION_LINE = /^\S.{6} .{4} .([P ]|$)/i;

/** Columns 8 and 13 of a station's line are blank, so a numbered station is not taken for a date. */
export function startsWithDate(text: string): boolean {
  return EVENT_START.test(text);
}

export function looksLikeArchive(head: readonly string[]): boolean {
  const lines = head.filter((text) => text.trim() !== "" && text[0] !== "$");
  const first = lines.slice(0, 5).findIndex((text) => EVENT_LINE.test(text));
  if (first < 0) return false;
  const picks = lines.slice(first).filter((text) =>
    !startsWithDate(text) && /^ {0,3}\S/.test(text)
  );
  // A file of event lines alone is a summary, which serves as a catalogue.
  if (picks.length === 0) return /^.{18}[ NS][ \d]{7}[ EW][ \d]{4}[ \d-]{5}/i.test(lines[first]);
  return picks.filter((text) => STATION_LINE.test(text)).length > picks.length / 2;
}
