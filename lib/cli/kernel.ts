import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { writeWhole } from "../files/output.ts";
import { createScope } from "../files/scope.ts";
import { AccessError, UsageError } from "../records/errors.ts";
import { VERSION } from "../version.ts";
import type { Command } from "./command.ts";

/** How notebooks name the kernel. It has a name of its own, to leave a user's `deno` kernel alone. */
export const KERNEL = { name: "hashfm", display_name: "Deno (hashfm)", language: "typescript" };

const VARIABLES = "JUPYTER_DATA_DIR,XDG_DATA_HOME,APPDATA,HOME";

function variable(name: string): string | undefined {
  try {
    return Deno.env.get(name) || undefined;
  } catch (cause) {
    throw new AccessError(
      `Cannot find Jupyter's folder: Deno does not permit it; run again with --allow-env=${VARIABLES}`,
      { cause },
    );
  }
}

function required(name: string): string {
  const value = variable(name);
  if (value) return value;
  throw new AccessError(`Cannot find Jupyter's folder: set ${name} or JUPYTER_DATA_DIR`);
}

/** Where Jupyter looks for a user's kernels, by its own rules. */
function dataFolder(): string {
  const chosen = variable("JUPYTER_DATA_DIR");
  if (chosen) return chosen;
  if (Deno.build.os === "windows") return join(required("APPDATA"), "jupyter");
  if (Deno.build.os === "darwin") return join(required("HOME"), "Library", "Jupyter");
  return join(variable("XDG_DATA_HOME") ?? join(required("HOME"), ".local", "share"), "jupyter");
}

/** Writes the kernel's description, and gives the folder that holds it. */
export function registerKernel(): string {
  const folder = resolve(dataFolder(), "kernels", KERNEL.name);
  // A compiled program is no longer Deno, so the kernel is then the one on the PATH.
  const deno = Deno.build.standalone ? "deno" : Deno.execPath();
  const argv = [deno, "jupyter", "--kernel", "--conn", "{connection_file}"];
  const { display_name, language } = KERNEL;
  const description = JSON.stringify({ argv, display_name, language }, null, 2);
  writeWhole(createScope({ write: [folder] }), join(folder, "kernel.json"), `${description}\n`);
  return folder;
}

/** Where the source lies, as a URL that ends in "/". A package or the single file has none. */
function sourceUrl(): URL | undefined {
  const isSource = !Deno.build.standalone &&
    /\/(lib\/cli\/kernel\.ts|dist\/installed\/[^/]+)$/.test(import.meta.url);
  return isSource ? new URL("../..", import.meta.url) : undefined;
}

/** How a notebook comes to find the module. */
function setupLines(source: URL | undefined): string[] {
  if (!source) {
    return [
      "In the folder of your notebooks, install hashfm's npm package, if it is not there yet:",
      `  npm install /path/to/hashfm-${VERSION}.tgz`,
    ];
  }
  if (source.protocol !== "file:") return ["Go to the folder of your notebooks."];
  const checkout = resolve(fileURLToPath(source));
  return [
    "To open the lessons:",
    `  jupyter notebook ${JSON.stringify(join(checkout, "notebooks"))}`,
    "",
    "For notebooks of your own, put a deno.json in their folder that holds",
    `  { "links": [${JSON.stringify(checkout)}] }`,
  ];
}

/** Registers the Jupyter kernel, and prints what to type next. */
function installKernel(): void {
  const source = sourceUrl();
  const isRemote = source !== undefined && source.protocol !== "file:";
  const entry = isRemote ? `${source}lib/jupyter/mod.ts` : "@hashfm/hashfm/jupyter";
  console.log([
    `Registered the Jupyter kernel "${KERNEL.display_name}" in ${registerKernel()}.`,
    ...Deno.build.standalone ? ["It needs deno on the PATH."] : [],
    "",
    ...setupLines(source),
    `Then run \`jupyter notebook\` there, choose "${KERNEL.display_name}", and type:`,
    `  import * as hashfm from "${entry}";`,
  ].join("\n"));
}

export const COMMAND: Command = {
  usage: "install",
  about: "Registers the kernel with Jupyter, and says what to type next.",
  examples: ["hashfm kernel install"],
  operands: [1, 1],
  flags: {},
  run({ operands }): Promise<number> {
    if (operands[0] !== "install") {
      throw new UsageError(`Found kernel ${operands[0]}; expected kernel install`);
    }
    installKernel();
    return Promise.resolve(0);
  },
};
