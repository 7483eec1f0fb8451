// The picks and hypocentres that SAC headers give.

import { dirname } from "node:path";
import { polarityOfLetter } from "../formats/fields/columns.ts";
import { type EventRecord, idFromTime, type Origin } from "../records/event.ts";
import type { TraceHeader } from "../records/waveform.ts";
import type { Channel, StoredSegment } from "./archive.ts";
import { codeOf } from "./instruments.ts";

const DEEPEST_KM = 800;
/** No P wave is faster, in km/s. */
const FASTEST_P = 14;
/** Headers count from different reference times in 32-bit floats, so one origin time varies. */
const SAME_ORIGIN_MS = 50;
/** How far a header's time may lie from that of a pick file, and still be the same moment. */
const SAME_TIME_MS = 2000;
const LONGEST_TRAVEL_MS = 60_000;

/** A header, and the P time that was picked on its trace. */
export interface PickedHeader {
  header: TraceHeader;
  pTimeMs: number;
}

export interface HeaderOrigin extends Pick<EventRecord, "time" | "magnitude"> {
  origin?: Origin;
  /** Whether the depth could not be in km, and was taken as metres. */
  isInMetres?: boolean;
}

/** What the headers of an event's traces agree on. A trace may have been cut for another event. */
export function originOfHeaders(event: EventRecord, picked: PickedHeader[]): HeaderOrigin {
  const own = picked.filter(({ header: { originMs, pTimeMs: headerP }, pTimeMs }) => {
    if (originMs !== undefined && event.time !== undefined) {
      return Math.abs(originMs - Date.parse(event.time)) < SAME_TIME_MS;
    }
    if (headerP !== undefined) return Math.abs(headerP - pTimeMs) < SAME_TIME_MS;
    return originMs === undefined || pTimeMs > originMs && pTimeMs < originMs + LONGEST_TRAVEL_MS;
  });
  const times = own.flatMap(({ header }) => header.originMs ?? []);
  const origins = own.flatMap(({ header }) => header.origin ?? []);
  const [[timeMs], [origin]] = [times, origins];
  if (
    times.some((other) => Math.abs(other - timeMs) > SAME_TIME_MS) ||
    origins.some((other) => JSON.stringify(other) !== JSON.stringify(origin))
  ) return {};
  const travelSeconds = (Math.min(...own.map(({ pTimeMs }) => pTimeMs)) - timeMs) / 1000;
  const deepest = travelSeconds > 0 ? Math.min(DEEPEST_KM, FASTEST_P * travelSeconds) : DEEPEST_KM;
  const isInMetres = Math.abs(origin?.depthKm) > deepest;
  return {
    time: timeMs === undefined ? undefined : new Date(Math.round(timeMs)).toISOString(),
    origin: isInMetres ? { ...origin, depthKm: origin.depthKm / 1000 } : origin,
    magnitude: own[0]?.header.magnitude,
    isInMetres,
  };
}

type Marked = StoredSegment & { header: TraceHeader };

function eventOf(segments: Marked[]): EventRecord {
  const [{ file, header: { originMs } }] = segments;
  const arrivals = segments.flatMap(({ codes, header }) =>
    ([["P", header.pTimeMs], ["S", header.sTimeMs]] as const)
      .flatMap(([phase, timeMs]) => timeMs === undefined ? [] : { ...codes, phase, timeMs })
  );
  const firstMs = originMs ?? Math.min(...arrivals.map(({ timeMs }) => timeMs));
  const time = new Date(Math.round(firstMs)).toISOString();
  const polarities = segments.flatMap(({ codes, header: { remark = "" } }) => {
    const [, onset, motion = "", code] = /^([IE]?)P(\D?)(\d?)$/.exec(remark.toUpperCase()) ?? [];
    const polarity = polarityOfLetter(motion);
    // SAC copies a pick to all three components, and its first motion is the vertical's.
    if (!polarity || /[NERT12]$/.test(codeOf(codes))) return [];
    return { ...codes, polarity, emergent: onset === "E", qualityCode: Number(code) };
  });
  return {
    id: idFromTime(time),
    time: originMs === undefined ? undefined : time,
    place: { file: file.name },
    polarities,
    arrivals,
  };
}

/**
 * The events whose picks stand in headers. Files with an origin time are grouped by it. The others
 * are grouped by folder and hypocentre, where their traces overlap in time.
 */
export function eventsOfHeaders(channels: Channel[]): EventRecord[] {
  const marked = channels.flatMap(({ segments }) => segments).filter((segment): segment is Marked =>
    (segment.header?.pTimeMs ?? segment.header?.sTimeMs) !== undefined
  );
  const timeOf = ({ header }: Marked): number =>
    header.originMs ?? header.pTimeMs ?? header.sTimeMs!;
  const groups: Marked[][] = [];
  const latest = new Map<string, Marked[]>();
  for (const segment of marked.sort((a, b) => timeOf(a) - timeOf(b))) {
    const { originMs, origin } = segment.header;
    const key = originMs === undefined ? dirname(segment.file.name) + JSON.stringify(origin) : "";
    const group = latest.get(key);
    const belongs = group &&
      (originMs === undefined
        ? segment.startMs < group[0].endMs && !group.some((other) => isRepeat(other, segment))
        : originMs - timeOf(group[0]) < SAME_ORIGIN_MS);
    if (belongs) group.push(segment);
    else latest.set(key, groups[groups.push([segment]) - 1]);
  }
  return groups.map(eventOf);
}

/** A channel that is picked twice has recorded two earthquakes. */
function isRepeat(a: Marked, b: Marked): boolean {
  return JSON.stringify(a.codes) === JSON.stringify(b.codes);
}
