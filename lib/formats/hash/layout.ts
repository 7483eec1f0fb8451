import {
  angleFields,
  depthField,
  type EventFields,
  numberField,
  type Span,
  timeFields,
  withShortYear,
} from "../fields/column_fields.ts";
import type { NumberField } from "../fields/columns.ts";

export interface EventLayout extends EventFields {
  id: Span;
}

export const EVENT_1: EventLayout = {
  time: withShortYear(timeFields([1, 3, 5, 7, 9, 11], 4, 2)),
  latitude: angleFields("latitude", { degrees: [15, 16], letter: 17, minutes: [18, 21] }),
  longitude: angleFields("longitude", { degrees: [22, 24], letter: 25, minutes: [26, 29] }),
  depth: depthField([30, 34], 2),
  magnitude: numberField("the magnitude", [35, 36], 1),
  horizontalError: numberField("the horizontal error in km", [81, 84], 2),
  verticalError: numberField("the vertical error in km", [85, 88], 2),
  id: [123, 138],
};

export const EVENT_2: EventLayout = {
  time: timeFields([1, 5, 7, 9, 11, 13], 5, 2),
  latitude: angleFields("latitude", { degrees: [18, 19], letter: 20, minutes: [21, 25] }),
  longitude: angleFields("longitude", { degrees: [26, 28], letter: 29, minutes: [30, 34] }),
  depth: depthField([35, 39], 2),
  horizontalError: numberField("the horizontal error in km", [89, 93], 2),
  verticalError: numberField("the vertical error in km", [95, 99], 2),
  magnitude: numberField("the magnitude", [140, 143], 2),
  id: [150, 165],
};

export const SIMULPS_EVENT: EventLayout = {
  time: withShortYear(timeFields([2, 4, 6, 9, 11, 14], 5, 2)),
  latitude: angleFields("latitude", { degrees: [20, 21], letter: 22, minutes: [23, 27] }),
  longitude: angleFields("longitude", { degrees: [29, 31], letter: 32, minutes: [33, 37] }),
  depth: depthField([39, 44], 2),
  magnitude: numberField("the magnitude", [47, 51], 2),
  id: [55, 63],
  rms: numberField("the RMS residual", [64, 68], 2),
};

/** Where a line holds a ray. Take-offs count from down. */
export type RayLayout = Record<
  "distance" | "takeoff" | "azimuth" | "takeoffError" | "azimuthError",
  NumberField
>;

/** Example 1's ray, with the distance `shift` columns to the right and the angles `angleShift`. */
export function rayLayout1(shift: number, angleShift: number): RayLayout {
  const span = (first: number): [number, number] => [first + angleShift, first + angleShift + 2];
  return {
    distance: numberField("the distance in km", [59 + shift, 62 + shift], 1, 0),
    takeoff: numberField("the take-off angle", span(63), 0, 0, 180),
    azimuth: numberField("the azimuth", span(76), 0, 0, 360),
    takeoffError: numberField("the take-off's uncertainty", span(80), 0, 0),
    azimuthError: numberField("the azimuth's uncertainty", span(84), 0, 0),
  };
}

export const SIMULPS_RAY: RayLayout = {
  distance: numberField("the distance in km", [6, 11], 1, 0),
  azimuth: numberField("the azimuth", [12, 15], 0, -360, 360),
  takeoff: numberField("the take-off angle", [16, 19], 0, 0, 180),
  azimuthError: numberField("the azimuth's uncertainty", [66, 69], 0, 0),
  takeoffError: numberField("the take-off's uncertainty", [70, 73], 0, 0),
};

/** P's noise, S's noise, P and S, `shift` columns to the right. */
export function amplitudeFields(shift: number): NumberField[] {
  return ["the noise before P", "the noise before S", "P's amplitude", "S's amplitude"]
    .map((what, index) => numberField(what, [29 + 11 * index + shift, 38 + 11 * index + shift], 3));
}
