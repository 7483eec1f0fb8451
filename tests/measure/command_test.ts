import assert from "node:assert/strict";
import { hashfm } from "../support/command.ts";
import { sacBytes } from "./files.ts";
import { codesOf, folderWith, instrument, iso, picksCsv, traceOf } from "./scene.ts";

const rowsOf = (text) => {
  const [names, ...rows] = text.trim().split("\n").map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, cells[i]])));
};

Deno.test("synthetic seismograms go to their mechanism by measure and solve", async () => {
  using folder = folderWith({});
  const run = async (line) => {
    const outcome = await hashfm(line.split(" "), { cwd: folder.path });
    assert.equal(outcome.code, 0, outcome.stderr);
    assert.doesNotMatch(outcome.said, /warning/);
    return outcome;
  };
  const read = (name) => Deno.readTextFileSync(`${folder.path}/${name}`);
  await run("synth -n 1 --waveforms --network-radius 40 --bad-polarities 0 --out-dir .");
  const { said } = await run(
    "measure arrivals.csv --waveforms waveforms -o m.csv --amplitudes-out sp.csv --left-out l.csv --plots p",
  );
  const truth = new Map(
    rowsOf(read("picks.csv")).map((row) => [row.station, Number(row.p_polarity)]),
  );
  const decided = rowsOf(read("m.csv")).filter((row) => row.p_polarity);
  assert.ok(decided.length >= 20);
  assert.deepEqual(decided.filter((row) => row.p_polarity * truth.get(row.station) < 0), []);
  assert.match(said, new RegExp(`Read ${decided.length} first motions at 30 P picks of 1 event`));
  const ratios = rowsOf(read("sp.csv"));
  assert.equal(decided.length + ratios.length + rowsOf(read("l.csv")).length, 60);
  assert.match(ratios[0].recipe, /^hashfm-1 band=1-20 /);
  assert.equal(read("p/onsets-1.svg").match(/>Read (up|down)/g).length, decided.length);

  await run("solve m.csv --amplitudes sp.csv -o mechanisms.csv");
  const [solved] = rowsOf(read("mechanisms.csv"));
  assert.deepEqual([solved.num_p_pol, solved.num_sp_ratios].map(Number), [
    decided.length,
    ratios.length,
  ]);
  assert.match(solved.time, /^2021-01-01/);
  const [{ kagan_angle }] = rowsOf((await run("compare mechanisms.csv truth.csv")).stdout);
  assert.ok(kagan_angle < 20, kagan_angle);
});

Deno.test("mistakes are named, and no input is replaced", async () => {
  const sac = (station) => sacBytes(codesOf(`SY.${station}..HHZ`), traceOf(), { a: 6 });
  using folder = folderWith({
    ...instrument("SY.A..HH"),
    "picks.csv": picksCsv([{ station: "A" }]),
    "untimed.csv": "event_id,station,p_polarity\n1,A,1\n",
    "a.sac": sac("A"),
    "b.sac": sac("B"),
  });
  for (
    const [line, code, expected] of [
      ["picks.csv", 2, /seismograms with --waveforms PATH/],
      ["--waveforms traces", 2, /no SAC header has a P time/],
      ["picks.csv --waveforms picks.csv", 1, /picks.csv: this file is not miniSEED or binary SAC/],
      ["untimed.csv --waveforms traces", 1, /untimed.csv: no pick has a P time/],
      ["picks.csv --waveforms traces --ratio-low-hz 30", 2, /raise --ratio-high-hz/],
      ["picks.csv --waveforms traces -o picks.csv", 1, /picks.csv: it is an input/],
      ["--waveforms a.sac -o a.sac", 1, /a.sac: it is an input/],
      ["--waveforms a.sac b.sac", 0, /Read 2 first motions at 2 P picks of 1 event/],
    ]
  ) {
    const outcome = await hashfm(["measure", ...line.split(" ")], { cwd: folder.path });
    assert.match(outcome.said, expected);
    assert.equal(outcome.code, code, line);
  }
});

Deno.test("an event that gives no row is listed, and a composite keeps its members", async () => {
  using folder = folderWith({
    ...instrument("SY.A..HH"),
    "picks.csv": picksCsv([
      { station: "A", event_id2: "first" },
      { station: "A", event_id2: "second", p_time: iso(100) },
      { station: "A", event_id: 2, p_time: "", s_time: iso(9) },
      { station: "A", event_id: 3, p_polarity: "sideways" },
    ]),
  });
  const line = "measure picks.csv --waveforms traces --left-out l.csv";
  const { stdout, code } = await hashfm(line.split(" "), { cwd: folder.path });
  const picks = rowsOf(stdout).map((row) => [row.event_id, row.event_id2, row.p_polarity]);
  assert.deepEqual(picks.slice(0, 2), [["1", "first", "0.98"], ["1", "second", ""]]);
  const reasons = rowsOf(Deno.readTextFileSync(`${folder.path}/l.csv`)).map((row) => row.reason);
  assert.deepEqual([code, reasons], [1, ["no-trace", "no-p-time", "bad-input"]]);
});

Deno.test("the datum of a Nordic file and the sensors' depths reach solve through the table", async () => {
  using folder = folderWith({
    ...instrument("SY.A..HH"),
    "model.txt": "0 5\n10 6\n50 8\n",
    "stations.csv": "station,latitude,longitude,elevation,sensor_depth\nA,38.01,22,1500,200\n",
    "picks.nor": [
      " 2024  3 1 1200  2.0 L  38.000  22.000  3.0  TST  1 0.1".padEnd(79) + "1",
      " STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ7",
      " A    HZ IP     C 1200  6.00".padEnd(80),
      "",
      "",
    ].join("\n"),
  });
  const run = async (line) => (await hashfm(line.split(" "), { cwd: folder.path })).stdout;
  const raysOf = async (input) => {
    const lines = await run(`solve ${input} --model model.txt --format jsonl`);
    const { datum, polarities } = lines.trim().split("\n").map(JSON.parse).find(({ id }) => id);
    return {
      datum,
      rays: polarities.map(({ takeoff, sensorHeightM }) => [takeoff, sensorHeightM]),
    };
  };
  await run("measure picks.nor --stations stations.csv --waveforms traces -o m.csv");
  const direct = await raysOf("picks.nor --stations stations.csv");
  assert.deepEqual([direct.datum.hypocenterM, direct.rays[0][1]], [0, 1300]);
  assert.deepEqual(await raysOf("m.csv"), direct);
});

Deno.test("a pick with no location code matches any in the table that measure writes", async () => {
  using folder = folderWith({
    ...instrument("SY.A.00.HH"),
    "picks.csv": picksCsv([{ station: "A" }]),
  });
  for (const [from, to] of [["picks.csv", "once.csv"], ["once.csv", "twice.csv"]]) {
    await hashfm(["measure", from, "--waveforms", "traces", "-o", to], { cwd: folder.path });
    const [row] = rowsOf(Deno.readTextFileSync(`${folder.path}/${to}`));
    assert.deepEqual([row.location, row.trace], ["*", "SY.A.00.HHZ"]);
  }
});
