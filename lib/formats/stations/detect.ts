const STATION0_LINE = /^.{6}[ \d]{2}[ \d.]{5}[NS][ \d]{3}[ \d.]{5}[EW]/i;

export function isResetLine(text: string): boolean {
  return /^\s*RESET\b/i.test(text);
}

export function looksLikeStation0(head: readonly string[]): boolean {
  return head.slice(0, 200).some((text) => isResetLine(text) || STATION0_LINE.test(text));
}

export function isFdsnHeading(text: string): boolean {
  return /^[\s#]*network\s*\|/i.test(text);
}

/** Rows have 8 fields for stations and 17 for channels. `grep` leaves them without a heading. */
export function looksLikeFdsnText(head: readonly string[]): boolean {
  return head.slice(0, 20).some((text) =>
    (text.trimStart()[0] === "#" && isFdsnHeading(text)) ||
    (/^\w{1,8}\|\w{1,8}\|.*\|\d{4}-/.test(text) && [8, 17].includes(text.split("|").length))
  );
}
