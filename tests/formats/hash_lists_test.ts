import assert from "node:assert/strict";
import { chooseFormat } from "../../lib/formats/registry/choose.ts";
import { HASH1_PICKS, stationList } from "../../lib/formats/hash/write_inputs.ts";
import { readContext, sourceOf } from "../support/sources.ts";
import { sampleEvent } from "./support.ts";

async function read(kind, text, context = readContext()) {
  const source = await sourceOf(text);
  return chooseFormat(kind, source, {}).read(source, context);
}

Deno.test("a model's columns are taken from its heading, or else as depth and velocity", async () => {
  for (
    const text of [
      "1 4.7\n5 5.5\n",
      "1,4.7\n5,5.5\n,\n",
      "1\t4.7\t2.7\n5\t5.5\t3.2\n",
      "# Velocity and depth of a made-up crust\n1 4.7\n5 5.5\n",
      ",depth,vp\n0,1.0,4.7\n1,5.0,5.5\n",
      "   1.0000000e+00   4.7000000e+00\n   5.0000000e+00   5.5000000e+00\n",
      "% from MATLAB\n1.0D0 47e-1\n5.0D0 55e-1\n",
      "depth (m), vp (m/s)\n1000, 4700\n5000, 5500\n",
      "depth_m vp\n1000 4.7\n5000 5.5\n",
      "vp depth\n4.7 1\n5.5 5\n",
      "# Vp (km/s), Depth (km)\n4.7, 1\n5.5, 5\n",
      "depth_km,vs,vp/vs,vp\n1,2.7,1.74,4.7\n5,3.2,1.72,5.5\n",
      "Depth;Vp;Remarks\n1,0;4,7;sediment\n5,0;5.5;upper crust\n",
    ]
  ) {
    const context = readContext();
    const { points } = await read("model", text, context);
    assert.deepEqual(points, [{ depthKm: 1, velocity: 4.7 }, { depthKm: 5, velocity: 5.5 }], text);
    assert.deepEqual(context.warnings, [], text);
  }
});

Deno.test("a table of tops, thicknesses or bottoms is read as uniform layers", async () => {
  for (
    const text of [
      "top vp\n0 4\n2 5.5\n9 6.5\n",
      "# Vp (km/s), Top (km)\n4, 0\n5.5, 2\n6.5, 9\n",
      "layer,top_depth_km,bottom_depth_km,vp\n1,0,2,4\n2,2,9,5.5\n3,9,99,6.5\n",
      "Layer top (km) P velocity (km/s)\n0 4\n2 5.5\n9 6.5\n",
      "Depth to top  Vp\n0 4\n2 5.5\n9 6.5\n",
      "top,vp\nm,km/s\n0,4\n2000,5.5\n9000,6.5\n",
      "thickness vp vs\n2 4 2.3\n7 5.5 3.2\n0 6.5 3.7\n",
      "H(m) Vp\n2000 4\n7000 5.5\ninf 6.5\n",
      "bottom;vp\n2;4\n9;5,5\n40;6,5\n",
    ]
  ) {
    const { points } = await read("model", text);
    assert.deepEqual(
      points.map(Object.values),
      [[0, 4], [2, 4], [2, 5.5], [9, 5.5], [9, 6.5]],
      text,
    );
  }
});

Deno.test("an impossible model is told its likely mistake", async () => {
  for (
    const [text, message] of [
      ["4.7 0\n5.5 5\n", /input:1: .*columns look swapped/],
      ["4.7 1\n5.5 5\n7.9 32\n", /input:3: .*columns look swapped/],
      ["0 4.7\n5000 5.5\n32000 7.9\n", /input:3: .*depths look like metres/],
      ["0 4700\n5 5500\n", /input:1: .*velocities look like m\/s/],
      ["0 4700\n5000 5500\n", /input:1: .*metres and m\/s/],
      ["0 4.7\n-5 5.5\n-32 7.9\n", /input:2: .*negative down/],
      ["3 4.7\n22 5.5\n8 6.8\n0 7.9\n", /input:3: .*"thickness vp"/],
      ["0 4.7\n22 5.5\n8 6.8\n", /input:3: .*depths must not decrease$/],
    ]
  ) await assert.rejects(read("model", text), ({ message: found }) => message.test(found), text);
});

Deno.test("a free station list has elevations in km, unless its heading or their size says metres", async () => {
  for (
    const [text, warning] of [
      ["KAVA -21.4 69.3 0.125\n"],
      ["KAVA -2.1400000000000000e+01 6.9300000000000000e+01 1.2500000000000000e-01\n"],
      ["KAVA -21.4 69.3 125\n"],
      ["KAVA HHZ -21.4 69.3 125\n", /taken as metres/],
      ["sta lat lon elev\nKAVA -21.4 69.3 125\n"],
      ["sta lat lon elev(km)\nKAVA -21.4 69.3 0.125\n"],
      ["sta lat lon elev\nKAVA -21.4 69.3 0.125\n", /taken as km/],
    ]
  ) {
    const context = readContext();
    assert.equal((await read("stations", text, context))[0].elevationM, 125, text);
    assert.match(context.warnings.join(), warning ?? /^$/, text);
  }
});

Deno.test("a station with no elevation has none, in either layout", async () => {
  const site = { station: "KAVA", network: "XX", channel: "HHZ", latitude: -21.4, longitude: 69.3 };
  const startMs = Date.UTC(2030, 0, 5);
  const [fixed] = await read("stations", stationList([{ ...site, startMs }]));
  assert.deepEqual([fixed.elevationM, fixed.startMs, fixed.network], [undefined, startMs, "XX"]);
  assert.equal((await read("stations", "KAVA -21.4 69.3\n"))[0].elevationM, undefined);
  const [low] = await read("stations", stationList([{ ...site, elevationM: -2800 }]));
  assert.equal(low.elevationM, -2800);
});

Deno.test("in a phase file, a filler take-off costs its ray, and a bad line no count", async () => {
  const lines = HASH1_PICKS.event(sampleEvent()).split("\n");
  const withTakeoff = async (text) => {
    const changed = lines.with(1, lines[1].slice(0, 62) + text + lines[1].slice(65));
    return (await Array.fromAsync(await read("picks", changed.join("\n"))))[0];
  };
  for (const filler of [" -1", "999"]) {
    const { fault, polarities } = await withTakeoff(filler);
    assert.deepEqual([fault, polarities.map(({ takeoff }) => takeoff)], [undefined, [
      undefined,
      118,
      95,
    ]]);
  }
  const { fault, polarities } = await withTakeoff("200");
  assert.match(fault.message, /found 200; expected the take-off/);
  assert.deepEqual(polarities.map(({ station, leftOut }) => `${station} ${leftOut}`), [
    "KAVA unreadable",
    "TARO unreadable",
    "YAM unreadable",
  ]);
});

Deno.test("a free station list follows its heading", async () => {
  for (
    const text of [
      "KAVA -21.4 69.3 0.12\n",
      "sta lon lat elev\nKAVA 69.3 -21.4 120\n",
      "# net sta lat lon elev\nXX KAVA -21.4 69.3 120\n",
    ]
  ) {
    const [{ station, latitude, longitude }] = await read("stations", text);
    assert.deepEqual([station, latitude, longitude], ["KAVA", -21.4, 69.3], text);
  }
});
