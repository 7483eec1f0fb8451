import type { Contents, Family, Format } from "../registry/format.ts";
import { readControl } from "./control.ts";
import { readCorrections, readReversals } from "./lists.ts";
import { readModel } from "./model.ts";
import { type PhaseLayoutName, readPhases } from "./phases.ts";
import { readStations } from "./stations.ts";
import { output1, output2 } from "./write_results.ts";
import * as detect from "./detect.ts";

function phases(
  name: PhaseLayoutName,
  looksLike: Format<unknown>["detect"],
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
  looksLike: Format<unknown>["detect"],
): Format<Contents["mechanisms"]> {
  return {
    name,
    title: `HASH's output ${output}`,
    detect: looksLike,
    read: async (source, context) =>
      (await import("./read_results.ts")).readOutput(source, context, output),
  };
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
  amplitudes: [{
    name: "hash",
    title: "a HASH amplitude file",
    detect: detect.looksLikeAmplitudes,
    read: async (source, context) =>
      (await import("./amplitudes.ts")).readAmplitudeFile(source, context),
  }],
  mechanisms: [
    results("hash", 1, detect.looksLikeOutput1),
    results("hash-acceptable", 2, detect.looksLikeOutput2),
  ],
  stations: [{
    name: "hash",
    title: "a HASH station list",
    detect: detect.looksLikeStations,
    read: readStations,
  }],
  reversals: [{
    name: "hash",
    title: "a HASH reversal list",
    detect: detect.looksLikeReversals,
    read: readReversals,
  }],
  corrections: [{
    name: "hash",
    title: "a HASH list of station corrections",
    detect: detect.looksLikeCorrections,
    read: readCorrections,
  }],
  model: [{
    name: "hash",
    title: "a velocity model of depths and velocities",
    detect: detect.looksLikeModel,
    read: readModel,
  }],
  control: [{
    name: "hash",
    title: "a HASH control file",
    detect: detect.looksLikeControl,
    read: readControl,
  }],
  outputs: [output1(), output2()],
};
