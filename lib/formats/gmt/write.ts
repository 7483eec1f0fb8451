import { quote } from "../../records/errors.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import { once } from "../../records/warnings.ts";
import type { ResultWriter, WriteContext } from "../registry/format.ts";
import { HEADING, NOT_DRAWN } from "./family.ts";

function rounded(value: number | undefined, decimals: number): number {
  return value === undefined ? NaN : Number(value.toFixed(decimals));
}

function mecaLines({ id, origin, magnitude, solutions }: SavedResult): string {
  return solutions.map(({ strike, dip, rake }, index) => {
    const fields = [
      rounded(origin?.longitude, 5),
      rounded(origin?.latitude, 5),
      rounded(origin?.depthKm, 3),
      ...[strike, dip, rake].map((angle) => rounded(angle, 1)),
      rounded(magnitude, 2),
      // GMT takes 0 0 to mean "at the epicentre".
      "0 0",
      id.replace(/[\s\p{Cc}]+/gu, " "),
    ];
    return `${index > 0 || !origin ? NOT_DRAWN : ""}${fields.join(" ")}\n`;
  }).join("");
}

export function mecaWriter(context: WriteContext): ResultWriter<SavedResult> {
  const warn = once(context.warn);
  return {
    start: (): string =>
      `${HEADING}; for gmt meca -Sa1c, or -Sa1c+m where magnitudes are NaN or below 1\n`,
    event(result): string {
      if (!result.origin && result.solutions.length > 0) {
        warn(
          "output-limit",
          `GMT cannot draw events with no hypocentre, such as ${quote(result.id)}; see \`catalog\``,
        );
      }
      return mecaLines(result);
    },
  };
}
