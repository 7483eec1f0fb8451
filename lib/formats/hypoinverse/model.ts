import { InputError } from "../../records/errors.ts";
import type { VelocityModel } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { numberField } from "../fields/column_fields.ts";
import { Columns } from "../fields/columns.ts";
import type { ReadContext } from "../registry/format.ts";
import { isHashComment } from "../fields/comments.ts";
import { LayerStack, linearModel } from "../fields/layers.ts";

const VELOCITY = numberField("the velocity in km/s", [1, 5], 2);
const TOP = numberField("the depth of the layer's top in km", [6, 10], 2);

function readTop(columns: Columns): number {
  // Further decimals do no harm, but a number that is cut before its point would be misread.
  if (/[\d.]/.test(columns.char(11)) && !columns.text(TOP.first, TOP.last).includes(".")) {
    throw columns.error(TOP.first, TOP.last, "the depth runs past column 10; move it to the left");
  }
  return columns.required(TOP);
}

/** Only the file's name tells Hypoinverse's kinds of model apart. */
function warningAbout(name: string): string | undefined {
  if (/\.crh(\.gz)?$/i.test(name)) return undefined;
  return /\.cre(\.gz)?$/i.test(name)
    ? "a .cre model starts at the reference elevation of its CRE command, which the file does " +
      "not hold; make sure that `modelDatum` gives it, in metres"
    : "read as a Hypoinverse model of uniform layers, each a velocity and the depth of its top; " +
      "end the file's name in .crh to confirm that";
}

/** A title, then uniform layers. The last is the half-space. */
export async function readLayers(source: TextSource, context: ReadContext): Promise<VelocityModel> {
  const file = source.name;
  const layers = new LayerStack(file);
  let hasTitle = false;
  for await (const lines of source.lines()) {
    for (const line of lines) {
      if (line.text.trim() === "") continue;
      if (hasTitle && !/^\s*\*/.test(line.text) && !isHashComment(line.text)) {
        const columns = new Columns(file, line);
        const velocity = columns.required(VELOCITY);
        layers.add({ velocity, topKm: readTop(columns), line: line.number });
      }
      hasTitle = true;
    }
  }
  if (layers.isEmpty) throw new InputError({ file }, "found no layer below the title");
  const warning = warningAbout(file);
  if (warning) context.warn("assumed-datum", warning, { file });
  return layers.finish();
}

const VALUES_A_LINE = 15;

/** The model on top of a `.crt` table: its title and count, then all depths, then all velocities. */
export function readGradients({ name: file, head }: TextSource): VelocityModel {
  const count = Number(head[0].slice(20, 22));
  const read = (what: string, firstLine: number, at: number): number => {
    const number = firstLine + Math.floor(at / VALUES_A_LINE);
    const first = 1 + 5 * (at % VALUES_A_LINE);
    const columns = new Columns(file, { text: head[number - 1] ?? "", number });
    return columns.required(numberField(what, [first, first + 4], 2));
  };
  const velocityLine = 2 + Math.ceil(count / VALUES_A_LINE);
  return linearModel(
    file,
    Array.from({ length: count }, (_, at) => ({
      depthKm: read("a depth in km", 2, at),
      velocity: read("a velocity in km/s", velocityLine, at),
      line: 2 + Math.floor(at / VALUES_A_LINE),
    })),
  );
}
