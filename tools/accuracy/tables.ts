import { quantile } from "../../lib/records/quantile.ts";

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeading(title: string, ...columns: string[]): void {
  console.log(`\n${title}\n`);
  printRow(...columns);
  printRow(...columns.map((_, index) => index === 0 ? "---" : "--:"));
}

export function percent(part: number, whole: number): string {
  return `${(100 * part / whole).toFixed(1)} %`;
}

/** The median, unless `share` names another quantile. */
export function degrees(angles: number[], share = 0.5): string {
  return `${quantile(angles, share).toFixed(1)}°`;
}
