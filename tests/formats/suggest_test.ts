import assert from "node:assert/strict";
import { nearestName } from "../../lib/records/suggest.ts";

const NAMES = [
  "takeoff",
  "azimuth",
  "ratio",
  "amp_p",
  "distanceKm",
  "verticalErrorKm",
  "hash2",
  "--model",
  "--no-radius",
  "--drop-duplicates",
  "--perturb-epicenter",
  "--max-takeoff-gap",
];

Deno.test("a slip or a shortening gets the name that was meant", () => {
  const meant = {
    take_off: "takeoff",
    azimtuh: "azimuth",
    distance: "distanceKm",
    vertical_error: "verticalErrorKm",
    "--velocity-model": "--model",
    "--perturb-epicentre": "--perturb-epicenter",
    "--takeoff-gap": "--max-takeoff-gap",
  };
  for (const [typed, name] of Object.entries(meant)) assert.equal(nearestName(typed, NAMES), name);
});

Deno.test("a name of another pole, unit or sense gets no suggestion", () => {
  for (
    const typed of [
      "takeoff_angle",
      "takeoffAngle",
      "backazimuth",
      "back_azimuth",
      "logRatio",
      "amp_s",
      "distanceDeg",
      "verticalErrorM",
      "hash6",
      "--radius",
      "--keep-duplicates",
      "--no-perturb-epicenter",
      "--min-takeoff-gap",
    ]
  ) assert.equal(nearestName(typed, NAMES), undefined, typed);
});
