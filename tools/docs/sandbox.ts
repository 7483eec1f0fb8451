import { delimiter, dirname, join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { CHECKOUT, PERMISSIONS } from "../checkout.ts";
import type { Block } from "./blocks.ts";

/** Blocks that only show something. */
const SHOWN = ["text", "json", "sh elsewhere"];

/** What became of a block. */
export type Outcome = "shown" | "passed" | { failure: string };

/** An empty folder in which `hashfm` is a command and `@hashfm/hashfm` can be imported. */
export class Sandbox implements Disposable {
  readonly #root: string = Deno.makeTempDirSync({ prefix: "hashfm-docs-" });
  readonly #folder: string = join(this.#root, "work");

  constructor() {
    Deno.mkdirSync(this.#folder);
    this.#write("../deno.json", JSON.stringify({ links: [CHECKOUT], unstable: config.unstable }));
    const command = [Deno.execPath(), "run", "--quiet", ...PERMISSIONS, join(CHECKOUT, "cli.ts")];
    this.#write("../bin/hashfm", `#!/bin/sh\nexec '${command.join("' '")}' "$@"\n`, 0o755);
  }

  run({ info, code, line }: Block): Outcome {
    const [, name] = /^\w+ file=(\S+)$/.exec(info) ?? [];
    if (name) this.#write(name, code);
    if (name || SHOWN.includes(info)) return "shown";
    if (info === "ts") {
      const script = this.#write(`../line-${line}.ts`, code);
      return this.#spawn(Deno.execPath(), ["run", "--quiet", "--check", "--allow-all", script]);
    }
    if (info !== "sh" && info !== "sh checkout") {
      return { failure: `Expected sh, sh checkout, ts, text file=NAME, ${SHOWN.join(", ")}` };
    }
    const folder = info === "sh" ? this.#folder : CHECKOUT;
    return this.#spawn("bash", ["-euo", "pipefail", "-c", code], folder);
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
        // What a page installs must not stay on the machine.
        JUPYTER_DATA_DIR: join(this.#root, "jupyter"),
        DENO_INSTALL_ROOT: join(this.#root, "installed"),
        HASHFM_CACHE: this.#root,
      },
    }).outputSync();
    const said = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).slice(-3000));
    return success ? "passed" : { failure: `${said.join("")}Exit status ${code}` };
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.#root, { recursive: true });
  }
}
