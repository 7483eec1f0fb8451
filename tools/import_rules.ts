import { posix } from "node:path";

/** Files by their path from the checkout. An eager import loads code before the importer runs. */
export type Graph = Map<
  string,
  { source: string; imports: { target: string; isEager: boolean }[] }
>;

/** A part may import those of earlier rows, and no other of its own row. */
const LAYERS = [
  ["version", "mechanism"],
  ["records"],
  ["rays", "search", "likelihood", "signal"],
  ["solve"],
  ["formats"],
  ["files"],
  ["inputs", "diagnostics", "compare"],
  ["network", "measure"],
  ["run"],
  ["shards", "synthetic"],
  ["plot"],
  ["outputs"],
  ["api"],
  ["mod"],
  ["jupyter"],
  ["cli"],
];

/** A format computes nothing, so of what lies below it, it may import only this. */
const FOR_FORMATS = /^lib\/(formats\/|mechanism\/|records\/|version\.ts|search\/grid\.ts)/;
/**
 * The command is a user of the module. Beside what `mod.ts` and `plot/mod.ts` export, it may import
 * only types and
 * these, which name and describe things but do no work.
 */
const FOR_COMMAND =
  /^mod\.ts|^lib\/(cli\/|plot\/mod\.ts|records\/|version\.ts|formats\/(fields\/columns|registry\/choose)\.ts|synthetic\/example_files\.ts|shards\/layout\.ts)/;
/** These deal with the terminal, the shell and Jupyter's folder, as a script does by its own means. */
const BESIDE_THE_MODULE = ["lib/cli/terminal.ts", "lib/cli/platform.ts", "lib/cli/kernel.ts"];
const DISK =
  /\bDeno\.(open|create|read|write|l?stat|mkdir|remove(?!Signal)|rename|copyFile|makeTemp|realPath)\w*\(|["']node:fs/;
const HEAVY =
  /^lib\/(signal|measure|formats\/waveforms)\/|^npm:\/?(@observablehq|linkedom|@resvg|saxes|csv-|world-atlas|topojson|lineclip)/;
/** What is loaded to solve a HASH file. */
const STARTS = ["mod.ts", "cli.ts", "lib/cli/run.ts", "lib/cli/solve.ts", "lib/run/worker.ts"];

function partOf(path: string): string {
  return /^(?:lib\/)?([^/.]+)/.exec(path)![1];
}

function layerOf(path: string): number {
  return LAYERS.findIndex((parts) => parts.includes(partOf(path)));
}

function mayImport(path: string, target: string): boolean {
  if (partOf(path) === "formats") return FOR_FORMATS.test(target);
  return partOf(path) === partOf(target) || layerOf(target) < layerOf(path);
}

/** The values that a source imports or exports from files, by name. Types do not count. */
function valuesFrom(source: string, path: string): { name: string; target: string }[] {
  const statements = source.matchAll(
    /^(?:import|export) (\{[^}]*\}|\* as \w+) from "(\.[^"]+)"|\bimport\("(\.[^"]+)"\)/gm,
  );
  return Array.from(statements).flatMap(([, names = "all", eager, lazy]) =>
    names.split(/[{},]/).map((name) => name.trim().split(" as ")[0])
      .filter((name) => name !== "" && !name.startsWith("type "))
      .map((name) => ({ name, target: posix.join(posix.dirname(path), eager ?? lazy) }))
  );
}

/** What a file of the command takes from `lib` that a script could not. */
function* waysAroundTheModule(graph: Graph, path: string): Generator<string> {
  if (partOf(path) !== "cli" || BESIDE_THE_MODULE.includes(path)) return;
  const exported = valuesFrom(graph.get("mod.ts")?.source ?? "", "mod.ts");
  for (const { name, target } of valuesFrom(graph.get(path)!.source, path)) {
    const isExported = exported.some((value) => value.name === name && value.target === target);
    if (!isExported && !FOR_COMMAND.test(target)) {
      yield `${path} takes ${name} from ${target}, which mod.ts does not export`;
    }
  }
}

function eagerlyLoaded(graph: Graph, start: string): Set<string> {
  const loaded = new Set<string>();
  const follow = (path: string): void => {
    for (const { target, isEager } of graph.get(path)?.imports ?? []) {
      if (!isEager || loaded.has(target)) continue;
      loaded.add(target);
      follow(target);
    }
  };
  follow(start);
  return loaded;
}

export function* importProblems(graph: Graph): Generator<string> {
  for (const [path, { source, imports }] of graph) {
    if (layerOf(path) < 0) yield `${path} is in no layer of tools/import_rules.ts`;
    for (const { target } of imports) {
      if (graph.has(target) && !mayImport(path, target)) yield `${path} must not import ${target}`;
    }
    yield* waysAroundTheModule(graph, path);
    if (partOf(path) !== "files" && DISK.test(source)) yield `${path} touches the disk`;
    const loaded = eagerlyLoaded(graph, path);
    if (loaded.has(path)) yield `${path} imports itself, by way of others`;
    for (const target of STARTS.includes(path) ? loaded : []) {
      if (HEAVY.test(target)) yield `${path} loads ${target} before it is needed`;
    }
  }
}
