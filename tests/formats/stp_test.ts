import assert from "node:assert/strict";
import { STP } from "../../lib/formats/stp/family.ts";
import { LIMITS } from "../../lib/records/limits.ts";
import { readWith, SAVINGS } from "./support.ts";

const [PHASES] = STP.picks;
const event = (type = "eq  l", magnitude = "2.60 lr") =>
  `  7001 ${type} 2031/04/09,17:26:08.250  -21.5000    169.2500  11.50  ${magnitude} 1.0`;
const pick = (reading, place = "-21.4000   169.3000   412.5") =>
  `\tVU   KAVA HHZ --  ${place} ${reading}   12.25   2.910`;
const picksOf = async (...lines) =>
  (await readWith(PHASES, [event(), ...lines])).items[0].polarities;

Deno.test("STP's picks carry their stations, under an event line of either age", async () => {
  for (const type of ["eq  l", "le"]) {
    const lines = [event(type), pick("P d. i  0.8"), "# Number of events= 1"];
    const { items: [read], detected, warnings } = await readWith(PHASES, lines);
    assert.deepEqual([detected, warnings], [true, []]);
    assert.deepEqual([read.id, read.time, read.magnitude, read.origin], [
      "7001",
      "2031-04-09T17:26:08.250Z",
      2.6,
      { latitude: -21.5, longitude: 169.25, depthKm: 11.5 },
    ]);
    assert.deepEqual(read.polarities, [{
      station: "KAVA",
      network: "VU",
      location: "",
      channel: "HHZ",
      polarity: -1,
      emergent: false,
      distanceKm: 12.25,
      site: { latitude: -21.4, longitude: 169.3, elevationM: 412.5 },
      line: 2,
    }]);
  }
});

Deno.test("a first motion stands in either place, and quality serves for a missing onset", async () => {
  const readings = ["c. i 0.5", ".u e 1.0", ".r w 1.0", "dr . 0.8", "c. . 0.5", ".. e 0.5"];
  const picks = await picksOf(...readings.map((reading) => pick(`P ${reading}`)));
  assert.deepEqual(picks.map(({ polarity }) => polarity), [1, 1, -1, -1, 1, 0]);
  assert.deepEqual(picks.map(({ emergent }) => emergent), [false, true, true, false, true, true]);
});

Deno.test("STP's fillers are no position and no magnitude, and S has no first motion", async () => {
  const [unplaced, s, ...others] = await picksOf(
    pick("P c. i 1.0", "0.0000 0.0000 0.0"),
    pick("S c. i 1.0"),
    pick("S .. e 0.5"),
  );
  assert.deepEqual([unplaced.site, unplaced.distanceKm], [undefined, undefined]);
  assert.deepEqual([s.leftOut, others], ["not-first-p", []]);
  assert.equal((await readWith(PHASES, [event("eq l", "0.00 n")])).items[0].magnitude, undefined);
});

Deno.test("a bad line of STP corrupts its own event, whose picks are all kept", async () => {
  const good = pick("P c. i 1.0");
  const { items, warnings } = await readWith(PHASES, [
    "Picks of April",
    good,
    ...[pick("P q. i 1.0"), good.slice(0, -8), event().replace("/04/", "-04-")]
      .flatMap((bad) => [event(), bad, good]),
    event().replace("04/09", "02/30"),
    good,
    event(),
    good,
  ]);
  assert.deepEqual(warnings, ["input:1: skipped as a title"]);
  assert.deepEqual(items.map(({ polarities, fault }) => [polarities.length, fault?.message]), [
    [1, "input:2: found a pick; expected an event's line before it"],
    [2, 'input:4: found "q."; expected a first motion such as c., d. or ..'],
    [2, "input:7: found 12 words; expected a pick of 13 words"],
    [2, "input:10: found 10 words; expected a pick of 13 words"],
    [1, 'input:12: found "2031/02/30,17:26:08.250"; expected a time that exists'],
    [1, undefined],
  ]);
});

Deno.test("an event stops growing at the limit of picks", async () => {
  const lines = Array(LIMITS.picksPerEvent + 5).fill("V K Z -- 1 1 1 P c. i 1 1 1");
  const { items: [{ polarities, fault }] } = await readWith(PHASES, [event(), ...lines]);
  assert.equal(polarities.length, LIMITS.picksPerEvent);
  assert.match(fault.message, /^input:100002: .*limit of 100000 picks/);
});

Deno.test("STP's file reads alike however it is saved", async () => {
  const lines = [event(), pick("P c. i 1.0")];
  const clean = await readWith(PHASES, lines);
  for (const [name, save] of Object.entries(SAVINGS)) {
    assert.deepEqual(await readWith(PHASES, save(lines.join("\n"))), clean, name);
  }
});
