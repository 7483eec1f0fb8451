import assert from "node:assert/strict";
import { editsText } from "../../lib/formats/csv/write_edits.ts";
import {
  createRun,
  createScope,
  readEvents,
  solveCatalog,
  solveEvent,
  solveFiles,
  writeOutputs,
  writeSyntheticCatalog,
} from "../../mod.ts";
import { hashfm } from "../support/command.ts";
import { temporaryFolder } from "../support/sources.ts";
import { FAULT, picksOf } from "./support.ts";

const scope = createScope("anywhere");
const QUICK = { trials: 3, gridSpacing: 15, radius: false };
const text = (path) => Deno.readTextFileSync(path);
const opposite = ({ polarity }) => polarity > 0 ? "down" : "up";

const { azimuth, takeoff, polarity } = picksOf(FAULT, 24);
const PICKS = polarity.map((polarity, at) => (
  { station: `S${at}`, channel: "EHZ", azimuth: azimuth[at], takeoff: takeoff[at], polarity }
));
const eventWith = (...more) => ({ id: "7", polarities: [...PICKS, ...more] });

function solved(event, edits, options) {
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  return { ...solveEvent(event, { ...QUICK, edits, onWarning, ...options }), warnings };
}

Deno.test("edits give the result of picks that were changed by hand, in every format", async () => {
  using folder = temporaryFolder();
  for (const format of ["csv", "hash1", "hash2", "hypoinverse", "nordic", "quakeml"]) {
    const catalog = { scope, events: 2, picks: 20, format };
    const { files } = await writeSyntheticCatalog(folder.at(format), catalog);
    const { stations: _, models: __, ...eventFiles } = files;
    const events = await Array.fromAsync(readEvents(eventFiles, { scope, onWarning() {} }));
    const { id: eventId, polarities: [flipped, dropped] } = events[1];
    const edits = [
      { eventId, station: flipped.station, action: opposite(flipped) },
      { eventId, station: dropped.station, action: "drop" },
    ];
    Deno.writeTextFileSync(folder.at("edits.csv"), editsText(edits));
    flipped.polarity *= -1;
    dropped.polarity = 0;
    const options = { ...QUICK, scope, threads: 1, onWarning() {} };
    const run = solveFiles({ ...files, edits: folder.at("edits.csv") }, options);
    const results = await Array.fromAsync(run);
    const byHand = await Array.fromAsync(
      solveCatalog(events, { ...options, ...run.network, edits: [] }),
    );
    const essence = ({ solutions, polarities }) => [solutions, polarities.map((p) => p.polarity)];
    assert.deepEqual(results.map(essence), byHand.map(essence), format);
    assert.deepEqual([run.summary.edited, run.summary.omittedPolarities.dropped], [1, 1], format);
  }
});

Deno.test("an edit gives the recorded first motion, and a second pass changes nothing more", () => {
  const event = structuredClone(eventWith());
  const edits = [{ station: "S0", action: opposite(PICKS[0]), note: "clear" }];
  const options = { reversals: [{ station: "S0" }] };
  const first = solved(event, edits, options);
  const { warnings: _, ...result } = first;
  for (const { polarities: [pick] } of [first, solved(result, edits, options), solved(result)]) {
    assert.deepEqual([pick.polarity, pick.reversed], [PICKS[0].polarity, true]);
    assert.deepEqual(pick.edit, { action: edits[0].action, was: PICKS[0].polarity, note: "clear" });
  }
  assert.deepEqual(event, eventWith());
});

