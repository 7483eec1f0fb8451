// Compares the decoders with ObsPy, which $HASHFM_PYTHON must have.

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { miniseedBytes } from "../../../lib/formats/waveforms/write_miniseed.ts";
import { outside } from "../../support/conformance.ts";
import { CODES, concat, decoded, records } from "../files.ts";
import { variedTrace } from "../fuzzing.ts";

const SCRIPT = fileURLToPath(new URL("obspy_files.py", import.meta.url));

Deno.test("every sample, and ObsPy's own files, decode to ObsPy's samples and times", async () => {
  const folder = await Deno.makeTempDir();
  try {
    // ObsPy reads what we write, too.
    await Deno.writeFile(`${folder}/synth.mseed`, miniseedBytes(CODES, variedTrace()));
    await Deno.writeFile(`${folder}/tests.mseed`, concat(records(CODES, variedTrace())));
    const { success, stdout } = await new Deno.Command(Deno.env.get("HASHFM_PYTHON"), {
      args: [SCRIPT, folder, outside("samples", "waveforms")],
      stderr: "inherit",
    }).output();
    assert.ok(success);
    const files = JSON.parse(new TextDecoder().decode(stdout));
    for (const { path, traces: expected } of files) {
      const { traces, faults } = decoded(await Deno.readFile(path));
      assert.deepEqual([traces.length, faults], [expected.length, []], path);
      for (const [i, { id, startMs, rate, data }] of expected.entries()) {
        const { network = "", station, location = "", channel } = traces[i].codes;
        // ObsPy leaves a location code that follows the station's where it stands.
        assert.equal(
          [network, station, location, channel].join("."),
          id.replace(/ +(\d\d)\.\./, ".$1."),
        );
        assert.ok(Math.abs(traces[i].startMs - startMs) < 0.002, `${path}: start`);
        assert.ok(Math.abs(traces[i].rate / rate - 1) < 1e-9, `${path}: rate`);
        assert.deepEqual(
          traces[i].samples,
          new Float64Array((await Deno.readFile(data)).buffer),
          path,
        );
      }
    }
    const real = files.filter(({ isReal }) => isReal).length;
    console.log(`${real} samples and ${files.length - real} written files are equal.`);
    assert.deepEqual([real, files.length - real], [390, 56]);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
