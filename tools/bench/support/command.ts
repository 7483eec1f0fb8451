// The command as users have it, and catalogues to give it.

import { join } from "node:path";
import { createScope, type SyntheticOptions, writeSyntheticCatalog } from "../../../mod.ts";
import { CHECKOUT, deno, emptied, run } from "../../checkout.ts";

/** Installs this checkout into `folder`, or a release from git. Gives the command's path. */
export function installed(folder: string, release?: string): string {
  const root = emptied(join(folder, release ?? "now"));
  if (release) run("sh", "-c", 'git archive "$0" | tar -xf - -C "$1"', release, root);
  const config = join(release ? root : CHECKOUT, "deno.json");
  deno("task", "--quiet", "--config", config, "install", "--quiet", "--root", root);
  const command = join(root, "bin", "hashfm");
  // Deno compiles a module when it first meets it, which a user waits for only once.
  run(command, "example", "2", "--quiet", "--threads", "2", "--out-dir", join(root, "example"));
  return command;
}

/** Writes a catalogue, by default of 40 polarities an event. Gives the arguments that solve it. */
export async function synthetic(
  folder: string,
  { isTraced, ...options }: Partial<SyntheticOptions> & { isTraced?: boolean },
): Promise<string[]> {
  const scope = createScope({ read: [folder], write: [folder] });
  const { files, written } = await writeSyntheticCatalog(folder, { scope, picks: 40, ...options });
  const { picks, models = [], ...lists } = files;
  if (isTraced && !lists.stations) {
    lists.stations = join(folder, "stations.csv");
    models.push(...written.filter((path) => path.endsWith(".vz")));
  }
  const flags = Object.entries(lists).flatMap(([name, path]) => path ? [`--${name}`, path] : []);
  return ["solve", picks, "--quiet", ...flags, ...models.flatMap((path) => ["--model", path])];
}
