import { LIMITS } from "../../records/limits.ts";
import type { VelocityModel } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { isHashComment } from "../fields/comments.ts";
import { linearModel } from "../fields/layers.ts";
import { Words } from "../fields/words.ts";

/** Such as `mantle` or `outer-core`. The rows around it show the step. */
const BOUNDARY_NAME = /^\s*[a-z][a-z -]*$/i;

/** A `.nd` or a `.tvel` file: each row starts with a depth and a P velocity. */
export async function readModel(source: TextSource, titleLines: number): Promise<VelocityModel> {
  const rows = [];
  for await (const lines of source.lines()) {
    for (const line of lines) {
      const { text, number } = line;
      if (number <= titleLines || /^\s*(\/\/|$)/.test(text) || isHashComment(text)) continue;
      if (BOUNDARY_NAME.test(text)) continue;
      const words = new Words(source.name, line);
      if (rows.length >= LIMITS.modelPoints) {
        throw words.error(`the model has more than the limit of ${LIMITS.modelPoints} points`);
      }
      rows.push({
        depthKm: words.number(0, ["the depth in km"]),
        velocity: words.number(1, ["the P velocity in km/s"]),
        line: number,
      });
    }
  }
  return linearModel(source.name, rows);
}
