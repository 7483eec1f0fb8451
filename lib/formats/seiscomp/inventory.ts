import type { Station } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { PassedOver } from "../events/passed_over.ts";
import type { ReadContext } from "../registry/format.ts";
import { placementOf } from "../stations/channel.ts";
import { type Levels, ownerOf, positionOf, stationCodeOf } from "../stations/xml_site.ts";
import { streamRecords } from "../xml/parse.ts";
import type { Shape, XmlRecord } from "../xml/record.ts";

const EPOCH = ["@code", "start", "end"];
const SITE = [...EPOCH, "latitude", "longitude", "elevation"];
const STREAM: Shape = { values: [...EPOCH, "depth", "dip", "gain"] };
const STATION: Shape = {
  streams: true,
  values: SITE,
  records: { sensorLocation: { values: SITE, records: { stream: STREAM } } },
};
const INVENTORY: Shape = {
  records: { "Inventory/network": { values: ["@code"], records: { station: STATION } } },
};

/** The row of the innermost element that is given. */
function readRow(
  passedOver: PassedOver,
  station: XmlRecord,
  location?: XmlRecord,
  stream?: XmlRecord,
): Station {
  const levels = [stream, location, station].filter((level) => level !== undefined) as Levels;
  const channel = stream?.text("@code");
  return {
    station: stationCodeOf(station),
    network: station.parent?.text("@code"),
    location: location?.locationCode("@code"),
    channel,
    ...positionOf(levels, "latitude", "longitude"),
    // SeisComP copies a StationXML channel's elevation and depth as they are.
    ...placementOf({
      code: channel,
      elevationM: location?.number("elevation"),
      depthM: stream?.numberIfAny("depth"),
      dip: stream?.numberIfAny("dip"),
      gain: stream?.numberIfAny("gain"),
      groundM: station.number("elevation"),
      line: levels[0].line,
    }, passedOver),
    startMs: ownerOf(levels, "start").time("start"),
    endMs: ownerOf(levels, "end").time("end"),
  };
}

/** A row for each stream, and for each location or station that has none. */
export async function readInventory(source: TextSource, context: ReadContext): Promise<Station[]> {
  const rows: Station[] = [];
  const passedOver = new PassedOver(source.name);
  const childrenOf = (parent: XmlRecord | undefined, name: string): (XmlRecord | undefined)[] =>
    parent?.all(name).length ? parent.all(name) : [undefined];
  for await (const station of streamRecords(source, "seiscomp", INVENTORY)) {
    if (station.fault) throw station.fault;
    for (const location of childrenOf(station, "sensorLocation")) {
      for (const stream of childrenOf(location, "stream")) {
        rows.push(readRow(passedOver, station, location, stream));
      }
    }
  }
  if (rows.length === 0) {
    passedOver.note("skipped-file", "this SeisComP file has no stations", undefined);
  }
  passedOver.report(context);
  return rows;
}