Deno.test("an edit changes only the picks that it means", () => {
  const at = (channel, more) => ({ ...PICKS[0], station: "X", channel, polarity: 1, ...more });
  const editedOf = (picks, edit) => {
    const result = solved(eventWith(...picks), [{ station: "X", action: "down", ...edit }]);
    const all = [...result.polarities, ...result.omitted];
    return [
      all.filter(({ edit }) => edit).map(({ channel }) => channel).join(),
      result.warnings.join(),
    ];
  };
  assert.deepEqual(editedOf([at("EHZ"), at("VHZ")], { channel: "VHZ" }), ["VHZ", ""]);
  assert.deepEqual(editedOf([at("HNZ", { polarity: 0 }), at("HHZ")]), ["HHZ", ""]);
  assert.deepEqual(editedOf([at("HHZ"), at("HHN", { leftOut: "not-first-p" })]), ["HHZ", ""]);
  assert.deepEqual(editedOf([at("HHE", { polarity: 0 }), at("HHZ", { polarity: 0, weight: 0 })]), [
    "HHZ",
    "",
  ]);
  assert.match(editedOf([at("HHZ"), at("HNZ", { polarity: -1 })]).join(), /HHZ,HNZ.*that disagree/);
  assert.match(
    editedOf([at("HHZ", { qualityCode: 3 })])[1],
    /left out for another reason.*weight code/,
  );
  assert.match(editedOf([at("HHZ")], { channel: "HNZ" })[1], /edits\[0\] changes nothing.*X\.HNZ/);
  assert.deepEqual(editedOf([at("HHZ")], { eventId: "8" }), ["", ""]);
});

Deno.test("a ratio keeps the ray of a dropped first motion, and can be dropped itself", () => {
  const event = { ...eventWith(), ratios: ["S1", "S2"].map((station) => ({ station, ratio: 3 })) };
  const { ratios, omitted } = solved(event, [
    { station: "S1", action: "drop" },
    { station: "S2", kind: "ratio", action: "drop" },
  ]);
  assert.deepEqual(ratios.map(({ station, takeoff }) => [station, takeoff]), [["S1", takeoff[1]]]);
  assert.deepEqual(
    omitted.map(({ kind, station, reason, takeoff }) => [kind, station, reason, takeoff]),
    [
      ["polarity", "S1", "dropped", takeoff[1]],
      ["ratio", "S2", "dropped", takeoff[2]],
    ],
  );
});

Deno.test("in a composite, an edit names the whole or one earthquake", () => {
  const polarities = ["a", "b"].flatMap((id) => PICKS.map((pick) => ({ ...pick, member: { id } })));
  const droppedIn = (edit) =>
    solved({ id: "7", polarities }, [{ station: "S3", action: "drop", ...edit }])
      .omitted.map(({ member }) => member.id).join("");
  const edits = [{ eventId: "7" }, { eventId: "7", memberId: "b" }, { eventId: "a" }];
  assert.deepEqual(edits.map(droppedIn), ["ab", "b", "a"]);
});

Deno.test("mistaken edits are refused, as data and with the line of a file", async () => {
  for (
    const [edit, message] of [
      [{ action: "flip" }, /the action is the text "flip"; expected up or down or drop/],
      [{ action: "up", kind: "ratio" }, /expected drop/],
      [{ action: "up", event_id: "7" }, /unknown key event_id. Did you mean eventId/],
    ]
  ) assert.throws(() => solved(eventWith(), [{ station: "S1", ...edit }]), message);
  const unnamed = solveCatalog([eventWith()], { edits: [{ station: "S1", action: "up" }] });
  await assert.rejects(Array.fromAsync(unnamed), /needs an eventId/);
  using folder = withPicks();
  for (
    const [content, message] of [
      ["event_id,station,action\n1,S1,dwon", /e\.csv:2: column 3 .*"dwon".*Did you mean down/],
      ["event_id,station,action,note\n1,S1,,noisy", /e\.csv:2: .*expected up, down or drop/],
      ["event_id,station,action,edits_version\n1,S1,up,2", /e\.csv:2: .*found version 2/],
      ["event_id,station,note\n1,S1,up", /no column action/],
    ]
  ) {
    Deno.writeTextFileSync(folder.at("e.csv"), content);
    const run = solveFiles({ picks: folder.at("p.csv"), edits: folder.at("e.csv") }, { scope });
    await assert.rejects(Array.fromAsync(run), message);
  }
});

