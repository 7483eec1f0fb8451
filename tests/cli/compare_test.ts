import assert from "node:assert/strict";
import { pairEvents } from "../../lib/compare/pairs.ts";
import { hashfm } from "../support/command.ts";
import { temporaryFolder } from "../support/sources.ts";

function paired(a, b, within = 2) {
  const events = (list) => list.map(([id, seconds]) => ({ id, timeMs: 1000 * seconds }));
  return pairEvents(events(a), events(b), within).map(([one, other]) => `${one.id}=${other.id}`);
}

Deno.test("events pair by id, and the rest by the mutually nearest time", () => {
  assert.deepEqual(paired([["a", NaN], ["b", 5]], [["b", 30], ["a", 0]]), ["a=a", "b=b"]);
  assert.deepEqual(paired([["a", 0], ["b", 1]], [["x", 0.9]]), ["b=x"]);
  assert.deepEqual(paired([["a", 0]], [["x", 3]]), []);
  assert.deepEqual(paired([["a", 0]], [["x", 3]], 3), ["a=x"]);
  assert.deepEqual(paired([["a", NaN]], [["x", NaN]]), []);
});

Deno.test("two catalogues that both count from 1 pair by time, not by number", () => {
  assert.deepEqual(paired([["1", 0], ["2", 500]], [["1", 500], ["2", 900]]), ["2=1"]);
});

Deno.test("a row whose time cannot be read still pairs by its id", async () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(
    folder.at("a.csv"),
    "event_id,strike,dip,rake,time\n7,0,90,0,3/4/21 12:00\n",
  );
  Deno.writeTextFileSync(folder.at("b.gmt"), "10 40 5 25 90 0 2.5 7\n");
  const { stdout, said } = await hashfm(["compare", "a.csv", "b.gmt"], { cwd: folder.path });
  assert.match(stdout, /\n7,25.0,/);
  assert.match(said, /a\.csv:2: column 5 \(time\).*taken as empty/);
});

Deno.test("compare gives the angle between first solutions, and the least of all", async () => {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const heading = "event_id,strike,dip,rake\n";
  const write = (name, rows) => Deno.writeTextFileSync(folder.at(name), heading + rows.join("\n"));
  write("a.csv", ["turned,0,90,0", "other-plane,0,30,90", "two,0,90,0", "alone,0,90,0"]);
  write("b.csv", ["two,90,90,0", "two,10,90,0", "other-plane,180,60,90", "turned,25,90,0"]);
  write("c.csv", ["stranger,0,90,0"]);
  const { code, stdout, said } = await hashfm(["compare", "a.csv", "b.csv"], { cwd });
  assert.equal(code, 0);
  assert.deepEqual(stdout.trim().split("\n").map((line) => line.split(",", 3).join()), [
    "event_id,kagan_angle,nearest_kagan_angle",
    "turned,25.0,25.0",
    "other-plane,0.0,0.0",
    "two,90.0,10.0",
  ]);
  assert.match(said, /3 events in both.* median of 25\.0°.* Only in a\.csv: 1\. Only in b\.csv: 0/);

  for (
    const [rest, message] of [[["c.csv"], /none in common/], [["b.csv", "-o", "a.csv"], /input/]]
  ) {
    const refused = await hashfm(["compare", "a.csv", ...rest], { cwd });
    assert.deepEqual([refused.code, refused.stdout], [1, ""]);
    assert.match(refused.said, message);
  }
});

Deno.test("an id pairs with another spelling of itself, after those that agree exactly", () => {
  const listed = (...ids) => ids.map((id) => ({ id, timeMs: NaN, solutions: [] }));
  const pairs = pairEvents(
    listed("xx70010001", "07", "7", "yy70010002"),
    listed("7", "70010001", "zz70010002"),
    2,
  );
  assert.deepEqual(pairs.map(([a, b]) => [a.id, b.id]), [["xx70010001", "70010001"], ["7", "7"]]);
});
