import { delimiter, dirname, join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { CHECKOUT, PERMISSIONS } from "../checkout.ts";
import { type Block, showsOutput } from "./blocks.ts";

const PYTHON = Deno.env.get("HASHFM_PYTHON") ?? "python3";

/** What became of a block. One that is `skipped` needs a Python with ObsPy and pandas. */
export type Outcome = "shown" | "elsewhere" | "skipped" | "passed" | { failure: string };

/** An empty folder in which `hashfm` is a command and `@hashfm/hashfm` can be imported. */
export class Sandbox implements Disposable {
  readonly #root: string = Deno.makeTempDirSync({ prefix: "hashfm-docs-" });
  readonly #folder: string = join(this.#root, "work");
  /** The standard output of the last block that ran. A shell block's errors are part of it. */
  #said = "";
  /** Once a block is skipped, so is the rest of its page, which may need that block's files. */
  #isSkipping = false;

  constructor() {
    Deno.mkdirSync(this.#folder);
    this.#write("../deno.json", JSON.stringify({ links: [CHECKOUT], unstable: config.unstable }));
    const command = [Deno.execPath(), "run", "--quiet", ...PERMISSIONS, join(CHECKOUT, "cli.ts")];
    this.#write("../bin/hashfm", `#!/bin/sh\nexec '${command.join("' '")}' "$@"\n`, 0o755);
  }

  run({ info, code, line }: Block): Outcome {
    const [, name] = /^\w+ file=(\S+)$/.exec(info) ?? [];
    if (name) this.#write(name, code);
    if (name || info === "text" || info === "json") return "shown";
    if (info === "sh elsewhere" || info === "python elsewhere") return "elsewhere";
    if (info === "python") this.#isSkipping ||= this.#python("import obspy, pandas") !== "passed";
    if (this.#isSkipping) return "skipped";
    if (info === "python") return this.#python(code);
    if (info === "text output") {
      return showsOutput(code, this.#said)
        ? "passed"
        : { failure: `The output is:\n${this.#said}` };
    }
    if (info === "ts") {
      const script = this.#write(`../line-${line}.ts`, code);
      return this.#spawn(Deno.execPath(), ["run", "--quiet", "--check", "--allow-all", script]);
    }
    if (info !== "sh" && info !== "sh checkout") {
      return { failure: `CONTRIBUTING.md lists the kinds of block, and "${info}" is not one` };
    }
    const folder = info === "sh" ? this.#folder : CHECKOUT;
    return this.#spawn("bash", ["-euo", "pipefail", "-c", `exec 2>&1\n${code}`], folder);
  }

  #python(code: string): Outcome {
    return this.#spawn("env", ["MPLBACKEND=agg", PYTHON, "-c", code]);
  }

  #write(name: string, text: string, mode?: number): string {
    const path = join(this.#folder, name);
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeTextFileSync(path, text, { mode });
    return path;
  }

  #spawn(program: string, args: string[], cwd: string = this.#folder): Outcome {
    const path = [join(this.#root, "bin"), dirname(Deno.execPath()), Deno.env.get("PATH")];
    const { success, code, stdout, stderr } = new Deno.Command(program, {
      args,
      cwd,
      stdin: "null",
      env: {
        PATH: path.join(delimiter),
        CHECKOUT,
        NO_COLOR: "1",
        // What a page installs must not stay on the machine.
        JUPYTER_DATA_DIR: join(this.#root, "jupyter"),
        DENO_INSTALL_ROOT: join(this.#root, "installed"),
        HASHFM_CACHE: this.#root,
      },
    }).outputSync();
    const [said, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
    this.#said = said;
    return success ? "passed" : { failure: `${(said + errors).slice(-6000)}Exit status ${code}` };
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.#root, { recursive: true });
  }
}
