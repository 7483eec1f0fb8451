import { SensorPicks } from "../../network/sensor_picks.ts";
import { checkWithPauses } from "../../network/check.ts";
import type { SensorCheck } from "../../network/findings.ts";
import { counted, grouped } from "../../records/counts.ts";
import { isWhole } from "../../records/saved_result.ts";
import type { Settings } from "../../records/settings.ts";
import { type Content, tag } from "../drawing/markup.ts";
import { SENSOR_COLUMNS } from "../tables/sensors.ts";
import { htmlTable } from "../tables/table.ts";
import { pageElement } from "./data_element.ts";
import { toColumns } from "./packing.ts";
import type { ReportSection } from "./section.ts";

const MOST_PICKS = 200_000;
const MOST_ROWS = 1_000;

function sensorTable(sensors: SensorCheck[]): Content {
  const more = sensors.length - MOST_ROWS;
  return [
    tag("div", { class: "wide" }, htmlTable(SENSOR_COLUMNS, sensors.slice(0, MOST_ROWS))),
    more > 0 && tag("p", {}, `hashfm stations lists ${grouped(more)} more.`),
  ];
}

/** What `hashfm stations` would say, from the first events of the run. */
export function stationsSection(settings: Settings): ReportSection {
  const picks = new SensorPicks(settings);
  let isFull = false;
  let hasList = false;
  return {
    id: "stations",
    heading: "Stations",
    add(result): void {
      if (!isWhole(result)) return;
      isFull = picks.table.count >= MOST_PICKS;
      hasList ||= result.polarities.some(({ reversed }) => reversed);
      if (!isFull) picks.add(result);
    },
    async content(): Promise<Content> {
      if (picks.sensors.length === 0) return undefined;
      const check = await checkWithPauses(picks, {}, () => {}, { wantsNoise: false });
      const { sensors } = check;
      const { reversed = [], suspect = [] } = Object.groupBy(sensors, ({ verdict }) => verdict);
      const events = `${isFull ? "the first " : ""}${counted(check.eventCount, "usable event")}`;
      const isJudged = sensors.some(({ verdict }) => verdict !== "unknown");
      const all = tag("summary", {}, `Table of ${counted(sensors.length, "sensor")}`);
      return [
        tag(
          "p",
          {},
          isJudged
            ? `Each sensor is judged against the mechanisms that the others allow, in ${events}` +
              `${hasList ? " and after the reversal list" : ""}.`
            : `No sensor can be judged from ${events}.`,
          isFull && " hashfm stations takes all events.",
          " The selection does not change this section.",
        ),
        reversed.length > 0 && tag(
          "p",
          { class: "notice" },
          `${counted(reversed.length, "sensor is", "sensors are")} reversed. The mechanisms here ` +
            "use those polarities as they stand; hashfm stations --write-reversals writes a list.",
        ),
        isJudged && [
          tag("div", { id: "sensors-figure", class: "figure" }),
          pageElement(
            "sensors",
            toColumns(sensors.map((each) => ({ ...each, reason: undefined }))),
          ),
        ],
        reversed.length + suspect.length > 0 && sensorTable([...reversed, ...suspect]),
        tag("details", {}, all, sensorTable(sensors)),
      ];
    },
  };
}
