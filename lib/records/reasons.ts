import type { OmissionReason, RejectionReason } from "./result.ts";

/** A reason in words, and the option that would change it. */
export interface Explanation {
  cause: string;
  remedy?: string;
}

export const OMISSIONS: Record<OmissionReason, Explanation> = {
  "no-polarity": { cause: "no first motion" },
  "low-quality": { cause: "weight code above 1" },
  "low-weight": { cause: "weight too low", remedy: "--min-weight" },
  "emergent": {
    cause: "emergent, in a hash1.2 run with S/P ratios",
    remedy: "--method standard",
  },
  "unknown-station": {
    cause: "not in the station list",
    remedy: "--stations, or --ignore-codes network,location,channel",
  },
  "no-ray": { cause: "no ray of its own in the ray file" },
  "no-angles": {
    cause: "no take-off angle or azimuth",
    remedy: "--stations and --model, to trace the rays",
  },
  "too-far": { cause: "too far away", remedy: "--max-distance" },
  "too-near": { cause: "too near", remedy: "--min-distance" },
  "uncertain-angles": {
    cause: "angles too uncertain",
    remedy: "--max-takeoff-error, --max-azimuth-error",
  },
  "duplicate": { cause: "the sensor has another pick in this event" },
  "low-signal": { cause: "signal-to-noise too low", remedy: "--min-signal-to-noise" },
  "bad-ratio": { cause: "an amplitude is zero" },
  "no-correction": {
    cause: "no station correction",
    remedy: "--corrections, or --method standard",
  },
};

export const REJECTIONS: Record<RejectionReason, Explanation> = {
  "bad-input": { cause: "could not be read" },
  "no-origin": { cause: "not located, so no ray can be traced", remedy: "--catalog" },
  "few-polarities": { cause: "too few polarities", remedy: "--min-polarities" },
  "azimuthal-gap": { cause: "azimuthal gap too wide", remedy: "--max-azimuthal-gap" },
  "takeoff-gap": { cause: "take-off gap too wide", remedy: "--max-takeoff-gap" },
};
