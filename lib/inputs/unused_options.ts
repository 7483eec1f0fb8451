import { quote } from "../records/errors.ts";
import type { InputReader } from "./reader.ts";

/** Warns of each option of the readers that changed nothing. Ask once all inputs are read. */
export function warnOfUnusedOptions(reader: InputReader): void {
  const { columns = {}, takeoffFrom, nordicAmplitudes, nordicSnrAsTakeoff } = reader.formatOptions;
  const unused = (option: string, cause: string): void =>
    reader.warn("no-effect", `\`${option}\` has no effect in this run: ${cause}`);
  for (const [name, heading] of Object.entries(columns)) {
    if (reader.mappedColumns.has(name)) continue;
    unused(
      `columns: { ${name}: ${JSON.stringify(heading)} }`,
      reader.formats.has("csv")
        ? `no table that can hold ${name} has the heading ${quote(heading)}`
        : "no input is a table",
    );
  }
  if (!reader.formats.has("nordic")) {
    if (nordicAmplitudes) unused("nordicAmplitudes", "no input is a Nordic file");
    if (nordicSnrAsTakeoff) unused("nordicSnrAsTakeoff", "no input is a Nordic file");
  }
  // A control file's convention holds for its outputs too, and Nordic ratios are corrected by angle.
  if (
    takeoffFrom && reader.network.models?.length && reader.controlPath === undefined &&
    !nordicAmplitudes
  ) {
    unused("takeoffFrom", "rays are traced, so the picks' own angles are not used");
  }
}
