import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { hashfm } from "../support/command.ts";
import { temporaryFolder } from "../support/sources.ts";

/** Settings under which an event takes a fraction of a millisecond. */
export const QUICK = "--trials 4 --grid 15";

export function fixture(name) {
  return fileURLToPath(new URL(`../../fixtures/${name}`, import.meta.url));
}

/** Every file below a folder, hidden ones too, as Latin-1 text by its path from there. */
export function contentsOf(folder, prefix = "") {
  const entries = Array.from(Deno.readDirSync(folder)).flatMap(({ name, isDirectory }) =>
    isDirectory
      ? Object.entries(contentsOf(join(folder, name), `${prefix}${name}/`))
      : [[prefix + name, new TextDecoder("latin1").decode(Deno.readFileSync(join(folder, name)))]]
  );
  return Object.fromEntries(entries.sort());
}

/** A temporary folder to run command lines in. A line is split at blanks; `more` words are not. */
export function workplace() {
  const folder = temporaryFolder();
  const tried = (line, { more = [], ...options } = {}) =>
    hashfm([...line.split(" "), ...more], { cwd: folder.path, ...options });
  const ran = async (line, { code = 0, ...options } = {}) => {
    const outcome = await tried(line, options);
    assert.equal(outcome.code, code, `hashfm ${line}: ${outcome.stderr}`);
    assert.doesNotMatch(outcome.stderr, /\n\s+at /);
    return outcome;
  };
  return {
    ...folder,
    tried,
    ran,
    read: (name) => Deno.readTextFileSync(folder.at(name)),
    write: (name, text) => Deno.writeTextFileSync(folder.at(name), text),
    /** Solves all `count` shards into `shards/`, and gives their names as one line. */
    async sharded(line, count, { ending = ".gz", ...options } = {}) {
      const names = Array.from({ length: count }, (_, at) => `shards/${at + 1}${ending}`);
      for (const [at, name] of names.entries()) {
        await ran(`${line} --shard ${at + 1}/${count} -o ${name}`, options);
      }
      return names.join(" ");
    },
    /** Both folders must hold the same files, and some. */
    assertSame(one, other) {
      const [ours, theirs] = [one, other].map((name) => contentsOf(folder.at(name)));
      assert.deepEqual(Object.keys(ours), Object.keys(theirs));
      assert.ok(Object.values(ours).some((text) => text !== ""));
      for (const name in ours) assert.ok(ours[name] === theirs[name], `${name} differs`);
    },
  };
}
