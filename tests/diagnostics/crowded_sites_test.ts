import assert from "node:assert/strict";
import { Synthesizer } from "../../lib/synthetic/earthquakes.ts";
import { syntheticRegion } from "../../lib/synthetic/region.ts";
import { eventWith, warningsOf } from "./support.ts";

const CROWDED =
  /^a few sites or one array give most .* --method likelihood.*\(example: \d+ of \d+ in event "a"[^\n]*$/;
const { polarities: ordinary } = eventWith();
const withPicks = (polarities) => eventWith(undefined, { polarities });
const copies = (count, change) => (pick) =>
  Array.from({ length: count }, (_, at) => ({ ...pick, ...change(pick, at) }));

Deno.test("a fibre, and a few sites with many sensors, are reported once", async () => {
  const along = (pick, at) => ({ station: `F${at}`, azimuth: pick.azimuth + at / 5 });
  const fibre = withPicks([...ordinary, ...copies(300, along)(ordinary[3])]);
  assert.match(await warningsOf([fibre, { ...fibre, id: "b" }]), CROWDED);
  assert.equal(
    await warningsOf(fibre, { method: "likelihood", trials: undefined, gridSpacing: undefined }),
    "",
  );
  const boreholes = ordinary.slice(0, 4).flatMap(copies(6, (_, at) => ({ location: `0${at}` })));
  assert.match(await warningsOf(withPicks([...boreholes, ...ordinary.slice(4)])), CROWDED);
});

Deno.test("three channels a site, a composite and a dense network are not reported", async () => {
  const channels = copies(3, (_, at) => ({ channel: ["HHZ", "BHZ", "HNZ"][at] }));
  assert.equal(await warningsOf(withPicks(ordinary.flatMap(channels))), "");
  const members = copies(12, (_, at) => ({ member: { id: `${at}` } }));
  assert.equal(await warningsOf(withPicks(ordinary.flatMap(members))), "");
  const synthesizer = new Synthesizer(syntheticRegion({ stations: 400 }), 1);
  const dense = [0, 1, 2].map((index) =>
    synthesizer.picked(synthesizer.earthquake(index), { picks: 400, takeoffNoise: 0 })
  );
  assert.equal(await warningsOf(dense), "");
  const headWaves = copies(
    8,
    ({ station }, at) => ({ station: `${station}-${at}`, distanceKm: 50 + 8 * at }),
  );
  const distant = withPicks([...ordinary.slice(0, 4).flatMap(headWaves), ...ordinary.slice(4)]);
  assert.doesNotMatch(await warningsOf(distant), /a few sites/);
});
