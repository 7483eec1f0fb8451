import { UsageError } from "../records/errors.ts";
import type { Command } from "./command.ts";

export const COMMAND: Command = {
  usage: "install",
  about: "Registers the kernel with Jupyter, and says what to type next.",
  examples: ["hashfm kernel install"],
  operands: [1, 1],
  flags: {},
  async run({ operands }): Promise<number> {
    if (operands[0] !== "install") {
      throw new UsageError(`Found kernel ${operands[0]}; expected kernel install`);
    }
    await (await import("./kernel.ts")).installKernel();
    return 0;
  },
};
