import { depthField, numberField, timeFields } from "../fields/column_fields.ts";
import type { NumberField } from "../fields/columns.ts";

const latitude = (first: number, last: number, decimals: number): NumberField =>
  numberField("the latitude", [first, last], decimals, -90, 90);
const longitude = (first: number, last: number, decimals: number): NumberField =>
  numberField("the longitude", [first, last], decimals, -360, 360);

/** The type 1 line. */
export const HEADER = {
  time: timeFields([2, 7, 9, 12, 14, 17], 4, 1),
  latitude: latitude(24, 30, 3),
  longitude: longitude(31, 38, 3),
  depth: depthField([39, 43], 1),
  rms: numberField("the RMS residual", [52, 55], 1),
};

export const MAGNITUDES = [56, 64, 72].map((first) =>
  numberField("a magnitude", [first, first + 3], 1)
);

/** The H line. */
export const PRECISE: typeof HEADER = {
  time: timeFields([2, 7, 9, 12, 14, 17], 6, 3),
  latitude: latitude(24, 32, 5),
  longitude: longitude(34, 43, 5),
  depth: depthField([45, 52], 3),
  rms: numberField("the RMS residual", [54, 59], 3),
};

/** The E line. */
export const ERRORS = {
  north: numberField("the latitude error in km", [25, 30], 1, 0),
  east: numberField("the longitude error in km", [33, 38], 1, 0),
  depth: numberField("the depth error in km", [39, 43], 1, 0),
};

/** The F line. */
export const PLANE = {
  strike: numberField("the strike", [1, 10], 0, -360, 360),
  dip: numberField("the dip", [11, 20], 0, 0, 90),
  rake: numberField("the rake", [21, 30], 0, -360, 360),
};

export const DISTANCE = numberField("the distance in km", [71, 75], 0, 0);
export const AZIMUTH = numberField("the azimuth", [77, 79], 0, 0, 360);

/** What differs between the phase lines of Nordic and Nordic2. */
export const CLASSIC = {
  component: 8,
  onset: 10,
  weight: 15,
  polarity: 17,
  hour: 19,
  amplitude: numberField("the amplitude", [34, 40], 1),
  period: numberField("the period in seconds", [41, 45], 0, 0),
  takeoff: numberField("the take-off angle (AIN)", [57, 60], 0, 0, 180),
};

export const NORDIC2: typeof CLASSIC = {
  component: 9,
  onset: 16,
  weight: 25,
  polarity: 44,
  hour: 27,
  amplitude: numberField("the amplitude", [38, 44], 1),
  period: numberField("the period in seconds", [45, 50], 0, 0),
  takeoff: numberField("the take-off angle (AIN)", [59, 63], 0, 0, 180),
};
