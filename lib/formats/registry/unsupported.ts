// Formats that hashfm knows but does not read. Each could pass for one that it does read.

const AS_TABLE = "a CSV table with the columns event_id, station, p_polarity, azimuth and " +
  'takeoff, and add `takeoffFrom: "down"`';

/** Station, azimuth and take-off in 4, 8 and 8 columns, then the key of the reading. */
const FOCMEC_READING = /^.{4}[ \d-]{5}\.\d\d[ \d]{5}\.\d\d[CUDeFBLRlruVHSE<>+-]/;
const HYPO71_MARK = /^.{0,3}STN +DIST +AZM +AIN +PRMK|PROGRAM:? +HYPO71/;
/** A first motion in column 7, and the arrival's time, with a two-digit year, in 10-19. */
const OLD_PICK = /^.{5}P.[ \d].[ \d]\d[ 01]\d[ 0-3]\d[ \d]{3}\d/;
/**
 * HASH's example 1 is such an archive too, with the angles' uncertainties after the azimuth.
 * Hypoinverse has a magnitude there, touching the azimuth, and an importance that ends in column 90.
 */
const OLD_PICK_END = /^.{77}\d\d|^.{89}\d/;

function isFocmecInput(lines: string[]): boolean {
  return 2 * lines.filter((text) => FOCMEC_READING.test(text)).length > lines.length;
}

function isOldArchive(lines: string[]): boolean {
  const picks = lines.filter((text) => text[5] === "P");
  const old = picks.filter((text) => OLD_PICK.test(text) && OLD_PICK_END.test(text));
  return 2 * old.length > picks.length;
}

/** What the file is and what to do instead, if it is in a format that is refused by name. */
export function unsupportedFormat(head: readonly string[]): string | undefined {
  const lines = head.slice(0, 100).filter((text) => text.trim() !== "");
  if (isFocmecInput(lines)) {
    return "this is an input file of FOCMEC, which hashfm does not read. If SEISAN wrote it, " +
      `give the event's Nordic file. Otherwise put its P first motions in ${AS_TABLE}`;
  }
  if (isOldArchive(lines)) {
    return "this is a Hypoinverse archive in the layout from before the year 2000, which hashfm " +
      "does not read. Get the events as a Y2000 archive from the data centre or from " +
      `Hypoinverse, or put the first motions of weight code 0 or 1 in ${AS_TABLE}`;
  }
  if (head.some((text) => HYPO71_MARK.test(text))) {
    return "this is a HYPO71 printout, which hashfm does not read. If NonLinLoc wrote it, give " +
      `the event's .hyp file. Otherwise put its P first motions in ${AS_TABLE}`;
  }
}
