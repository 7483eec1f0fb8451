import * as core from "../../mod.ts";
import { isKernel } from "./display.ts";
import { progressBar } from "./progress.ts";

/** Adds a progress bar, unless the caller watches the run itself. */
function withBar<Options extends object | undefined>(options: Options): Options {
  if (!isKernel()) return options;
  const display_id = crypto.randomUUID();
  const onProgress = progressBar((bundle, update) =>
    void Deno.jupyter.display(bundle, { raw: true, display_id, update })
  );
  return { onProgress, ...options };
}

/** Solves events held in memory. A long run shows a progress bar, unless `onProgress` is given. */
export const solveCatalog: typeof core.solveCatalog = (events, options) =>
  core.solveCatalog(events, withBar(options));

/** Solves the events in files. A long run shows a progress bar, unless `onProgress` is given. */
export const solveFiles: typeof core.solveFiles = (files, options) =>
  core.solveFiles(files, withBar(options));

/** Solves what a control file names. A long run shows a progress bar, unless `onProgress` is given. */
export const solveControlFile: typeof core.solveControlFile = (path, options) =>
  core.solveControlFile(path, withBar(options));
