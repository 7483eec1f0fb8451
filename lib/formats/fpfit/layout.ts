import { angleFields, depthField, numberField, timeFields } from "../fields/column_fields.ts";

export const CARD = {
  time: timeFields([1, 5, 7, 10, 12, 14], 6, 2),
  latitude: angleFields("latitude", { degrees: [20, 22], letter: 23, minutes: [24, 28] }),
  longitude: angleFields("longitude", { degrees: [29, 32], letter: 33, minutes: [34, 38] }),
  depth: depthField([39, 45], 2),
  magnitude: numberField("the magnitude", [48, 52], 2),
  rms: numberField("the RMS residual", [65, 69], 2),
  horizontalError: numberField("the horizontal error in km", [70, 74], 1),
  verticalError: numberField("the vertical error in km", [75, 79], 1),
  dipDirection: numberField("the dip direction", [84, 86], 0, 0, 450),
  dip: numberField("the dip", [88, 89], 0, 0, 90),
  rake: numberField("the rake", [90, 93], 0, -360, 360),
  misfit: numberField("the misfit", [96, 99], 2),
  polarityCount: numberField("the number of first motions", [101, 103], 0, 0),
  stationDistribution: numberField("the station distribution ratio", [111, 114], 2),
};
