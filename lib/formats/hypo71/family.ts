import { FPFIT } from "../fpfit/family.ts";
import type { Family } from "../registry/format.ts";

/** A first motion in column 7, the date and minute in 10-19, and then the seconds. */
const CARD = /^.{4}[ a-z][ a-z].[ \d].[ \d]\d[ 01]\d[ 0-3]\d[ \d]{3}\d[ \d.-]{5}/i;
/** HASH's example 1 and old archives have such picks too, but with an event line and angles. */
const LOCATED = /^[ \d]{10}[ \d.]{4}[ \d]\d[ NS][ \d.]{4}[ \d]{3}[ EW]|^.{61}\d[ \d]{2}\d/i;
/** A date, a time, and then degrees and minutes of latitude and longitude. The year may have four digits. */
const SUMMARY =
  /^(19|20)?[ \d]\d[ 01]\d[ 0-3]\d\D.{7}\.\d\d[ \d]{2}\d[ NS-][ \d]{2}\.\d\d[ \d]{3}\d[ EW-][ \d]{2}\.\d\d/i;

function looksLikeCards(head: readonly string[]): boolean {
  const lines = head.slice(0, 40).filter((text) => /^(?!#) {0,3}\S/.test(text));
  return 2 * lines.filter((text) => CARD.test(text)).length > lines.length &&
    !lines.some((text) => LOCATED.test(text));
}

function looksLikeSummary(head: readonly string[]): boolean {
  const lines = head.slice(0, 20).filter((text) => /^\s?\d/.test(text));
  // FPFIT's cards start with a summary line.
  return 2 * lines.filter((text) => SUMMARY.test(text)).length >= Math.max(1, lines.length) &&
    !FPFIT.mechanisms![0].detect(head);
}

export const HYPO71: Family = {
  picks: [{
    name: "hypo71",
    title: "a file of HYPO71 phase cards",
    detect: looksLikeCards,
    read: async (source) => (await import("./cards.ts")).readCards(source),
  }],
  catalog: [{
    name: "hypo71",
    title: "a file of HYPO71 summary lines",
    detect: looksLikeSummary,
    read: async (source, context) => (await import("./summary.ts")).readSummary(source, context),
  }],
};
