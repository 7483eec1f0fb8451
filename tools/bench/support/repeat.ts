import { join } from "node:path";
import { createScope, writeSyntheticCatalog } from "../../../mod.ts";
import { AMPLITUDE_EVENT_LINE, EVENT_LINE_2 } from "../../../lib/formats/hash/detect.ts";
import { EVENT_2 } from "../../../lib/formats/hash/layout.ts";

/** The Fortran reads an id as a 32-bit number, which leaves room for this many copies. */
export const MOST_REPEATS = 200;
const ID_STEP = 10_000_000;

/** Each id at the end of a line, or before the count on an amplitudes' heading, moves up. */
function renumbered(line: string, copy: number): string {
  const moved = (id: string): string => String(Number(id) + copy * ID_STEP);
  const heading = line[0] !== " " && AMPLITUDE_EVENT_LINE.exec(line);
  if (heading) return `${moved(heading[1])} ${heading[2]}`;
  const endsInId = line.startsWith("    ") ||
    (EVENT_LINE_2.test(line) && line.length === EVENT_2.id[1]);
  return endsInId ? line.replace(/ +\d+$/, (id) => moved(id).padStart(id.length)) : line;
}

/** Copies a folder of examples, with the events of examples 2 and 3 repeated under new ids. */
export function repeatExamples(from: string, to: string, repeats: number): { events: number } {
  for (const { name, isFile } of Deno.readDirSync(from)) {
    if (isFile) Deno.writeFileSync(join(to, name), Deno.readFileSync(join(from, name)));
  }
  const [amplitudes, phases] = Deno.readTextFileSync(join(to, "example3.inp")).split("\n").slice(3);
  const repeat = (name: string): string[] => {
    const lines = Deno.readTextFileSync(join(to, name)).trimEnd().split("\n");
    const all = Array.from(
      { length: repeats },
      (_, copy) => lines.map((line) => renumbered(line, copy)),
    ).flat();
    Deno.writeTextFileSync(join(to, name), `${all.join("\n")}\n`);
    return all;
  };
  repeat(amplitudes);
  return { events: repeat(phases).filter((line) => EVENT_LINE_2.test(line)).length };
}

/** Points a copy of example 1 at synthetic events of 40 polarities with given angles. */
export async function synthesizeExample1(folder: string, events: number): Promise<void> {
  const scope = createScope({ read: [folder], write: [folder] });
  await writeSyntheticCatalog(join(folder, "synthetic"), {
    scope,
    events,
    picks: 40,
    format: "hash1",
  });
  const control = join(folder, "example1.inp");
  const lines = Deno.readTextFileSync(control).split("\n");
  Deno.writeTextFileSync(control, lines.with(1, "synthetic/picks.phase").join("\n"));
}
