import { idFromTime, type MechanismRecord, type Origin } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import {
  depthField,
  numberField,
  readTime,
  type Span,
  type TimeFields,
  timeFields,
  wholeField,
} from "../fields/column_fields.ts";
import { Columns, type NumberField } from "../fields/columns.ts";
import { figureIn, mechanismPerLine, wrappedPlane } from "../fields/mechanism_fields.ts";
import type { ReadContext } from "../registry/format.ts";
import { isComment } from "./detect.ts";

type Figure = [first: number, last: number, scale?: number];
type ValueName =
  | "magnitude"
  | "latitude"
  | "longitude"
  | "depth"
  | "strike"
  | "dip"
  | "rake"
  | "count";

interface ResultLayout extends Record<ValueName, NumberField> {
  time: TimeFields;
  id: Span;
  grade: number;
  /** The figures of quality, each with what it is divided by. */
  figures: Partial<Record<keyof MechanismRecord, Figure>>;
  errors: Partial<Record<keyof Origin, Figure>>;
  /** Whether a line is one of the acceptable mechanisms under an event's. */
  isDetail(text: string): boolean;
}

function valueFields(spans: Record<ValueName, Span>): Record<ValueName, NumberField> {
  return {
    magnitude: numberField("the magnitude", spans.magnitude),
    latitude: numberField("the latitude", spans.latitude, 0, -90, 90),
    longitude: numberField("the longitude", spans.longitude, 0, -360, 360),
    depth: depthField(spans.depth, 0),
    strike: numberField("the strike", spans.strike, 0, -360, 360),
    dip: numberField("the dip", spans.dip, 0, 0, 90),
    rake: numberField("the rake", spans.rake, 0, -360, 360),
    count: numberField("the number of polarities", spans.count),
  };
}

const LAYOUTS: Record<1 | 2, ResultLayout> = {
  1: {
    time: timeFields([18, 23, 26, 29, 32, 35], 6, 3),
    id: [1, 16],
    grade: 161,
    figures: {
      faultPlaneUncertainty: [148, 149],
      auxiliaryPlaneUncertainty: [151, 152],
      polarityMisfit: [158, 159, 100],
      probability: [163, 165, 100],
      stationDistribution: [167, 168, 100],
      ratioCount: [170, 172],
      ratioMisfit: [174, 176, 100],
    },
    errors: { rmsSeconds: [83, 89], horizontalErrorKm: [91, 97], verticalErrorKm: [99, 105] },
    isDetail: () => false,
    ...valueFields({
      magnitude: [44, 48],
      latitude: [52, 60],
      longitude: [62, 71],
      depth: [73, 79],
      strike: [132, 135],
      dip: [137, 139],
      rake: [141, 144],
      count: [154, 156],
    }),
  },
  2: {
    time: timeFields([1, 6, 9, 12, 15, 18], 6, 3),
    id: [88, 103],
    grade: 151,
    figures: {
      faultPlaneUncertainty: [128, 133],
      auxiliaryPlaneUncertainty: [135, 140],
      polarityMisfit: [142, 148],
      probability: [153, 159],
      stationDistribution: [161, 164],
    },
    errors: { verticalErrorKm: [58, 65], horizontalErrorKm: [67, 74] },
    isDetail: (text) => text.startsWith("     "),
    ...valueFields({
      magnitude: [26, 28],
      latitude: [30, 38],
      longitude: [40, 49],
      depth: [51, 56],
      strike: [105, 111],
      dip: [113, 118],
      rake: [120, 126],
      count: [76, 80],
    }),
  },
};

/** Fortran fills a field with stars where the value is too wide. */
function unlessStars(columns: Columns, field: NumberField): number | undefined {
  return columns.char(field.last) === "*" ? undefined : columns.optional(field);
}

function figuresIn(columns: Columns, figures: Record<string, Figure>): [string, number][] {
  return Object.entries(figures).flatMap(([name, [first, last, scale]]): [string, number][] => {
    const value = figureIn(columns, { first, last }, scale);
    return value === undefined ? [] : [[name, value]];
  });
}

function readMechanism(columns: Columns, layout: ResultLayout): MechanismRecord {
  const hasTime = columns.number(layout.time.year) !== 0;
  const time = hasTime ? readTime(columns, layout.time) : undefined;
  const [latitude, longitude, depthKm] = [layout.latitude, layout.longitude, layout.depth]
    .map((field) => columns.required(field));
  const [strike, dip, rake] = [layout.strike, layout.dip, layout.rake]
    .map((field) => wholeField(columns, field) ?? columns.required(field));
  // HASH writes 0 for an error that it does not know, and for the misfit of no ratios.
  const errors = Object.fromEntries(figuresIn(columns, layout.errors).filter(([, km]) => km > 0));
  const figures = Object.fromEntries(figuresIn(columns, layout.figures));
  if (!figures.ratioCount) delete figures.ratioMisfit;
  return {
    id: columns.code(...layout.id) ?? (time ? idFromTime(time) : `line-${columns.line.number}`),
    time,
    origin: latitude || longitude || depthKm
      ? { latitude, longitude, depthKm, ...errors }
      : undefined,
    magnitude: unlessStars(columns, layout.magnitude),
    place: { file: columns.file, line: columns.line.number },
    ...wrappedPlane(strike, dip, rake),
    grade: columns.code(layout.grade, layout.grade),
    polarityCount: unlessStars(columns, layout.count),
    ...figures,
    ...columns.line.text.trimEnd().endsWith(" *") && { isMultiple: true },
  };
}

/** The preferred mechanisms in HASH's output 1 or 2. */
export function readOutput(
  source: TextSource,
  context: ReadContext,
  output: 1 | 2,
): AsyncGenerator<MechanismRecord> {
  const layout = LAYOUTS[output];
  return mechanismPerLine(source, context, (line) => {
    const columns = new Columns(source.name, line);
    if (layout.isDetail(line.text) || isComment(line.text)) return undefined;
    if (!"EF".includes(columns.char(layout.grade))) return readMechanism(columns, layout);
  });
}
