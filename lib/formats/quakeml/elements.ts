import type { EventHeader } from "../../records/event.ts";
import { escapeXml } from "../xml/escape.ts";

export const NAMESPACES = {
  "xmlns:q": "http://quakeml.org/xmlns/quakeml/1.2",
  xmlns: "http://quakeml.org/xmlns/bed/1.2",
};

export const DOCUMENT_START = `<?xml version="1.0" encoding="UTF-8"?>
<q:quakeml xmlns:q="${NAMESPACES["xmlns:q"]}" xmlns="${NAMESPACES.xmlns}">
  <eventParameters publicID="smi:local/hashfm/events">
`;

export const DOCUMENT_END = "  </eventParameters>\n</q:quakeml>\n";

/** An element that holds a value, or nothing where there is none. */
export function leaf(name: string, value: string | number | undefined, decimals = 5): string {
  if (value === undefined) return "";
  const text = typeof value === "string" ? escapeXml(value) : Number(value.toFixed(decimals));
  return `<${name}>${text}</${name}>`;
}

export function quantity(
  name: string,
  value: string | number | undefined,
  uncertainty?: number,
  decimals?: number,
): string {
  if (value === undefined) return "";
  return `<${name}>${leaf("value", value, decimals)}${
    leaf("uncertainty", uncertainty, decimals)
  }</${name}>`;
}

/** An element's lines, with those of its children indented. Empty children are left out. */
export function block(name: string, publicId: string, children: string[]): string[] {
  const inner = children.filter((line) => line !== "").map((line) => `  ${line}`);
  return [`<${name} publicID="${publicId}">`, ...inner, `</${name}>`];
}

/** What QuakeML has no element for goes in comments, each named by the end of its id. */
export function comments(
  ownerId: string,
  values: Record<string, string | number | undefined>,
  decimals = 3,
): string[] {
  return Object.entries(values).filter(([, value]) => value !== undefined).map(([name, value]) =>
    `<comment id="${ownerId}/${name}">${leaf("text", value, decimals)}</comment>`
  );
}

/** The id of the event's origin. The schema allows none without both a time and a position. */
export function originIdOf({ time, origin }: EventHeader, eventId: string): string | undefined {
  return time && origin && `${eventId}/origin`;
}

function originLines({ time, origin }: EventHeader): string[] {
  const metres = (km: number | undefined): number | undefined => km && km * 1000;
  const horizontal = leaf("horizontalUncertainty", metres(origin?.horizontalErrorKm));
  const depth = origin && 1000 * origin.depthKm - (origin.datumM ?? 0);
  const rms = leaf("standardError", origin?.rmsSeconds);
  return [
    quantity("time", time),
    quantity("latitude", origin?.latitude),
    quantity("longitude", origin?.longitude),
    quantity("depth", depth, metres(origin?.verticalErrorKm), 1),
    horizontal && `<originUncertainty>${horizontal}</originUncertainty>`,
    rms && `<quality>${rms}</quality>`,
  ];
}

/** An event with its origin and magnitude, and the given lines inside event and origin. */
export function eventElement(
  header: EventHeader,
  id: string,
  inEvent: string[],
  inOrigin: string[] = [],
): string {
  const originId = originIdOf(header, id);
  const { time, origin: { latitude, longitude, depthKm } = {} } = header;
  const magnitude = quantity("mag", header.magnitude);
  return block("event", id, [
    leaf("preferredOriginID", originId),
    magnitude && leaf("preferredMagnitudeID", `${id}/magnitude`),
    ...(originId
      ? block("origin", originId, [...originLines(header), ...inOrigin])
      : comments(id, { time, latitude, longitude, depthKm }, 5)),
    ...(magnitude ? block("magnitude", `${id}/magnitude`, [magnitude]) : []),
    ...inEvent,
  ]).map((line) => `    ${line}\n`).join("");
}
