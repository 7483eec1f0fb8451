// The picture of docs/guides/measure.md, from the traces of its worked example.

import { temporaryFolder } from "../lib/files/scratch.ts";
import { type Figure, onsetFigure } from "../lib/plot/mod.ts";
import { createScope, measureEvents, writeSyntheticCatalog } from "../mod.ts";

export async function measureFigures(): Promise<Record<string, Figure>> {
  using folder = temporaryFolder();
  const scope = createScope({ read: [folder.path], write: [folder.path] });
  const options = { scope, events: 1, waveforms: true };
  const { recordings } = await writeSyntheticCatalog(folder.path, options);
  const [event] = await Array.fromAsync(measureEvents(recordings!, { scope }));
  const some = (polarity: number, count: number): typeof event.polarities =>
    event.polarities.filter((pick) => pick.polarity === polarity).slice(0, count);
  const polarities = [...some(1, 2), ...some(-1, 2), ...some(0, 1)];
  return { onsets: onsetFigure({ ...event, polarities }, { width: 760 }) };
}
