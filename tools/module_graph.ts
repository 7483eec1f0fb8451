import { deno } from "./checkout.ts";

/** An import, with its target as a URL. Only types are imported where `code` is absent. */
export interface Dependency {
  specifier: string;
  code?: { specifier: string };
  type?: { specifier: string };
  isDynamic?: boolean;
}

/** A package, with the keys of those that it needs. */
export interface NpmPackage {
  name: string;
  version: string;
  dependencies: string[];
  localPath: string;
}

/** As much of `deno info --json` as is used. */
export interface ModuleGraph {
  modules: { specifier: string; dependencies?: Dependency[]; npmPackage?: string }[];
  npmPackages: Record<string, NpmPackage>;
}

export function moduleGraph(entryPoint: string): ModuleGraph {
  return JSON.parse(deno("info", "--quiet", "--json", entryPoint));
}
