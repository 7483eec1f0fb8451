import assert from "node:assert/strict";
import { createScope, writeExample } from "../../../mod.ts";
import { CHECKOUT } from "../../../tools/checkout.ts";
import { conformanceTest, outside } from "../../support/conformance.ts";
import { temporaryFolder } from "../../support/sources.ts";

for (const name of ["trips_test.ts", "more_trips_test.ts"]) {
  conformanceTest(`a script's author meets none of the faults in ${name}`, async () => {
    using folder = temporaryFolder();
    await writeExample(2, folder.at("data"), { scope: createScope("anywhere") });
    const flags = ["--no-check", "--allow-all", "--config", `${CHECKOUT}/deno.json`];
    const { success, stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["test", ...flags, outside(`cases/module/${name}`)],
      cwd: folder.path,
    }).output();
    assert.ok(success, new TextDecoder().decode(stdout));
  });
}
