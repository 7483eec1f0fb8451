// Small folders of traces whose first motions and amplitudes are known.

import { createScope, measureEvents } from "../../mod.ts";
import { Random } from "../../lib/rays/random.ts";
import { addNoise, addWave } from "../../lib/synthetic/waves.ts";
import { miniseedBytes } from "../../lib/formats/waveforms/write_miniseed.ts";
import { START_MS } from "./files.ts";

/** Seconds after the first sample. S follows from the others with a Vp/Vs of 1.73. */
export const TIMES = { origin: 2, p: 6, s: 8.92 };

export const iso = (seconds) => new Date(START_MS + 1000 * seconds).toISOString();

/** `p` and `s` are the heights of the first swings, where the noise is 3 counts. */
export function traceOf({ p = 1000, s = 3000, rate = 100, sSeconds = TIMES.s } = {}) {
  const random = new Random("scene");
  const trace = { startMs: START_MS, rate, samples: new Float64Array(13 * rate) };
  const shape = { frequencyHz: 5, order: 3, coda: 0, codaSeconds: 1 };
  addWave(trace, { ...shape, timeMs: START_MS + 1000 * TIMES.p, amplitude: p }, random);
  addWave(trace, { ...shape, timeMs: START_MS + 1000 * sSeconds, amplitude: s }, random);
  addNoise(trace, [0.5, 0.3 * rate], 3, random);
  return { ...trace, samples: trace.samples.map((sample) => Math.round(sample + 500)) };
}

export function codesOf(name) {
  const [network, station, location, channel] = name.split(".");
  return { network, station, location, channel };
}

/** A miniSEED file for each channel of `SY.A..HH` and its letters, under a name that says nothing. */
export function instrument(name, letters = "Z", trace = {}) {
  return Object.fromEntries(Array.from(letters, (letter) => [
    `traces/${crypto.randomUUID()}`,
    miniseedBytes(codesOf(name + letter), trace.samples ? trace : traceOf(trace)),
  ]));
}

/** A table of one event, from rows of objects. */
export function picksCsv(rows) {
  const full = rows.map((row) => ({
    event_id: 1,
    origin_time: iso(TIMES.origin),
    p_time: iso(TIMES.p),
    ...row,
  }));
  const names = [...new Set(full.flatMap(Object.keys))];
  return [names, ...full.map((row) => names.map((name) => row[name] ?? ""))].join("\n") + "\n";
}

export function folderWith(files) {
  const path = Deno.makeTempDirSync();
  Deno.mkdirSync(`${path}/traces`);
  for (const [name, content] of Object.entries(files)) {
    Deno.writeFileSync(
      `${path}/${name}`,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
  }
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Measures `picks` in `files`. `by` has the first event's picks by station. */
export async function measured(picks, files, options = {}) {
  using folder = folderWith({ ...files, ...picks && { "picks.csv": picksCsv(picks) } });
  const warnings = [];
  const events = await Array.fromAsync(measureEvents({
    waveforms: `${folder.path}/traces`,
    picks: picks ? `${folder.path}/picks.csv` : undefined,
    stations: files.stations && `${folder.path}/stations`,
  }, {
    scope: createScope({ read: [folder.path] }),
    onWarning: (text, { code }) => warnings.push(`${code}: ${text}`),
    ...options,
  }));
  return {
    events,
    warnings,
    by: Object.fromEntries(events[0].polarities.map((pick) => [pick.station, pick])),
  };
}
