import { join } from "node:path";
import { CHECKOUT } from "../checkout.ts";
import { moduleGraph, type NpmPackage } from "../module_graph.ts";

function noticeOf({ name, version, localPath }: NpmPackage): string {
  const { license } = JSON.parse(Deno.readTextFileSync(join(localPath, "package.json")));
  const texts = Array.from(Deno.readDirSync(localPath), ({ name }) => name)
    .filter((file) => /^licen[cs]e/i.test(file)).sort()
    .map((file) => Deno.readTextFileSync(join(localPath, file)));
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** The licences of all that a built program holds. Most ask to travel with each copy. */
export function notices(): string {
  const { modules, npmPackages } = moduleGraph("cli.ts");
  const used = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const key of used) npmPackages[key].dependencies.forEach((needed) => used.add(needed));
  return [
    `hashfm\n\n${Deno.readTextFileSync(join(CHECKOUT, "LICENSE"))}`,
    `Deno ${Deno.version.deno} (MIT), by the Deno authors`,
    ...[...used].sort().map((key) => noticeOf(npmPackages[key])),
  ].join(`\n\n${"=".repeat(80)}\n`);
}
