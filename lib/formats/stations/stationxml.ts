import type { Station } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { PassedOver } from "../events/passed_over.ts";
import type { ReadContext } from "../registry/format.ts";
import { streamRecords } from "../xml/parse.ts";
import type { Shape, XmlRecord } from "../xml/record.ts";
import { placementOf } from "./channel.ts";
import { type Levels, ownerOf, positionOf, stationCodeOf } from "./xml_site.ts";

const SITE = ["@code", "@startDate", "@endDate", "Latitude", "Longitude", "Elevation"];
const GAIN = "Response/InstrumentSensitivity/Value";
const STATION: Shape = {
  streams: true,
  values: SITE,
  records: { Channel: { values: [...SITE, "@locationCode", "Depth", "Dip", GAIN] } },
};

/** A channel's row, or with no channel the station's own. What a channel lacks is the station's. */
function readRow(site: XmlRecord, channel?: XmlRecord): Station {
  const levels: Levels = channel ? [channel, site] : [site];
  return {
    station: stationCodeOf(site),
    network: site.parent?.text("@code"),
    location: channel?.locationCode("@locationCode"),
    channel: channel?.text("@code"),
    ...positionOf(levels, "Latitude", "Longitude"),
    elevationM: site.number("Elevation"),
    startMs: ownerOf(levels, "@startDate").time("@startDate"),
    endMs: ownerOf(levels, "@endDate").time("@endDate"),
  };
}

export async function readStationXml(source: TextSource, context: ReadContext): Promise<Station[]> {
  const stations: Station[] = [];
  const passedOver = new PassedOver(source.name);
  const shape = { records: { Network: { values: ["@code"], records: { Station: STATION } } } };
  for await (const site of streamRecords(source, "FDSNStationXML", shape)) {
    if (site.fault) throw site.fault;
    if (site.all("Channel").length === 0) stations.push(readRow(site));
    for (const channel of site.all("Channel")) {
      const row = readRow(site, channel);
      const placement = placementOf({
        code: row.channel,
        elevationM: channel.number("Elevation"),
        depthM: channel.numberIfAny("Depth"),
        dip: channel.number("Dip"),
        gain: channel.numberIfAny(GAIN),
        groundM: row.elevationM,
        line: channel.line,
      }, passedOver);
      stations.push({ ...row, ...placement });
    }
  }
  passedOver.report(context);
  return stations;
}
