import { angleFields, depthField, numberField, timeFields } from "../fields/column_fields.ts";

/** `hash4` reads an archive as HASH's example 4 does: no weight codes, angles or errors. */
export type ArchiveRules = "hypoinverse" | "hash4";

export const EVENT = {
  time: timeFields([1, 5, 7, 9, 11, 13], 4, 2),
  latitude: angleFields("latitude", { degrees: [17, 18], letter: 19, minutes: [20, 23] }),
  longitude: angleFields("longitude", { degrees: [24, 26], letter: 27, minutes: [28, 31] }),
  depth: depthField([32, 36], 2),
  rms: numberField("the RMS residual", [49, 52], 2),
  durationMagnitude: numberField("the duration magnitude", [71, 73], 2),
  horizontalError: numberField("the horizontal error in km", [86, 89], 2, 0),
  verticalError: numberField("the vertical error in km", [90, 93], 2, 0),
  magnitudeTypeColumn: 147,
  magnitude: numberField("the magnitude", [148, 150], 2),
  datumColumn: 169,
  modelTop: numberField("the height of the model's top in m", [171, 174]),
  depthBelowSea: depthField([175, 179], 2),
};

export const PICK = {
  weight: numberField("the weight code", [17, 17]),
  distance: numberField("the distance in km", [75, 78], 1, 0),
  takeoff: numberField("the take-off angle", [79, 81], 0, 0, 180),
  azimuth: numberField("the azimuth", [92, 94], 0, 0, 360),
};
