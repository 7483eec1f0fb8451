import { nextTurn } from "../files/turns.ts";
import type { Overlay } from "../formats/geojson/overlay.ts";
import { grouped } from "../records/counts.ts";
import type { EventResult } from "../records/result.ts";
import type { Figure } from "./drawing/figure.ts";
import { briefResult, type BriefSavedResult } from "./events.ts";
import { SHEET_SIZE, sheetFigure } from "./figures/sheet.ts";
import { sphereFigure } from "./figures/sphere.ts";
import { fileNamer } from "./file_names.ts";
import { toPng } from "./png.ts";
import { runFigures } from "./run_figures.ts";
import { RunSample } from "./sample.ts";

/** A file's content, and a base name that is safe and not used twice. */
export interface NamedFile {
  name: string;
  content: string | Uint8Array;
}

/** Turns results into figure files: call `event` for each in order, then `end`. */
export interface PlotFiles {
  event(result: EventResult): Promise<NamedFile[]>;
  end(): Promise<NamedFile[]>;
}

/** `event-ID` for each event, `sheet-N` for each 120, and the catalogue's figures at the end. */
export function plotFiles({ png, overlay }: { png: boolean; overlay?: Overlay }): PlotFiles {
  const sample = new RunSample();
  const nameOf = fileNamer("event-");
  const sheet: BriefSavedResult[] = [];
  const files = async (name: string, figure: Figure): Promise<NamedFile[]> => [
    { name: `${name}.svg`, content: figure.svg },
    ...png ? [{ name: `${name}.png`, content: await toPng(figure) }] : [],
  ];
  const sheetFiles = (): Promise<NamedFile[]> => {
    const events = sheet.splice(0);
    const last = sample.events.seen;
    const number = Math.ceil(last / SHEET_SIZE);
    const title = `Events ${grouped(last - events.length + 1)} to ${grouped(last)}`;
    return files(`sheet-${number}`, sheetFigure(events, { title, width: 1000 }));
  };
  return {
    async event(result): Promise<NamedFile[]> {
      sample.add(result);
      const isFull = sheet.push(briefResult(result)) === SHEET_SIZE;
      const figure = sphereFigure(result, { stationNames: true, width: 760 });
      return [...await files(nameOf(result.id), figure), ...isFull ? await sheetFiles() : []];
    },
    async end(): Promise<NamedFile[]> {
      const all = sheet.length > 0 ? await sheetFiles() : [];
      for (const [name, figure] of runFigures(sample, overlay)) {
        all.push(...await files(name, figure));
        await nextTurn();
      }
      return all;
    },
  };
}