function withPicks() {
  const folder = temporaryFolder();
  const rows = [1, 2, 3].flatMap((id) =>
    PICKS.map((
      { station, polarity, azimuth, takeoff },
    ) => [id, station, polarity, azimuth, takeoff])
  );
  const table = ["event_id,station,p_polarity,azimuth,takeoff", ...rows].join("\n");
  Deno.writeTextFileSync(folder.at("p.csv"), table);
  return folder;
}

const EDITS = `event_id,station,action,note
1,S0,${opposite(PICKS[0])},"clear, & sharp"
2,s1,Drop
2,S99,up,
4,S1,up,
3,S1,up,
3,S1,down,
`;

Deno.test("the command shows each edit and reversal, and names the lines that fail", async () => {
  using folder = withPicks();
  Deno.writeTextFileSync(folder.at("e.csv"), EDITS);
  Deno.writeTextFileSync(folder.at("r.csv"), "station\nS2\n");
  const flags = "--edits e.csv --reversals r.csv --trials 3 --left-out l.csv -o o.xml".split(" ");
  const { code, said } = await hashfm(["solve", "p.csv", ...flags], { cwd: folder.path });
  assert.equal(code, 1);
  assert.match(said, /e\.csv:4: this edit changes nothing, because event "2" has no P pick of S99/);
  assert.match(said, /e\.csv:5: this edit changes nothing, because the picks have no event "4"/);
  assert.match(
    said,
    /e\.csv:7: this edit says down for S1, but e\.csv:6 says up.*event 3 is skipped/,
  );
  assert.match(said, /47 polarities \(1 set by edits, 2 flipped by the reversal list\)/);
  const leftOut = text(folder.at("l.csv"));
  assert.match(
    leftOut,
    /\n1,edit,S0,,,,2,,\w+,"changed from \w+ to \w+ by an edit \(clear, & sharp\)"/,
  );
  assert.match(
    leftOut,
    /\n1,reversal,S2,,,,4,,reversed,reversed from \w+ to \w+ by the reversal list/,
  );
  assert.match(leftOut, /\n2,polarity,S1,,,,27,,dropped,/);
  const xml = text(folder.at("o.xml"));
  assert.match(
    xml,
    /1\/edit\/1"><text>The first motion at S0 was changed .*\(clear, &amp; sharp\)/,
  );
  assert.equal(xml.match(/\/reversal\/\d"><text>The first motion at S2 was reversed/g).length, 2);
});

Deno.test("threads and shards give the results and warnings of one run with edits", async () => {
  using folder = withPicks();
  Deno.writeTextFileSync(folder.at("e.csv"), EDITS);
  const source = { files: { picks: folder.at("p.csv"), edits: folder.at("e.csv") } };
  const written = async (source, options, name) => {
    const run = createRun(source, { scope, onWarning() {}, ...options });
    await writeOutputs(run, { output: folder.at(name) }, { scope });
    return [text(folder.at(name)), run.warnings];
  };
  const shard = (number) => written(source, { ...QUICK, shard: { number, count: 2 } }, `${number}`);
  const whole = await written(source, { ...QUICK, threads: 1 }, "a.jsonl");
  assert.equal(whole[1].length, 2);
  assert.deepEqual(await written(source, { ...QUICK, threads: 2 }, "b.jsonl"), whole);
  await shard(1);
  await shard(2);
  const shards = ["1", "2"].map((name) => folder.at(name));
  assert.deepEqual(await written({ shards }, {}, "c.jsonl"), whole);
  Deno.writeTextFileSync(folder.at("e.csv"), EDITS.replace("Drop", "up"));
  Deno.removeSync(shards[1]);
  await written(source, {
    ...QUICK,
    shard: { number: 2, count: 2 },
    scope: createScope("anywhere"),
  }, "2");
  await assert.rejects(written({ shards }, {}, "d.jsonl"), /e\.csv changed between them/);
});
