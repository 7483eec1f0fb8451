// Real picks, read from the folder of the outside data. Nobody knows their true mechanisms.

import { join } from "node:path";
import {
  createScope,
  type EventRecord,
  readEvents,
  readReversals,
  readStations,
  readVelocityModel,
  type SolveOptions,
} from "../../mod.ts";

const NORTHRIDGE_MODELS = ["socal", "north", "lab1", "sgm1", "vb1"];

export interface Sample {
  name: string;
  events: EventRecord[];
  network: SolveOptions;
}

export async function realSamples(): Promise<Sample[]> {
  const folder = Deno.env.get("HASHFM_CONFORMANCE");
  if (!folder) throw new Error("Set HASHFM_CONFORMANCE to the folder of the outside data");
  const options = { scope: createScope({ read: [folder] }) };
  const northridge = (name: string): string => join(folder, "reference", "hash-1.2", name);
  const eventsOf = (path: string): Promise<EventRecord[]> =>
    Array.fromAsync(readEvents(path, options));
  const reversals = await readReversals(northridge("scsn.reverse"), options);
  const stations = await readStations(northridge("scsn.stations"), options);
  const models = await Promise.all(
    NORTHRIDGE_MODELS.map((name) => readVelocityModel(northridge(`vz.${name}`), options)),
  );
  return [{
    name: "Northridge, given angles",
    events: await eventsOf(northridge("north1.phase")),
    network: { reversals },
  }, {
    name: "Northridge, traced rays",
    events: await eventsOf(northridge("north2.phase")),
    network: { reversals, stations, models },
  }, {
    name: "Mendocino, given angles",
    events: await eventsOf(join(folder, "samples", "fpfit", "ncsn-mendocino", "2008.arc")),
    network: {},
  }, {
    name: "Calaveras, given angles",
    events: await eventsOf(join(folder, "samples", "relocated", "calaveras", "Calaveras.arc")),
    network: {},
  }];
}
