// The figures of the tutorial and the guides, as their examples draw them.

import { join } from "node:path";
import * as hashfm from "../lib/jupyter/mod.ts";

/** The results of step 4 of docs/tutorial.md. */
async function tutorialResults(folder: string): Promise<hashfm.EventResult[]> {
  const scope = hashfm.createScope({ read: [folder] });
  const files = {
    picks: join(folder, "valley4.phase"),
    stations: join(folder, "valley4.stations"),
    models: [1, 2, 3].map((number) => join(folder, `crust${number}.vz`)),
  };
  const options = { scope, method: "likelihood" } as const;
  const { reversals } = await hashfm.checkStations(hashfm.solveFiles(files, options));
  return Array.fromAsync(hashfm.solveFiles(files, { ...options, reversals }));
}

/** The example of docs/guides/review.md. */
async function reviewFigure(folder: string): Promise<hashfm.Figure> {
  const scope = hashfm.createScope({ read: [folder] });
  const { events, network } = await hashfm.readControlFile(join(folder, "example1.inp"), { scope });
  const event = events.find(({ id }) => id === "7017")!;
  const edits: hashfm.PickEdit[] = [
    { station: "BAM", action: "down" },
    { station: "ZIP", action: "drop" },
  ];
  const [before, after] = [[], edits].map((edits) =>
    hashfm.solveEvent(event, { ...network, edits })
  );
  return hashfm.beforeAfterFigure(before, after);
}

/** The examples of docs/guides/draw.md. */
async function drawFigures(folder: string): Promise<Record<string, hashfm.Figure>> {
  const run = hashfm.solveFiles({
    picks: join(folder, "valley4.phase"),
    stations: join(folder, "valley4.stations"),
    models: join(folder, "crust1.vz"),
    reversals: join(folder, "valley4.reverse"),
  }, { scope: hashfm.createScope({ read: [folder] }) });
  const best = await Array.fromAsync(hashfm.selectResults(run, { grades: ["A", "B"] }));
  const line = { profile: [-116.55, 39.13, -116.33, 39.13], swathKm: 7, widthMm: 85 } as const;
  return {
    "draw-map": hashfm.mapFigure(best, { ...line, colorBy: "depth" }),
    "draw-section": hashfm.sectionFigure(best, { ...line, colorBy: "type" }),
    "draw-axes": hashfm.axesFigure(best, { by: "depth:10", widthMm: 85 }),
  };
}

/** The example of docs/guides/solve.md. */
async function solveFigure(folder: string): Promise<hashfm.Figure> {
  const run = hashfm.solveFiles({
    picks: join(folder, "valley2.phase"),
    stations: join(folder, "valley.stations"),
    models: [1, 2].map((number) => join(folder, `crust${number}.vz`)),
    reversals: join(folder, "valley.reverse"),
    amplitudes: join(folder, "valley3.amp"),
    corrections: join(folder, "valley3.statcor"),
  }, { scope: hashfm.createScope({ read: [folder] }), eventIds: ["7002"] });
  return hashfm.sphereFigure((await Array.fromAsync(run))[0], { widthMm: 170 });
}

/** The example of docs/guides/large-catalogues.md. */
async function errorFigure(): Promise<hashfm.Figure> {
  const folder = Deno.makeTempDirSync();
  const scope = hashfm.createScope({ read: [folder], write: [folder] });
  const { files, truth } = await hashfm.writeSyntheticCatalog(folder, { scope, events: 200 });
  const solved = await Array.fromAsync(hashfm.solveFiles(files, { scope }));
  const known = await Array.fromAsync(hashfm.readMechanisms(truth, { scope }));
  Deno.removeSync(folder, { recursive: true });
  return hashfm.kaganFigure(known, solved);
}

/** The example of docs/guides/field.md. */
async function fieldFigure(folder: string): Promise<hashfm.Figure> {
  const scope = hashfm.createScope({ read: [folder] });
  const saved = await Array.fromAsync(
    hashfm.selectResults(join(folder, "example2.out"), { scope }),
  );
  return hashfm.mapFigure(saved, { widthMm: 170 });
}

/** All of them by name, from the built-in examples in `folder`. */
export async function guideFigures(folder: string): Promise<Record<string, hashfm.Figure>> {
  const results = await tutorialResults(folder);
  const sphere = (id: string): hashfm.Figure =>
    hashfm.sphereFigure(results.find((result) => result.id === id)!);
  const good = results.filter(({ grade }) => grade === "A" || grade === "B");
  const archive = hashfm.solveFiles({
    picks: join(folder, "valley4.phase"),
    stations: join(folder, "valley4.stations"),
    models: join(folder, "crust1.vz"),
  }, { scope: hashfm.createScope({ read: [folder] }), eventIds: ["7001"] });
  return {
    "files": hashfm.sphereFigure((await Array.fromAsync(archive))[0]),
    ...await drawFigures(folder),
    "solve": await solveFigure(folder),
    "large": await errorFigure(),
    "field": await fieldFigure(folder),
    "review": await reviewFigure(folder),
    "tutorial-good": sphere("7001"),
    "tutorial-poor": sphere("7012"),
    "tutorial-map": hashfm.mapFigure(good, { widthMm: 170 }),
  };
}
