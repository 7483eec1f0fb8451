import type { PickRay } from "../../records/event.ts";
import { notePickFault, type PassedOver } from "../events/passed_over.ts";
import type { Columns } from "../fields/columns.ts";
import { AZIMUTH, CLASSIC, DISTANCE, NORDIC2 } from "./layout.ts";
import { codesOf, phaseOf, rayField } from "./phase_lines.ts";

/** By hand, automatic or spectral; the wave; the direct ray (G) or the first to arrive (N). */
const AMPLITUDE_NAME = /^A([MTS])([PS])([GN])$/i;

/** An amplitude that was read for a mechanism. */
export interface Amplitude {
  /** Its sensor and line, what the line gives of its ray, and any reason not to use it. */
  pick: PickRay;
  /** `M`, `T` or `S`. */
  method: string;
  wave: "P" | "S";
  isDirect: boolean;
  /** The channel's code without its component. */
  instrument: string;
  component: string;
  size: number;
  periodSeconds: number;
}

export function isAmplitudeLine(columns: Columns, isNordic2: boolean): boolean {
  return columns.char(isNordic2 ? 17 : 11) === "A" &&
    AMPLITUDE_NAME.test(phaseOf(columns, isNordic2));
}

export function readAmplitude(
  columns: Columns,
  isNordic2: boolean,
  passedOver: PassedOver,
): Amplitude {
  const at = isNordic2 ? NORDIC2 : CLASSIC;
  const [, method, wave, path] = phaseOf(columns, isNordic2).toUpperCase();
  const pick: PickRay = { ...codesOf(columns, isNordic2), line: columns.line.number };
  const amplitude: Amplitude = {
    pick,
    method,
    wave: wave as "P" | "S",
    isDirect: path === "G",
    instrument: columns.text(7, at.component - 1) + (pick.location ?? ""),
    component: columns.char(at.component).toUpperCase(),
    size: 0,
    periodSeconds: 0,
  };
  try {
    amplitude.size = Math.abs(columns.number(at.amplitude));
    amplitude.periodSeconds = columns.number(at.period);
    pick.distanceKm = rayField(columns, DISTANCE);
    pick.azimuth = rayField(columns, AZIMUTH);
    if (columns.char(at.weight) === "4") pick.leftOut = "rejected";
    else if (amplitude.size === 0 || amplitude.periodSeconds === 0) pick.leftOut = "bad-ratio";
  } catch (error) {
    notePickFault(error, "the amplitude is left out", passedOver);
    pick.leftOut = "unreadable";
  }
  return amplitude;
}
