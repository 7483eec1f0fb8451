import type { SensorCheck } from "../../network/findings.ts";
import { grouped } from "../../records/counts.ts";
import { sensorName } from "../../records/event.ts";
import { fixed, percent } from "../drawing/text.ts";
import { type Column, numberColumn, textColumn } from "./table.ts";

const count = (value: number | undefined): string => grouped(value ?? 0);
const hundredths = (value: number | undefined): string => fixed(value, 2);

export const SENSOR_COLUMNS: Column<SensorCheck>[] = [
  textColumn("Sensor", sensorName),
  textColumn("Verdict", ({ verdict }) => verdict),
  numberColumn("Polarities", ({ polarityCount }) => polarityCount, count),
  numberColumn("Agreement", ({ agreement }) => agreement, percent),
  numberColumn("Expected", ({ expectedAgreement }) => expectedAgreement, percent),
  numberColumn("S/P ratios", ({ ratioCount }) => ratioCount || undefined, count),
  numberColumn("Correction", ({ correction }) => correction, hundredths),
  numberColumn("Its error", ({ correctionError }) => correctionError, hundredths),
  numberColumn("Spread", ({ ratioSpread }) => ratioSpread, hundredths),
  textColumn("Why", ({ reason }) => reason),
];
