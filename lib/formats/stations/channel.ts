import type { Station } from "../../records/network.ts";
import type { PassedOver } from "../events/passed_over.ts";

/** What a station file says of one channel, in the terms of SEED. Lengths are in metres. */
export interface Channel {
  code: string | undefined;
  /** The sensor's by the standard, but the ground's in many files. */
  elevationM: number | undefined;
  /** Below the ground. */
  depthM: number | undefined;
  /** Degrees down from horizontal. */
  dip: number | undefined;
  /** Counts for a unit of ground motion. */
  gain: number | undefined;
  /** The ground's elevation at the station, where the file gives it apart from the channel's. */
  groundM: number | undefined;
  line: number;
}

type Placement = Pick<Station, "elevationM" | "sensorDepthM" | "dip" | "hasNegativeGain">;

/** Mistaking a burial shallower than this turns no ray enough to be worth a warning. */
const BOREHOLE_M = 100;
/** A seismometer's or accelerometer's channel that may be vertical, such as `DP1`. */
const MAY_BE_VERTICAL = /Z$|^.[HLNP]\d$/;

/**
 * SEED and StationXML give the sensor's elevation, so the ground lies `depthM` above it. But many
 * networks repeat the station's elevation for a buried sensor, and then it is the ground's already.
 */
function groundElevation(channel: Channel, passedOver: PassedOver): number | undefined {
  const { elevationM, depthM = 0, groundM, line } = channel;
  if (elevationM === undefined) return groundM;
  const repeatsGround = groundM !== undefined &&
    Math.abs(elevationM - groundM) < Math.abs(elevationM + depthM - groundM);
  if (depthM >= BOREHOLE_M && (repeatsGround || groundM === undefined)) {
    const taken = repeatsGround
      ? "repeats its station's, so it is taken as the ground's"
      : "is taken as the sensor's, as the standard says, though some networks give the ground's";
    passedOver.note(
      "assumed-value",
      `a buried channel's elevation ${taken}; if that is wrong, give the stations as CSV with ` +
        "elevation and sensor_depth",
      line,
    );
  }
  return repeatsGround ? elevationM : elevationM + depthM;
}

/** Converters that know no orientation write a dip of 0 for every channel, even a `Z`. */
function knownDip({ code, dip, line }: Channel, passedOver: PassedOver): number | undefined {
  if (dip !== 0 || !code?.endsWith("Z")) return dip;
  passedOver.note(
    "assumed-value",
    "a Z channel has dip 0, which means horizontal; it is taken as vertical, which is dip -90",
    line,
  );
}

/**
 * An upright sensor has dip -90 and a positive gain, and two inversions cancel. No file says whether
 * the picks were corrected for an inverted one, so nothing is flipped.
 */
function noteIfInverted({ code = "", dip, gain = 1, line }: Channel, passedOver: PassedOver): void {
  const isVertical = dip === undefined ? code.endsWith("Z") : Math.abs(dip) > 45;
  const pointsDown = dip !== undefined && dip > 0;
  if (!isVertical || !MAY_BE_VERTICAL.test(code) || pointsDown === gain < 0) return;
  const cause = pointsDown ? "dip +90" : "a negative gain";
  passedOver.note(
    "inverted-channel",
    `a vertical channel has ${cause}, so it records up as down; if the first motions ` +
      "were read from its uncorrected traces, list the channel in `reversals`. The first motions that measure reads are corrected already",
    line,
  );
}

/** Where the channel's sensor lies and how it points. What is uncertain gets a warning. */
export function placementOf(channel: Channel, passedOver: PassedOver): Placement {
  const dip = knownDip(channel, passedOver);
  noteIfInverted({ ...channel, dip }, passedOver);
  return {
    elevationM: groundElevation(channel, passedOver),
    sensorDepthM: channel.depthM,
    dip,
    ...channel.gain! < 0 && { hasNegativeGain: true },
  };
}
