import { join } from "node:path";
import { ScratchSpace } from "../../lib/files/scratch.ts";
import { memorySupply, openSource } from "../../lib/files/source.ts";
import { asFlags } from "../../lib/records/option_names.ts";
import { WarningLog } from "../../lib/records/warnings.ts";

/** Text or bytes as an opened input. */
export function sourceOf(content, name = "input") {
  return openSource(memorySupply(name, content), new ScratchSpace());
}

export function sourceOfFile(path) {
  return sourceOf(Deno.readFileSync(path), path);
}

/** A reader's context that keeps its warnings, as the command words them. */
export function readContext(overrides = {}) {
  const warnings = [];
  return {
    scratch: new ScratchSpace(),
    warn: new WarningLog({ onWarning: (text) => warnings.push(asFlags(text)) }).warn,
    warnings,
    ...overrides,
  };
}

/** A temporary folder for `using`. */
export function temporaryFolder() {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "hashfm-test-" }));
  return {
    path,
    at: (...parts) => join(path, ...parts),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}
