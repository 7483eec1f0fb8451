// The outputs that draw. Their code is loaded only once one is asked for.

import { join } from "node:path";
import { refuseToReplace, writeWhole } from "../files/output.ts";
import type { Scope } from "../files/scope.ts";
import { nextTurn } from "../files/turns.ts";
import type { OutputFormat } from "../formats/registry/format.ts";
import type { Overlay } from "../formats/geojson/overlay.ts";
import type { InputReader } from "../inputs/reader.ts";
import type { NamedFile } from "../plot/plot_files.ts";
import type { EventResult } from "../records/result.ts";
import type { ResultSink } from "./sinks.ts";

export async function readOverlay(reader: InputReader, path: string): Promise<Overlay> {
  return (await import("../formats/geojson/overlay.ts")).readOverlay(await reader.open(path));
}

export function reportFormat(overlay: Overlay | undefined): OutputFormat {
  return {
    name: "report",
    extensions: [".html"],
    lacks: () => undefined,
    create: async (context) =>
      (await import("../plot/report/writer.ts")).reportWriter({ ...context, overlay }),
  };
}

/** Each figure is written, whole, as soon as it is drawn. */
export async function plotSink(
  scope: Scope,
  folder: string,
  options: { png: boolean; overlay?: Overlay },
  signal: AbortSignal | undefined,
): Promise<ResultSink> {
  const plots = (await import("../plot/plot_files.ts")).plotFiles(options);
  let inputPaths: ReadonlySet<string> | undefined;
  const write = async (files: NamedFile[]): Promise<void> => {
    await nextTurn();
    signal?.throwIfAborted();
    for (const { name, content } of files) {
      refuseToReplace(join(folder, name), inputPaths);
      writeWhole(scope, join(folder, name), content);
    }
  };
  return {
    async add(results): Promise<void> {
      for (const result of results) {
        inputPaths = result.inputs?.paths;
        await write(await plots.event(result as EventResult));
      }
    },
    end: async (): Promise<void> => write(await plots.end()),
  };
}
