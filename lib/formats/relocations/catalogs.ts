// The errors in these catalogues are relative, within a cluster. A ray feels the error of the whole
// cluster's depth, which is far larger, so they are not read.

import type { EventRecord } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { detached, eventAt, readInto } from "../events/event_faults.ts";
import { MAGNITUDE, Words } from "../fields/words.ts";

async function* eventPerLine(
  source: TextSource,
  read: (event: EventRecord, words: Words) => void,
): AsyncGenerator<EventRecord> {
  for await (const lines of source.lines()) {
    for (const line of lines) {
      // A script may have put a heading on top.
      if (/^\s*(#|$)/.test(line.text) || (line.number === 1 && /^\s*[a-z]/i.test(line.text))) {
        continue;
      }
      const event = eventAt(source.name, line.number);
      yield readInto(event, () => read(event, new Words(source.name, line)));
    }
  }
}

/** `hypoDD.reloc` and `hypoDD.loc`. */
export function readHypodd(source: TextSource): AsyncGenerator<EventRecord> {
  return eventPerLine(source, (event, words) => {
    event.id = detached(words.all[0]);
    event.origin = words.hypocentre(1, 2, 3);
    // The six lengths before the year have decimals, and can run together into fewer words.
    const year = words.all.findIndex((word, at) => at > 3 && /^\d{4}$/.test(word));
    if (year < 0) throw words.unexpected(10, "the year");
    event.time = words.time(year);
    // hypoDD writes 0 for a magnitude that it was not given.
    event.magnitude = words.number(year + 6, MAGNITUDE) || undefined;
  });
}

/** `out.growclust_cat`. Its last three words are the position before relocation. */
export function readGrowclust(source: TextSource): AsyncGenerator<EventRecord> {
  return eventPerLine(source, (event, words) => {
    event.id = detached(words.all[6] ?? event.id);
    event.time = words.time(0);
    event.origin = words.hypocentre(7, 8, 9);
    event.magnitude = words.number(10, MAGNITUDE);
  });
}
