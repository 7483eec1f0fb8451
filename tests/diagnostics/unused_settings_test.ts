import assert from "node:assert/strict";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";
import { eventWith, HALF_SPACE, solved, solvedFiles, STATIONS, warningsOf } from "./support.ts";

const TRACED = { stations: STATIONS, models: [HALF_SPACE] };
const HASH = { method: "hash1.2", corrections: [{ station: "S1", correction: 0 }] };
const PLAIN = eventWith();
const WITH_RATIO = eventWith(undefined, {
  ratios: [{ station: "S1", ratio: 4, signalToNoise: 9 }],
});
const WEIGHTED = eventWith((_, index) => ({ weight: index % 3 ? 1 : 0.2 }));
const IN_NETWORK = eventWith(() => ({ network: "ZZ" }));
const BLIND = eventWith(() => ({ distanceKm: undefined }));

/** A setting with its flag, a run in which it does nothing, and one in which it does something. */
const CASES = [
  [{ maxAzimuthalGap: 1 }, "--max-azimuthal-gap", [WITH_RATIO, HASH], [WITH_RATIO]],
  [{ minPolarities: 50 }, "--min-polarities", [WITH_RATIO, HASH], [PLAIN, HASH]],
  [{ maxDistanceKm: 50 }, "--max-distance", [BLIND], [BLIND, { stations: STATIONS }]],
  [{ minSignalToNoise: 10 }, "--min-signal-to-noise", [PLAIN], [WITH_RATIO]],
  [{ minWeight: 0.5 }, "--min-weight", [PLAIN], [WEIGHTED]],
  [{ takeoffError: 30 }, "--takeoff-error", [PLAIN, TRACED], [PLAIN]],
  [{ verticalErrorKm: 4 }, "--vertical-error", [PLAIN], [PLAIN, TRACED]],
  [{ horizontalErrorKm: 4 }, "--horizontal-error", [PLAIN, TRACED], [PLAIN, {
    ...TRACED,
    perturbEpicenter: true,
  }]],
  [{ ignoredCodes: ["network"] }, "--ignore-codes", [IN_NETWORK], [IN_NETWORK, {
    noise: { classes: [], sensors: [{ station: "S3", network: "YY", wrongShare: 0.9 }] },
  }]],
  [{ seed: 5 }, "--seed", [PLAIN, HASH], [PLAIN]],
  [{ radius: false }, "--no-radius", [PLAIN, HASH], [PLAIN]],
];

Deno.test("a setting is said to have no effect just where it changes no result", async () => {
  for (const [setting, flag, ...runs] of CASES) {
    for (const [index, [event, options]] of runs.entries()) {
      const without = await solved(event, { trials: 4, ...options });
      const { results, warnings } = await solved(event, { trials: 4, ...options, ...setting });
      const textOf = ([result]) => JSON.stringify({ ...result, settings: undefined });
      assert.equal(textOf(results) === textOf(without.results), index === 0, flag);
      assert.deepEqual(
        warnings.map((warning) => warning.split(":")[0]),
        index === 0 ? [`${flag} has no effect in this run`] : [],
      );
    }
  }
});

Deno.test("settings that are passed on whole, as a control file's are, are not chosen", async () => {
  const chosen = { trials: 1, gridSpacing: 30, keepVerticalTakeoffs: true, ...TRACED };
  assert.equal(await warningsOf(PLAIN, { ...DEFAULT_SETTINGS, ...chosen }), "");
  assert.match(await warningsOf(PLAIN, chosen), /^--keep-vertical-takeoffs has no effect/);
});

Deno.test("an option of the readers that changes nothing says so, once", async () => {
  const rows = PLAIN.polarities.map((
    p,
  ) => [p.station, p.polarity, p.takeoff, p.azimuth, p.distanceKm]);
  const texts = {
    "picks.csv": ["station,p_polarity,takeoff,azimuth,sr_dist_km", ...rows].join("\n"),
    "events.csv": "event_id,latitude,longitude,depth\n1,46,8,10\n",
  };
  const unusedWith = async (options) => {
    const sourceOf = (paths) => ({
      files: { picks: paths["picks.csv"], catalog: paths["events.csv"] },
    });
    const { warnings } = await solvedFiles(texts, sourceOf, options);
    return warnings.filter((warning) => warning.includes("no effect")).map((w) =>
      /--\S+/.exec(w)[0]
    );
  };
  assert.deepEqual(await unusedWith({ columns: { event_id: "quake" } }), ["--column"]);
  assert.deepEqual(await unusedWith({ columns: { takeoff: "toa" } }), ["--column"]);
  assert.deepEqual(await unusedWith({ nordicAmplitudes: true }), ["--nordic-amplitudes"]);
  assert.deepEqual(await unusedWith({ takeoffFrom: "up", ...TRACED }), ["--takeoff-from"]);
  assert.deepEqual(await unusedWith({ takeoffFrom: "up", columns: { depth: "depth" } }), []);
});
