// Holds a file against the detectors of every family, whichever there are.

import assert from "node:assert/strict";
import { FAMILIES } from "../../lib/formats/registry/families.ts";
import { chooseFormat, detectFormat } from "../../lib/formats/registry/choose.ts";
import { readContext } from "../support/sources.ts";

export const KINDS = [...new Set(FAMILIES.flatMap(Object.keys))].filter((key) => key !== "outputs");

/** The format that a source is detected as, for each kind of input where there is one. */
export function detections(source) {
  return new Map(
    KINDS.map((kind) => [kind, detectFormat(kind, source)]).filter(([, found]) => found),
  );
}

/** All that detect a source name one format, and under every other option it is told what it is. */
export async function assertOneFormat(source) {
  const found = detections(source);
  const names = new Set([...found.values()].map(({ name }) => name));
  const claims = [...found].map(([kind, { name }]) => `${name} ${kind}`).join(", ");
  assert.equal(names.size, 1, `${source.name} is detected as: ${claims}`);
  // One family has a name for several lists, and no list is another as well.
  if (names.has("hash")) assert.equal(found.size, 1, `${source.name} is detected as: ${claims}`);
  const titles = [...found.values()].map(({ title }) => `this looks like ${title}`);
  for (const kind of KINDS.filter((kind) => !found.has(kind))) {
    // A table of picks with their stations' positions serves as a station list too.
    if (kind === "stations" && /^(?=.*\blat)(?=.*\bsta)/.test(source.head[0]) && names.has("csv")) {
      continue;
    }
    const outcome = await Promise.try(() =>
      chooseFormat(kind, source, {}).read(source, readContext())
    )
      .then(() => "it was read", ({ message }) => message);
    assert.ok(
      titles.some((title) => outcome.includes(title)),
      `${source.name} as ${kind}: ${outcome}`,
    );
  }
}
