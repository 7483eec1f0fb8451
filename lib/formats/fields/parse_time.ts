import { dateMs, MS_PER_DAY } from "../../records/time.ts";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const CLOCK = String.raw`(?<hour>\d\d?)(?::?(?<minute>\d\d)(?::?(?<second>\d\d?(?:[.,]\d*)?))?)?`;
const ZONE = String.raw`(?:z|utc|gmt)?(?:(?<sign>[+-])(?<hours>\d\d):?(?<minutes>\d\d)?)?`;
const TIME = String.raw`(?:(?:,? |[t_])${CLOCK} ?(?<half>[ap]m)? ?${ZONE}| ?(?:z|utc))?`;

const SPELLINGS = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})`,
  String.raw`(?<first>\d\d?)[-/](?<next>\d\d?)[-/](?<year>\d{4})`,
  String.raw`(?:[a-z]+,? )?(?<day>\d\d?)[- ](?<name>[a-z]{3})[a-z]*\.?[- ](?<year>\d{4})`,
  String.raw`(?:[a-z]+,? )?(?<name>[a-z]{3})[a-z]*\.? (?<day>\d\d?),? (?<year>\d{4})`,
].map((date) => new RegExp(`^${date}${TIME}$`));
/** `20310409172608`, as GeoNet writes it. */
const UNBROKEN = /^(\d{8})(?=\d{6}(\.\d+)?$)/;

type Parts = Partial<Record<string, string>>;

function midnightOf({ year, month, day, name, first, next }: Parts): number | undefined {
  if (name) return dateMs(Number(year), MONTHS.indexOf(name) + 1, Number(day));
  if (!first) return dateMs(Number(year), Number(month), Number(day));
  // 03/04/2024 is March to some and April to others.
  const [low, high] = [Number(first), Number(next)].sort((a, b) => a - b);
  return low === high || high > 12 ? dateMs(Number(year), low, high) : undefined;
}

/**
 * Milliseconds since 1970, UTC unless a zone is given. Undefined where wrong or ambiguous. A date
 * alone is its first moment, or the last where it ends a period.
 */
export function parseTime(text: string, dateAlone: "first" | "last" = "first"): number | undefined {
  const plain = text.toLowerCase().replace(/\s+/g, " ").replace(UNBROKEN, "$1t");
  let parts: Parts | undefined;
  for (const spelling of SPELLINGS) parts ??= spelling.exec(plain)?.groups;
  const midnight = parts && midnightOf(parts);
  if (!parts || midnight === undefined) return undefined;
  if (parts.hour === undefined && dateAlone === "last") return midnight + MS_PER_DAY - 1;
  const [written, minute, second, zoneHours, zoneMinutes] = [
    parts.hour,
    parts.minute,
    parts.second?.replace(",", "."),
    parts.hours,
    parts.minutes,
  ].map((part) => Number(part ?? 0));
  if (written > (parts.half ? 12 : 24) || minute > 59 || second >= 61) return undefined;
  if (zoneHours > 14 || zoneMinutes > 59) return undefined;
  const hour = parts.half ? written % 12 + (parts.half === "pm" ? 12 : 0) : written;
  const offset = (parts.sign === "-" ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  return midnight + Math.round(((hour * 60 + minute - offset) * 60 + second) * 1000);
}
