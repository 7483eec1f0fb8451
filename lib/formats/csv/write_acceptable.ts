import { doubleCoupleOf, planeOf } from "../../mechanism/planes.ts";
import type { EventResult } from "../../records/result.ts";
import { gridMechanism, gridOf } from "../../search/grid.ts";
import type { ResultWriter } from "../registry/format.ts";
import { csvLine, numberCell, textCell } from "./stringify.ts";
import { DEFAULT_PRECISION, type Precision } from "./write_solutions.ts";

const COLUMNS = "event_id,mech_number,strike,dip,rake,norm_N,norm_E,norm_Z," +
  "norm_aux_N,norm_aux_E,norm_aux_Z";
/** All of the 5° grid fits. */
const REMEMBERED = 50_000;

/** One row for each listed mechanism of each acceptable set. */
export function acceptableWriter({ angle, vector }: Precision = DEFAULT_PRECISION): ResultWriter {
  // Formatting takes longer than solving, and the same grid points come up in many events.
  const texts = new Map<number, string>();
  let spacing: number | undefined;
  const describe = (number: number): string => {
    const plane = planeOf(gridMechanism(gridOf(spacing!), number));
    const { normal, slip } = doubleCoupleOf(plane);
    const text = csvLine([
      ...[plane.strike, plane.dip, plane.rake].map((value) => numberCell(value, angle)),
      ...[...normal, ...slip].map((value) => numberCell(value, vector)),
    ]);
    texts.set(number, text);
    return text;
  };
  return {
    start: (): string => csvLine([COLUMNS]),
    event({ id, acceptable }: EventResult): string {
      if (!acceptable) return "";
      if (acceptable.gridSpacing !== spacing || texts.size > REMEMBERED) texts.clear();
      spacing = acceptable.gridSpacing;
      const cell = textCell(id);
      return acceptable.gridNumbers
        .map((number, index) => `${cell},${index},${texts.get(number) ?? describe(number)}`)
        .join("");
    },
  };
}
