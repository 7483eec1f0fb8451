// What one file says of an event is joined with what another says, by the event's id.

import { bearingOfOffset, greatCircleBearing, positionAt } from "../rays/geodesy.ts";
import type {
  CompositeMember,
  EventRecord,
  Origin,
  PickRay,
  PolarityPick,
} from "../records/event.ts";
import type { CatalogJoin } from "./catalog_join.ts";
import type { EventStore } from "./event_store.ts";
import { median } from "../records/quantile.ts";

/** Names shorter than this agree with a ray's only in full. */
const SHORTEST_STEM = 3;

/** A place among a composite's earthquakes, for maps. Its rays start from the earthquakes. */
function middleOf(origins: Origin[]): Origin {
  const offsets = origins.map((origin) => greatCircleBearing(origins[0], origin));
  const along = (project: (radians: number) => number): number =>
    median(offsets.map(({ distanceKm, azimuth }) => distanceKm * project(azimuth * Math.PI / 180)));
  const bearing = bearingOfOffset(along(Math.cos), along(Math.sin));
  return {
    ...positionAt(origins[0], bearing),
    depthKm: median(origins.map(({ depthKm }) => depthKm)),
  };
}

/** The catalogue's time, hypocentre and magnitude win over the pick file's. */
export function withCatalog(event: EventRecord, catalog: CatalogJoin | undefined): EventRecord {
  const members = new Map<string, CompositeMember>();
  const withdrawn = new Set<string>();
  const locate = (pick: PickRay): void => {
    if (!pick.member) return;
    const { id, time, origin } = pick.member;
    if (!members.has(id)) {
      const listed = catalog?.store.claim(id);
      event.fault ??= listed?.fault;
      if (listed?.leftOut) withdrawn.add(id);
      members.set(id, { id, time: listed?.time ?? time, origin: listed?.origin ?? origin });
    }
    pick.member = members.get(id);
    if (withdrawn.has(id)) pick.leftOut ??= "event-left-out";
  };
  event.polarities.forEach(locate);
  event.ratios?.forEach(locate);
  // A composite's id is its own, though an earthquake in the catalogue may have the same.
  const listed = members.size === 0 || members.has(event.id) ? catalog?.claim(event) : undefined;
  if (listed) {
    event.time = listed.time ?? event.time;
    event.origin = listed.origin ?? event.origin;
    event.magnitude = listed.magnitude ?? event.magnitude;
    event.fault ??= listed.fault;
    if (members.size === 0) event.leftOut ??= listed.leftOut;
  }
  const origins = Array.from(members.values(), ({ origin }) => origin);
  if (origins.length > 0 && !origins.includes(undefined)) {
    event.origin ??= middleOf(origins as Origin[]);
  }
  return event;
}

/** In a run with amplitudes every event has a list of ratios, if only an empty one. */
export function withAmplitudes(event: EventRecord, amplitudes: EventStore): EventRecord {
  const listed = amplitudes.claim(event.id);
  event.ratios = [...event.ratios ?? [], ...listed?.ratios ?? []];
  event.fault ??= listed?.fault;
  return event;
}

function withoutRay(pick: PolarityPick): PolarityPick {
  const { station, network, location, channel, label, line } = pick;
  const { polarity, emergent, qualityCode, timeWeightCode, weight, leftOut } = pick;
  const codes = { station, network, location, channel };
  return {
    ...codes,
    polarity,
    emergent,
    qualityCode,
    timeWeightCode,
    weight,
    leftOut,
    label,
    line,
  };
}

/** SIMULPS has four columns for a name, so a ray's name can have a letter more or less. */
function rayOfStation(station: string, names: string[]): number {
  const exact = names.indexOf(station);
  return exact >= 0
    ? exact
    : names.findIndex((name) =>
      Math.min(name.length, station.length) >= SHORTEST_STEM &&
      (name.startsWith(station) || station.startsWith(name))
    );
}

/**
 * Puts each pick on the first ray of its station, where a later pick replaces an earlier one.
 * Picks left without a ray follow the rays. The hypocentre is the one that the rays came from.
 */
export function onRays(rays: EventRecord | undefined, picks: EventRecord | undefined): EventRecord {
  const polarities = rays?.polarities.slice() ?? [];
  const rayCount = polarities.length;
  const names = polarities.map(({ station }) => station);
  const taken = new Map<number, PolarityPick>();
  for (const pick of picks?.polarities.map(withoutRay) ?? []) {
    const ray = pick.polarity === 0 || pick.leftOut ? -1 : rayOfStation(pick.station, names);
    const displaced = ray < 0 ? pick : taken.get(ray);
    if (displaced) polarities.push(displaced);
    if (ray >= 0) taken.set(ray, pick);
  }
  for (let ray = 0; ray < rayCount; ray++) Object.assign(polarities[ray], taken.get(ray));
  return {
    ...picks,
    ...rays ?? picks!,
    magnitude: picks?.magnitude || rays?.magnitude,
    fault: rays?.fault ?? picks?.fault,
    leftOut: rays?.leftOut ?? picks?.leftOut,
    polarities,
    joinedRays: true,
  };
}
