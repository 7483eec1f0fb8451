import type { Contents, Family, Format } from "../registry/format.ts";
import { readControl } from "./control.ts";
import { readCorrections, readReversals } from "./lists.ts";
import { readModel } from "./model.ts";
import { type PhaseLayoutName, readPhases } from "./phases.ts";
import { readStations } from "./stations.ts";
import { output1, output2 } from "./write_results.ts";
import * as detect from "./detect.ts";

type Detect = Format<unknown>["detect"];

function phases(
  name: PhaseLayoutName,
  looksLike: Detect,
): Format<Contents["picks"]> {
  return {
    name,
    title: `a phase file of HASH's example ${name.at(-1)}`,
    detect: looksLike,
    read: (source, context) => Promise.resolve(readPhases(source, context, name)),
  };
}

function rays(name: string, nameLength: number): Format<Contents["rays"]> {
  return {
    name,
    title: "a SIMULPS file of rays",
    detect: detect.looksLikeSimulps,
    read: async (source, context) =>
      (await import("./simulps.ts")).readSimulps(source, context, nameLength),
  };
}

function results(
  name: string,
  output: 1 | 2,
  looksLike: Detect,
): Format<Contents["mechanisms"]> {
  return {
    name,
    title: `HASH's output ${output}`,
    detect: looksLike,
    read: async (source, context) =>
      (await import("./read_results.ts")).readOutput(source, context, output),
  };
}

/** For a kind of input that HASH has one layout of. */
function only<Content>(
  title: string,
  detect: Detect,
  read: Format<Content>["read"],
): Format<Content>[] {
  return [{ name: "hash", title, detect, read }];
}

const PHASES = [
  phases("hash2", detect.looksLikePhases2),
  phases("hash1", detect.looksLikePhases1),
  phases("hash5", detect.looksLikePhases2),
];

/** The readers that every HASH run needs are loaded at once: one by one takes longer. */
export const HASH: Family = {
  picks: PHASES,
  catalog: PHASES,
  // Example 5 knows a station by three letters, so that two names can share a ray.
  rays: [rays("simulps", Infinity), rays("hash5", 3)],
  amplitudes: only(
    "a HASH amplitude file",
    detect.looksLikeAmplitudes,
    async (source, context) => (await import("./amplitudes.ts")).readAmplitudeFile(source, context),
  ),
  mechanisms: [
    results("hash", 1, detect.looksLikeOutput1),
    results("hash-acceptable", 2, detect.looksLikeOutput2),
  ],
  stations: only("a HASH station list", detect.looksLikeStations, readStations),
  reversals: only("a HASH reversal list", detect.looksLikeReversals, readReversals),
  corrections: only(
    "a HASH list of station corrections",
    detect.looksLikeCorrections,
    readCorrections,
  ),
  model: only("a velocity model of depths and velocities", detect.looksLikeModel, readModel),
  control: only("a HASH control file", detect.looksLikeControl, readControl),
  outputs: [output1(), output2()],
};
