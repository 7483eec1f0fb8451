import { type Axis, planeFromAxes } from "../../mechanism/axes.ts";
import type { Plane } from "../../mechanism/planes.ts";
import type { EventHeader, MechanismRecord } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { PassedOver } from "../events/passed_over.ts";
import { unlessFaulty, wrappedPlane } from "../fields/mechanism_fields.ts";
import type { ReadContext } from "../registry/format.ts";
import type { XmlRecord } from "../xml/record.ts";
import { type Dialect, quakemlDialect } from "./dialect.ts";
import { preferred, readHeader } from "./header.ts";
import { COMMENTED_FIGURES, OUR_METHODS } from "./mechanism_elements.ts";
import { axisPaths, eventElements, planePaths } from "./shapes.ts";

function nodalPlane(mechanism: XmlRecord, plane: number): Plane | undefined {
  const paths = planePaths(plane);
  const strike = mechanism.number(paths[0], -360, 360);
  const dip = mechanism.number(paths[1], 0, 90);
  const rake = mechanism.number(paths[2], -360, 360);
  if (strike === undefined || dip === undefined || rake === undefined) return undefined;
  return wrappedPlane(strike, dip, rake);
}

function axis(mechanism: XmlRecord, name: string): Axis | undefined {
  const paths = axisPaths(name);
  const trend = mechanism.number(paths[0], -360, 360);
  const plunge = mechanism.number(paths[1], -90, 90);
  return trend === undefined || plunge === undefined ? undefined : { trend, plunge };
}

function planeOfMechanism(mechanism: XmlRecord): Plane {
  const first = mechanism.text("nodalPlanes@preferredPlane") === "2" ? 2 : 1;
  const plane = nodalPlane(mechanism, first) ?? nodalPlane(mechanism, 3 - first);
  if (plane) return plane;
  const [p, t] = [axis(mechanism, "p"), axis(mechanism, "t")];
  const fromAxes = p && t && planeFromAxes({ p, t });
  if (fromAxes && Number.isFinite(fromAxes.strike + fromAxes.dip + fromAxes.rake)) return fromAxes;
  throw mechanism.error("nodalPlanes", "a nodal plane, or P and T axes");
}

/** What QuakeML has no element for stands in our comments. */
function qualityOf(mechanism: XmlRecord): Partial<MechanismRecord> {
  const comment = (name: string): XmlRecord | undefined =>
    mechanism.all("comment").find((comment) => comment.text("@id")?.endsWith(`/${name}`));
  const method = mechanism.text("methodID");
  const figures = Object.entries({
    ...Object.fromEntries(
      COMMENTED_FIGURES.map((name) => [name, comment(name)?.numberIfAny("text")]),
    ),
    polarityMisfit: mechanism.numberIfAny("misfit"),
    stationDistribution: mechanism.numberIfAny("stationDistributionRatio"),
    method: method?.startsWith(OUR_METHODS) ? method.slice(OUR_METHODS.length) : undefined,
  });
  return {
    grade: comment("grade")?.text("text"),
    polarityCount: mechanism.number("stationPolarityCount", 0),
    ...Object.fromEntries(figures.filter(([, value]) => value !== undefined)),
  };
}

/** Each event's focal mechanisms, the preferred one first. */
export async function* readQuakemlMechanisms(
  source: TextSource,
  context: ReadContext,
  dialect: Dialect = quakemlDialect(source),
): AsyncGenerator<MechanismRecord> {
  const file = source.name;
  const passedOver = new PassedOver(file);
  for await (const event of eventElements(source, dialect, context.scratch, "mechanisms")) {
    const header = unlessFaulty(context, (): EventHeader => {
      const header = { id: `line-${event.line}`, place: { file, line: event.line } };
      readHeader(header, event, dialect, passedOver);
      return header;
    });
    const first = preferred(event, "focalMechanism", "preferredFocalMechanismID");
    if (!header || !first) continue;
    for (const mechanism of new Set([first, ...event.all("focalMechanism")])) {
      const record = unlessFaulty(context, () => ({
        ...header,
        ...planeOfMechanism(mechanism),
        ...qualityOf(mechanism),
      }));
      if (record) yield record;
    }
  }
  passedOver.report(context);
}
