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

/** The example of docs/guides/network.md, whose reversed stations are there to be found. */
async function checkWithoutList(folder: string): Promise<hashfm.NetworkCheck> {
  const scope = hashfm.createScope({ read: [folder] });
  const { events, network } = await hashfm.readControlFile(join(folder, "example4.inp"), { scope });
  const models = network.models?.slice(0, 1);
  return hashfm.checkStations(hashfm.solveCatalog(events, { ...network, models, reversals: [] }));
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
