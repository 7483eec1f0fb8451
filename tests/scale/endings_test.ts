import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { existsSync, readdirSync, statSync } from "node:fs";
import { CLI } from "../support/command.ts";
import { contentsOf, QUICK, workplace } from "./support.ts";

const SOLVE = `solve in/picks.phase ${QUICK} --left-out out/left-out.csv`;
const EARLIER = { "kept.jsonl": "of an earlier run" };
const ignore = Deno.build.os !== "linux";

/** A catalogue in `in/`, and an earlier output in `out/`. */
async function prepared(events = 300) {
  const place = workplace();
  await place.ran(`synth -n ${events} --format hash1 --out-dir in`);
  Deno.mkdirSync(place.at("out"));
  place.write("out/kept.jsonl", EARLIER["kept.jsonl"]);
  return place;
}

function started(place, line) {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "--allow-read", "--allow-write", CLI, ...line.split(" ")],
    cwd: place.path,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

async function ended(child) {
  const deadline = setTimeout(() => child.kill("SIGKILL"), 60_000);
  const [said, { code }] = await Promise.all([new Response(child.stderr).text(), child.status]);
  clearTimeout(deadline);
  await Promise.allSettled([child.stdin.abort(), child.stdout.cancel()]);
  return { code, said };
}

async function until(isReady, meanwhile) {
  for (let tries = 0; !isReady(); tries++) {
    assert.ok(tries < 1000, "nothing was written");
    await meanwhile?.();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

function untilPartlyWritten(place, meanwhile) {
  const isBegun = (name) => name.endsWith(".part") && statSync(place.at("out", name)).size > 0;
  return until(() => readdirSync(place.at("out")).some(isBegun), meanwhile);
}

for (const [signal, status] of [["SIGHUP", 129], ["SIGINT", 130], ["SIGTERM", 143]]) {
  Deno.test(`${signal} leaves the outputs as they were`, { ignore }, async () => {
    using place = await prepared();
    // Its input has no end, so the run cannot end by itself.
    const child = started(place, `solve - ${QUICK} --threads 2 -o out/kept.jsonl`);
    const writer = child.stdin.getWriter();
    const picks = Deno.readFileSync(place.at("in/picks.phase"));
    await untilPartlyWritten(place, () => writer.write(picks));
    writer.releaseLock();
    child.kill(signal);
    const { code, said } = await ended(child);
    assert.equal(code, status);
    assert.match(said, /Interrupted; unfinished outputs were discarded/);
    assert.deepEqual(contentsOf(place.at("out")), EARLIER);
  });
}

/** Each would take many minutes, so a run that does not hear the signal meets the deadline. */
const ENDLESS = {
  "one long event": "solve in/picks.phase --trials 10000 --grid 1 --threads 1",
  "a long read": "solve blank.gz",
};

for (const [name, line] of Object.entries(ENDLESS)) {
  Deno.test(`a signal is heard during ${name}`, { ignore }, async () => {
    using place = await prepared(20);
    const blanks = gzipSync("\n".repeat(2 ** 22));
    const start = gzipSync(place.read("in/picks.phase"));
    Deno.writeFileSync(place.at("blank.gz"), Buffer.concat([start, ...Array(5000).fill(blanks)]));
    const child = started(place, `${line} -o out/kept.jsonl`);
    await until(() => readdirSync(place.at("out")).length > 1);
    await new Promise((resolve) => setTimeout(resolve, 300));
    child.kill("SIGINT");
    assert.equal((await ended(child)).code, 130);
    assert.deepEqual(contentsOf(place.at("out")), EARLIER);
  });
}

Deno.test("a signal is heard while the reader of standard output stalls", { ignore }, async () => {
  using place = await prepared();
  const child = started(place, `${SOLVE} --format jsonl`);
  const reader = child.stdout.getReader();
  await reader.read();
  reader.releaseLock();
  await new Promise((resolve) => setTimeout(resolve, 500));
  child.kill("SIGTERM");
  assert.equal((await ended(child)).code, 143);
  assert.deepEqual(contentsOf(place.at("out")), EARLIER);
});

Deno.test("an interrupted synth leaves no file", { ignore }, async () => {
  using place = await prepared(1);
  const child = started(place, "synth -n 10000000 --out-dir out");
  await untilPartlyWritten(place);
  child.kill("SIGINT");
  assert.equal((await ended(child)).code, 130);
  assert.deepEqual(contentsOf(place.at("out")), EARLIER);
});

Deno.test("a closed pipe ends a run in silence, unless it has other outputs to finish", async () => {
  using place = await prepared();
  const closedEarly = async (line) => {
    const child = started(place, `${line} --format jsonl`);
    const reader = child.stdout.getReader();
    await reader.read();
    await reader.cancel();
    reader.releaseLock();
    return ended(child);
  };
  assert.deepEqual(await closedEarly(`solve in/picks.phase ${QUICK}`), { code: 0, said: "" });
  const { code, said } = await closedEarly(SOLVE);
  assert.equal(code, 0);
  assert.match(said, /of 300 events/);
  await place.ran(SOLVE.replace("out/", ""));
  assert.equal(place.read("out/left-out.csv"), place.read("left-out.csv"));
});

Deno.test(
  "a full disk under one output leaves none",
  { ignore: !existsSync("/dev/full") },
  async () => {
    using place = await prepared(20);
    const { said } = await place.ran(`${SOLVE} -o out/kept.jsonl --acceptable /dev/full`, {
      code: 1,
      permissions: ["--allow-all"],
    });
    assert.match(said, /Cannot write \/dev\/full: the disk is full/);
    assert.deepEqual(contentsOf(place.at("out")), EARLIER);
  },
);

Deno.test("a dead worker ends the run, and leaves the outputs as they were", async () => {
  using place = await prepared(2000);
  // The real worker is sent a job that it throws on.
  place.write(
    "corrupt.js",
    `globalThis.Worker = class extends Worker {
      #sent = 0;
      postMessage(message) { super.postMessage(++this.#sent === 3 ? [null] : message); }
    };`,
  );
  const { code, said } = await place.tried("solve in/picks.phase --threads 2 -o out/kept.jsonl", {
    denoFlags: ["--preload", place.at("corrupt.js")],
  });
  assert.equal(code, 1);
  assert.match(said, /A worker thread died .* --threads 1 runs without any/);
  assert.deepEqual(contentsOf(place.at("out")), EARLIER);
});
