/** Writes events in formats that hashfm only reads, for tests and benchmarks. */
import type { PickWriter } from "../lib/formats/registry/format.ts";
import type { EventRecord, PolarityPick } from "../lib/records/event.ts";

const NO_TIME = new Date(0).toISOString();

function timeParts({ time = NO_TIME }: { time?: string }): string[] {
  return time.split(/[-T:Z]/).slice(0, 6);
}

function motion({ polarity }: PolarityPick, up: string, down: string, none: string): string {
  return polarity > 0 ? up : polarity < 0 ? down : none;
}

function lines(...texts: string[]): string {
  return `${texts.join("\n")}\n`;
}

function nonlinlocPhase(pick: PolarityPick, clock: string): string {
  const { station, channel = "?", azimuth = 0, takeoff, distanceKm = 0 } = pick;
  const reading = `${pick.emergent ? "e" : "i"} P ${motion(pick, "U", "D", "?")}`;
  const ray = takeoff === undefined
    ? "359.0 -1.0 0"
    : `${azimuth.toFixed(1)} ${(180 - takeoff).toFixed(1)} 9`;
  return `${station} ? ${channel} ${reading} ${clock} GAU 0.05 -1 -1 -1 1.0 > 2.0 0.0 1.0 ` +
    `0.0 0.0 0.0 ${distanceKm.toFixed(4)} ${azimuth.toFixed(2)} ${ray} 0.0 -1.0`;
}

/** A `.hyp` file in the newer layout. Each event needs an origin. */
export const NONLINLOC_PICKS: PickWriter = {
  event(record: EventRecord): string {
    const { latitude, longitude, depthKm } = record.origin!;
    const time = timeParts(record);
    const clock = `${time.slice(0, 3).join("")} ${time[3]}${time[4]} ${time[5]}`;
    return lines(
      'NLLOC "./loc/event.grid0" "LOCATED" "Location completed."',
      `PUBLIC_ID ${record.id}`,
      `GEOGRAPHIC  OT ${time.join(" ")}  Lat ${latitude} Long ${longitude} Depth ${depthKm}`,
      `QUALITY  RMS 0.1 Mamp ${record.magnitude ?? -9.9} 0 Mdur -9.9 0`,
      "TRANSFORM  SIMPLE LatOrig 0.0  LongOrig 0.0  RotCW 0.0",
      "PHASE ID Ins Cmp On Pha FM Date HrMn Sec",
      ...record.polarities.map((pick) => nonlinlocPhase(pick, clock)),
      "END_PHASE",
      "END_NLLOC",
      "",
    );
  },
};

function stpPhase(pick: PolarityPick): string {
  const { network = "XX", station, channel = "HHZ", site, distanceKm = 0 } = pick;
  const place = [site?.latitude ?? 0, site?.longitude ?? 0, site?.elevationM ?? 0].join(" ");
  const reading = `P ${motion(pick, "c.", "d.", "..")} ${pick.emergent ? "e 0.5" : "i 1.0"}`;
  return `\t${network} ${station} ${channel} ${pick.location || "--"} ${place} ${reading} ` +
    `${distanceKm.toFixed(2)} 2.000`;
}

/** STP has no angles, but each pick's `site`. Each event needs an origin. */
export const STP_PICKS: PickWriter = {
  event(record: EventRecord): string {
    const { latitude, longitude, depthKm } = record.origin!;
    const time = timeParts(record);
    const magnitude = record.magnitude === undefined ? "0.00 n" : `${record.magnitude} l`;
    return lines(
      `  ${record.id} eq l ${time.slice(0, 3).join("/")},${time.slice(3).join(":")} ` +
        `${latitude} ${longitude} ${depthKm} ${magnitude} 1.0`,
      ...record.polarities.map(stpPhase),
    );
  },
};

/** DiTingMotion's text has neither ids nor angles. Each event needs an origin. */
export const DITINGMOTION_PICKS: PickWriter = {
  event(record: EventRecord): string {
    const { latitude, longitude, depthKm } = record.origin!;
    return lines(
      `#  ./cut/${timeParts(record).join("")} ${latitude} ${longitude} ${depthKm} ` +
        `${record.magnitude ?? 0} 1`,
      ...record.polarities.map((pick) =>
        `${pick.network ?? "XX"} ${pick.station} ${record.time ?? NO_TIME} 0.0 ` +
        `${motion(pick, "U", "D", "x")} ${pick.emergent ? "E" : "I"}`
      ),
    );
  },
};

/** The parts of the time at which P arrives, at 6 km/s. */
function arrivalParts({ time = NO_TIME }: EventRecord, { distanceKm = 0 }: PolarityPick): string[] {
  return timeParts({ time: new Date(Date.parse(time) + distanceKm / 6 * 1000).toISOString() });
}

/** HYPO71's cards have no event line, and four columns for a station. */
export const HYPO71_PICKS: PickWriter = {
  event: (record) =>
    lines(
      ...record.polarities.map((pick) =>
        `${pick.station.padEnd(4)}${pick.emergent ? "E" : "I"}P${motion(pick, "U", "D", " ")}0 ` +
        arrivalParts(record, pick).join("").slice(2, -1)
      ),
      "10".padStart(19),
    ),
};

export const NLLOC_OBS_PICKS: PickWriter = {
  event: (record) =>
    lines(
      ...record.polarities.map((pick) => {
        const time = arrivalParts(record, pick);
        return `${pick.station} ? ${pick.channel ?? "?"} ${pick.emergent ? "e" : "i"} P ` +
          `${motion(pick, "U", "D", "?")} ${time.slice(0, 3).join("")} ${time[3]}${time[4]} ` +
          `${time[5]} GAU 0.05 -1 -1 -1`;
      }),
      "",
    ),
};
