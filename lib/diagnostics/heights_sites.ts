import type { EventResult, Observation } from "../records/result.ts";
import type { RayEnds } from "../solve/heights.ts";
import type { DiagnosedRun, Diagnostic, Watcher } from "./diagnostic.ts";

export const IDLE: Watcher = { add: () => undefined, finish: () => [] };

/** A diagnostic that is idle unless heights can play a part. It is given the sites of a result's picks. */
export function withSites(
  watch: (run: DiagnosedRun, endsOf: (result: EventResult) => RayEnds) => Watcher,
): Diagnostic {
  return (run): Watcher => {
    const { network, settings, sensors } = run;
    if (!network.models?.length || settings.datum === "flat") return IDLE;
    return watch(run, ({ polarities, ratios, time }) => {
      const observations: Observation[] = [...polarities, ...ratios];
      const eventMs = Date.parse(time ?? "");
      const sites = observations.map((pick) =>
        pick.site ??
          sensors.station(pick, pick.member?.time ? Date.parse(pick.member.time) : eventMs)
      );
      return { observations, sites };
    });
  };
}
