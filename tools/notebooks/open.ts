// Registers the kernel and opens the first notebook. Further arguments go to Jupyter.

import { relative } from "node:path";
import { registerKernel } from "../../lib/cli/kernel.ts";
import { CHECKOUT } from "../checkout.ts";
import { hasSubcommand, jupyter, notebookPaths, stop } from "./jupyter.ts";

const application = ["lab", "notebook"].find(hasSubcommand) ?? stop(
  "Jupyter is not installed. Install it with `pip install jupyterlab`, or on Debian and Ubuntu\n" +
    "with `sudo apt install jupyter-notebook`, and run this task again.",
);
registerKernel();
const paths = notebookPaths();
// Jupyter hides the stored figures of a notebook that it has not been told to trust.
jupyter(["trust", ...paths]).outputSync();
const server = jupyter([application, relative(CHECKOUT, paths[0]), ...Deno.args]).spawn();
// Ctrl-C reaches Jupyter too, and it asks before it stops.
Deno.addSignalListener("SIGINT", () => {});
Deno.exit((await server.status).code);
