import assert from "node:assert/strict";
import { Random } from "../../lib/rays/random.ts";
import { InputError } from "../../lib/records/errors.ts";
import { CODES, concat, decoded, ENCODINGS, records, sacBytes, START_MS } from "./files.ts";

/** Its steps take every size that Steim has a packing for. */
export function variedTrace(length = 450, most = 2 ** 22) {
  const random = new Random("varied");
  const samples = new Float64Array(length).map((_, i) =>
    Math.round((2 * random.uniform() - 1) * most ** (Math.floor(i / 15) % 12 / 11)) + 0 || 0
  );
  return { startMs: START_MS, rate: 100, samples };
}

/** Damages files at random. Gives how many were refused, and how many gave traces. */
export function fuzz(count) {
  const trace = variedTrace(250, 2 ** 14);
  const files = [
    ...Object.values(ENCODINGS).flatMap((encoding) =>
      [{ isLittle: true }, {}, { version: 3 }]
        .map((options) => concat(records(CODES, trace, { encoding, ...options })))
    ),
    ...[{ isLittle: false }, { nvhdr: 7 }, { a: 1, o: 0, evla: 1, evlo: 2, evdp: 3 }]
      .flatMap((fields) => Array(3).fill(sacBytes(CODES, trace, fields))),
  ];
  const outcomes = { refused: 0, read: 0 };
  for (let seed = 0; seed < count; seed++) {
    const random = new Random(`fuzz/${seed}`);
    const below = (limit) => Math.floor(limit * random.uniform());
    let bytes = files[seed % files.length].slice();
    for (let left = 1 + below(6); left > 0; left--) {
      const at = below([64, 440, bytes.length][below(3)]);
      bytes.fill([0, 255, 127, 128, below(256)][below(5)], at, at + 1 + below(4));
    }
    if (below(4) === 0) bytes = bytes.subarray(0, below(bytes.length));
    if (below(8) === 0) bytes = concat([bytes, files[below(files.length)].subarray(below(200))]);
    try {
      const { traces, faults, bytesRead } = decoded(bytes);
      const samples = traces.reduce((sum, { samples }) => sum + samples.length, 0);
      assert.ok(samples <= 2 * bytes.length, `seed ${seed} gave ${samples} samples`);
      assert.ok(bytesRead <= 10 * bytes.length, `seed ${seed} read ${bytesRead} bytes`);
      assert.ok(traces.every(({ startMs, rate }) => Number.isFinite(startMs) && rate > 0));
      outcomes[faults.length > 0 ? "refused" : "read"]++;
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`seed ${seed}`, { cause: error });
      assert.match(error.message, /^test: the record of .* at byte \d+ cannot be read: \w/s);
      outcomes.refused++;
    }
  }
  return outcomes;
}
