// The file of residuals: a row for each pick that was used. Its first columns are those of an edits
// file, so that a row with an action added is an edit.

import { csvLine, numberCell, shortCell, textCell } from "../formats/csv/stringify.ts";
import type { ResultWriter, WriteContext } from "../formats/registry/format.ts";
import { motionName } from "../records/edits.ts";
import type { EventResult } from "../records/result.ts";
import { type PolarityResidual, type RatioResidual, residualsOf } from "../solve/residuals.ts";

/** It rises when a column changes its meaning. */
const RESIDUALS_VERSION = 1;

type Residual = PolarityResidual | RatioResidual;
type Cell<Row> = (row: Row, event: EventResult) => string;

const isRatio = (row: Residual): row is RatioResidual => "logRatio" in row.pick;
const ofPolarity = (cell: Cell<PolarityResidual>): Cell<Residual> => (row, event) =>
  isRatio(row) ? "" : cell(row, event);
const ofRatio = (value: (row: RatioResidual) => number | undefined): Cell<Residual> => (row) =>
  isRatio(row) ? numberCell(value(row), 3) : "";
const motion = (sign: number | undefined): string => sign ? motionName(sign) : "";
const flag = (value: boolean): string => value ? "True" : "False";

// deno-fmt-ignore
/** The manual's list is made from this. */
export const RESIDUAL_COLUMNS: [name: string, description: string, cell: Cell<Residual>][] = [
  ["event_id", "The event's id", (_, { id }) => textCell(id)],
  ["event_id2", "The earthquake, in a composite", ({ pick }) => textCell(pick.member?.id)],
  ["network", "The network code", ({ pick }) => textCell(pick.network)],
  ["station", "The station code", ({ pick }) => textCell(pick.station)],
  ["location", "The location code; -- is the empty one",
    ({ pick }) => pick.location === "" ? "--" : textCell(pick.location)],
  ["channel", "The channel code", ({ pick }) => textCell(pick.channel)],
  ["kind", "The kind of pick: polarity or ratio", (row) => isRatio(row) ? "ratio" : "polarity"],
  ["line", "The pick's line in its file", ({ pick }) => shortCell(pick.line, 0)],
  ["sr_dist_km", "The epicentral distance", ({ pick }) => shortCell(pick.distanceKm, 1)],
  ["azimuth", "The azimuth from source to station", ({ pick }) => numberCell(pick.azimuth, 1)],
  ["takeoff", "The take-off angle from straight up", ({ pick }) => numberCell(pick.takeoff, 1)],
  ["nodal_angle", "The angle between the ray and the nearer nodal plane of the first solution",
    ({ nodalAngle }) => numberCell(nodalAngle, 1)],
  ["recorded", "The first motion on the seismogram, after any edit",
    ofPolarity(({ pick }) => motion(pick.reversed ? -pick.polarity : pick.polarity))],
  ["used", "The same after any reversal", ofPolarity(({ pick }) => motion(pick.polarity))],
  ["predicted", "The first motion that the first solution predicts",
    ofPolarity(({ predicted }) => motion(predicted))],
  ["agrees", "Whether the first motion that was used is the predicted one",
    ofPolarity(({ pick, predicted }) => predicted ? flag(predicted === pick.polarity) : "")],
  ["wrong_chance", "The chance that the one used is wrong, given the event's other picks",
    ofPolarity(({ wrongChance }) => numberCell(wrongChance, 3))],
  ["edited", "Whether an edit set the first motion", ofPolarity(({ pick }) => flag(!!pick.edit))],
  ["log_sp", "log10(S/P), after any correction", ofRatio(({ pick }) => pick.logRatio)],
  ["log_sp_predicted", "What the first solution predicts", ofRatio(({ predicted }) => predicted)],
  ["log_sp_residual", "log_sp less log_sp_predicted",
    ofRatio(({ pick, predicted = NaN }) => pick.logRatio - predicted)],
  ["log_sp_expected", "What the event's other picks predict", ofRatio(({ expected }) => expected)],
  ["tail_chance", "The chance that a sound ratio lies at least this far from log_sp_expected",
    ofRatio(({ tailChance }) => tailChance)],
  ["residuals_version", "The version of this layout", () => `${RESIDUALS_VERSION}`],
];

export function residualWriter({ settings }: WriteContext): ResultWriter {
  return {
    start: () => csvLine(RESIDUAL_COLUMNS.map(([name]) => name)),
    event(result): string {
      const { polarities, ratios } = residualsOf(result, { ...settings, ...result.settings });
      return [...polarities, ...ratios]
        .map((row) => csvLine(RESIDUAL_COLUMNS.map(([, , cell]) => cell(row, result)))).join("");
    },
  };
}
