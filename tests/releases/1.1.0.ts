// A program written against release 1.1.0. It is never edited: it must keep its types and its output.

import * as hashfm from "@hashfm/hashfm";
import { mapFigure, sectionFigure, stationFigure } from "@hashfm/hashfm/plot";

function show(name: string, value: unknown): void {
  const rounded = (_: string, field: unknown): unknown =>
    typeof field === "number" ? Number(field.toFixed(3)) : field;
  console.log(name, JSON.stringify(value, rounded));
}

function brief({ id, grade, solutions }: hashfm.EventResult): unknown {
  return [id, grade, solutions.map(({ strike, dip, rake }) => [strike, dip, rake])];
}

const scope: hashfm.Scope = hashfm.createScope({ read: ["data", "out"], write: ["out"] });
const invented: hashfm.SyntheticOptions = { scope, events: 200, ratios: 5, topographyM: 1500 };
const catalog: hashfm.SyntheticCatalog = await hashfm.writeSyntheticCatalog("out/in", invented);
show("synthetic", [catalog.files, catalog.datum, catalog.truth]);

const told: string[] = [];
const settings: Partial<hashfm.Settings> = { trials: 5, datum: 0, ignoredCodes: ["location"] };
const source: hashfm.RunSource = { files: catalog.files };
const run: hashfm.CatalogRun = hashfm.createRun(source, {
  ...settings,
  scope,
  threads: 1,
  minWeight: 0.5,
  onWarning: (message: string): void => void told.push(message),
});
const outputs: hashfm.Outputs = {
  output: "out/a.csv",
  leftOut: "out/left.csv",
  report: "out/r.html",
};
show("written", await hashfm.writeOutputs(run, outputs, { scope }));
const datum: hashfm.DatumSummary | undefined = run.summary.datum;
show("summary", [run.summary.grades, datum, run.inputs.withModels, run.inputs.pickFiles?.length]);
show("warnings", [told.length, run.warnings.join() === told.join(), /no effect/.test(told.join())]);

const comparison: hashfm.Comparison = await hashfm.compareCatalogs("out/a.csv", catalog.truth, {
  scope,
});
show("compare", comparison.pairs.slice(0, 5).map(({ kaganAngle }) => kaganAngle));

for (const number of [1, 2]) {
  const shard: hashfm.ShardPlace = { number, count: 2 };
  const part = hashfm.createRun(source, { ...settings, scope, shard });
  await hashfm.writeOutputs(part, { output: `out/${number}.gz` }, { scope });
}
const merged = await Array.fromAsync(
  hashfm.createRun({ shards: ["out/1.gz", "out/2.gz"] }, { scope }),
);
show("shards", merged.slice(0, 5).map(brief));

const learning = hashfm.solveFiles(catalog.files, { scope, learn: true, datum: 0 });
const learned: hashfm.EventResult[] = await Array.fromAsync(learning);
const noise: hashfm.NoiseModel = learning.network.noise!;
show("learn", [
  learned.length,
  learned[0].method,
  Math.round(10 * noise.wrongShare!),
  hashfm.describeNoise(noise).length > 0,
]);

const check: hashfm.NetworkCheck = await hashfm.checkStations(learned);
await hashfm.writeNoise("out/noise.csv", check, { scope });
const read: hashfm.NoiseModel = await hashfm.readNoise("out/noise.csv", { scope });
show("noise", [
  read.sensors.length > 0,
  check.sensors.filter(({ verdict }) => verdict === "reversed").length,
]);

const own: hashfm.NoiseModel = { classes: [], sensors: [{ station: "3", wrongShare: 0.9 }] };
const lists: hashfm.PickArrays = {
  azimuth: [20, 65, 110, 155, 200, 245, 290, 335],
  takeoff: [140, 105, 125, 100, 110, 145, 95, 120],
  polarity: [1, 1, 1, -1, 1, 1, -1, -1],
};
const one = hashfm.solveEvent(lists, { noise: own, takeoffFrom: "down" });
show(
  "own noise",
  one.polarities.map(({ polarity, takeoff, wrongChance }) => [polarity, takeoff, wrongChance]),
);

const controlFile: string = await hashfm.writeExample(1, "out/example", { scope });
show("example", (await Array.fromAsync(hashfm.createRun({ controlFile }, { scope }))).map(brief));
show(
  "figures",
  [mapFigure(merged, { width: 400 }), sectionFigure(merged), stationFigure(check)].map(({ svg }) =>
    svg.startsWith("<svg")
  ),
);
