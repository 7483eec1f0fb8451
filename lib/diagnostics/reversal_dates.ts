import { quote } from "../records/errors.ts";
import { plainCode } from "../records/ids.ts";
import type { PolarityObservation } from "../records/result.ts";
import { type Diagnostic, onEachEvent, onSample } from "./diagnostic.ts";

/** The year 2100 in seconds since 1970. As milliseconds, it is 17 February 1970. */
const LATEST_SECONDS = 4.1e9;

export const undatedReversal: Diagnostic = onEachEvent(({ id, time, polarities }, { network }) => {
  if (time !== undefined || !network.reversals) return undefined;
  const isDated = ({ station }: PolarityObservation): boolean =>
    network.reversals!.some((row) =>
      (row.startMs ?? row.endMs) !== undefined && plainCode(row.station) === plainCode(station)
    );
  const flipped = polarities.find((pick) => pick.reversed && !pick.member?.time && isDated(pick));
  return flipped && {
    code: "reversal-dates",
    message: "an event has no time, so the stations of the reversal list are flipped whatever " +
      "their dates; give times with `catalog`",
    example: `${flipped.station} in event ${quote(id)}`,
  };
});

export const periodsInSeconds: Diagnostic = onSample((_, { network: { reversals = [] } }) => {
  const dates = reversals.flatMap(({ startMs, endMs }) => [startMs || [], endMs || []].flat());
  if (dates.length === 0 || dates.some((ms) => ms < 0 || ms > LATEST_SECONDS)) return undefined;
  return {
    code: "reversal-dates",
    message: "every date of the reversal list lies in the first weeks of 1970; give startMs and " +
      "endMs in milliseconds since 1970, as Date.UTC does, not in seconds",
  };
});
