import type { Plane } from "../../mechanism/planes.ts";
import { InputError, quote } from "../../records/errors.ts";
import type { Origin } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { Line } from "../../records/source.ts";
import { dateMs, isoTime } from "../../records/time.ts";
import { wrapLongitude } from "./column_fields.ts";
import { parseNumber } from "./columns.ts";
import { wrappedPlane } from "./mechanism_fields.ts";

/** What a number stands for, as messages name it, and the values that it may have. */
type Quantity = readonly [what: string, least?: number, most?: number];

export const MAGNITUDE: Quantity = ["the magnitude", -10, 10];

/** A line whose values stand between blanks. Indexes count from 0. */
export class Words {
  readonly file: string;
  readonly line: number;
  readonly all: readonly string[];

  constructor(file: string, { text, number }: Line, separator: RegExp = /\s+/) {
    this.file = file;
    this.line = number;
    this.all = text.trim().split(separator);
  }

  /** The number at `index`. Anything else throws. */
  number(index: number, [what, least = -Infinity, most = Infinity]: Quantity): number {
    const value = parseNumber(this.all[index] ?? "");
    if (value !== undefined && value >= least && value <= most) return value;
    const range = most < Infinity ? `, ${least} to ${most}` : `, at least ${least}`;
    throw this.unexpected(index, least > -Infinity ? what + range : what);
  }

  /** The time that six words give: year, month, day, hour, minute and seconds. */
  time(first: number): string {
    const midnight = dateMs(
      this.number(first, ["the year", 1000, 9998]),
      this.number(first + 1, ["the month", 1, 12]),
      this.number(first + 2, ["the day", 1, 31]),
    );
    if (midnight === undefined) throw this.unexpected(first + 2, "a day that the month has");
    return isoTime(
      midnight,
      this.number(first + 3, ["the hour", 0, 24]),
      this.number(first + 4, ["the minute", 0, 60]),
      this.number(first + 5, ["seconds", -999, 9999]),
    );
  }

  /** Decimal degrees at these two indexes. */
  position(latitude: number, longitude: number): Pick<Origin, "latitude" | "longitude"> {
    return {
      latitude: this.number(latitude, ["the latitude", -90, 90]),
      longitude: wrapLongitude(this.number(longitude, ["the longitude", -360, 360])),
    };
  }

  hypocentre(latitude: number, longitude: number, depth: number): Origin {
    return {
      ...this.position(latitude, longitude),
      depthKm: this.number(depth, ["the depth in km", -10, LIMITS.depthKm]),
    };
  }

  /** The plane that three words give: strike, dip and rake. */
  plane(first: number): Plane {
    return wrappedPlane(
      this.number(first, ["the strike", -360, 360]),
      this.number(first + 1, ["the dip", 0, 90]),
      this.number(first + 2, ["the rake", -360, 360]),
    );
  }

  unexpected(index: number, expected: string): InputError {
    const word = this.all[index];
    const found = word === undefined ? "the line ends early" : `found ${quote(word)}`;
    return this.error(`${found}; expected ${expected}`);
  }

  error(problem: string): InputError {
    return new InputError({ file: this.file, line: this.line }, problem);
  }
}
