import type { EventRecord, PolarityPick } from "../../records/event.ts";
import type { PickWriter } from "../registry/format.ts";
import { escapeXml } from "../xml/escape.ts";
import { DOCUMENT_END, DOCUMENT_START, eventElement, leaf, quantity } from "./elements.ts";
import { KM_PER_DEGREE, publicIdOf } from "./ids.ts";

function pickLine(pick: PolarityPick, id: string, time: string): string {
  const { network = "", station, location, channel, polarity } = pick;
  const codes = Object.entries({ network, station, location, channel })
    .map(([name, code]) => code === undefined ? "" : ` ${name}Code="${escapeXml(code)}"`);
  return `<pick publicID="${id}">${quantity("time", time)}<waveformID${codes.join("")}/>` +
    leaf("onset", pick.emergent ? "emergent" : "impulsive") + leaf("phaseHint", "P") +
    leaf("polarity", polarity > 0 ? "positive" : polarity < 0 ? "negative" : "undecidable") +
    "</pick>";
}

function arrivalLine(
  { azimuth, distanceKm, takeoff, takeoffError }: PolarityPick,
  id: string,
): string {
  return `<arrival publicID="${id}/arrival">${leaf("pickID", id)}${leaf("phase", "P")}` +
    leaf("azimuth", azimuth) + leaf("distance", distanceKm && distanceKm / KM_PER_DEGREE) +
    quantity("takeoffAngle", takeoff === undefined ? undefined : 180 - takeoff, takeoffError) +
    "</arrival>";
}

/** Records have no arrival times, so each pick bears the origin's. */
export const QUAKEML_PICKS: PickWriter = {
  start: DOCUMENT_START,
  event(record: EventRecord): string {
    const time = record.time ?? new Date(0).toISOString();
    const eventId = publicIdOf(record.id);
    const pickId = (index: number): string => `${eventId}/pick/${index + 1}`;
    return eventElement(
      { ...record, time },
      eventId,
      record.polarities.map((pick, index) => pickLine(pick, pickId(index), time)),
      record.polarities.map((pick, index) => arrivalLine(pick, pickId(index))),
    );
  },
  end: DOCUMENT_END,
};
