// The figures of docs/images. The tests hold each against its stored SVG.

import { join } from "node:path";
import * as hashfm from "../lib/jupyter/mod.ts";

/** The five examples in `folder`, solved, with the inputs of the second. */
export async function solvedExamples(
  folder: string,
): Promise<{ examples: hashfm.EventResult[][]; control: hashfm.ControlFile }> {
  const scope = hashfm.createScope({ read: [folder] });
  const examples = [];
  const path = (number: number): string => join(folder, `example${number}.inp`);
  for (const number of [1, 2, 3, 4, 5]) {
    examples.push(await Array.fromAsync(hashfm.solveControlFile(path(number), { scope })));
  }
  return { examples, control: await hashfm.readControlFile(path(2), { scope }) };
}

/** Example 4, whose reversed stations are then there to be found. */
async function checkWithoutList(folder: string): Promise<hashfm.NetworkCheck> {
  const scope = hashfm.createScope({ read: [folder] });
  const { events, network } = await hashfm.readControlFile(join(folder, "example4.inp"), { scope });
  return hashfm.checkStations(hashfm.solveCatalog(events, { ...network, reversals: [] }));
}

/** The results of step 6 of docs/tutorial.md. */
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

/** The figures of the tutorial, from the built-in examples in `folder`. */
export async function tutorialFigures(folder: string): Promise<Record<string, hashfm.Figure>> {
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
    "review": await reviewFigure(folder),
    "tutorial-good": sphere("7001"),
    "tutorial-poor": sphere("7012"),
    "tutorial-map": hashfm.mapFigure(good, { width: 700, stations: [] }),
  };
}

function most<Item>(items: Item[], score: (item: Item) => number): Item {
  return items.reduce((best, item) => score(item) > score(best) ? item : best);
}

/** Every kind of figure by name, from the examples in `folder`. */
export async function gallery(folder: string): Promise<Record<string, hashfm.Figure>> {
  const { examples: [given, traced, withRatios, catalog], control } = await solvedExamples(folder);
  const rakes = [-90, -45, 0, 45, 90];
  const planes = [30, 60, 90].flatMap((dip) => rakes.map((rake) => ({ strike: 30, dip, rake })));
  const lower = "Lower hemisphere, equal area.";
  return {
    "sphere": hashfm.sphereFigure(given[0], { stationNames: true, width: 760 }),
    "sphere-ratios": hashfm.sphereFigure(most(withRatios, ({ ratios }) => ratios.length), {
      theme: "dark",
    }),
    "sphere-solutions": hashfm.sphereFigure(
      most([...given, ...traced], ({ solutions }) => solutions.length),
    ),
    "sphere-radius": hashfm.sphereFigure(hashfm.solveEvent(control.events[0], control.network)),
    "before-after": hashfm.beforeAfterFigure(traced[0], withRatios[0]),
    "map": hashfm.mapFigure(catalog),
    "network": hashfm.mapFigure(catalog, { extent: "stations", stationNames: true }),
    "section": hashfm.sectionFigure(catalog),
    "timeline": hashfm.timelineFigure(catalog),
    "sheet": hashfm.sheetFigure(catalog, { width: 820 }),
    "faulting": hashfm.faultingFigure(catalog),
    "axes": hashfm.axesFigure(catalog),
    "rose": hashfm.roseFigure(catalog, { of: "p" }),
    "quality": hashfm.qualityFigure(catalog),
    "velocity": hashfm.velocityFigure(control.network.models!),
    "takeoff": hashfm.takeoffFigure(traced[0]),
    "ratios": hashfm.ratioFigure(withRatios),
    "kagan": hashfm.kaganFigure(withRatios, traced),
    "stations": hashfm.stationFigure(await checkWithoutList(folder)),
    "beachball-mark": hashfm.plot({
      height: 260,
      marginBottom: 40,
      x: { type: "point", label: "Rake (°)" },
      y: { type: "point", label: "Dip (°)" },
      marks: [hashfm.beachball(planes, { x: "rake", y: "dip", r: 28 })],
      caption: lower,
    }),
    "focal-sphere-mark": hashfm.plot({
      width: 840,
      height: 310,
      fx: { label: null },
      marks: [hashfm.focalSphere(given.slice(0, 3), { fx: "id" })],
      caption: lower,
    }),
  };
}
