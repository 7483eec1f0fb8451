// Every fitted constant. Run with the name of one, this prints its loss.

import type { FittedConstant } from "./constant.ts";
import { LIKELIHOOD_CONSTANTS } from "./likelihood.ts";
import { NETWORK_CONSTANTS } from "./network.ts";

export const CONSTANTS: FittedConstant[] = [...LIKELIHOOD_CONSTANTS, ...NETWORK_CONSTANTS];

if (import.meta.main) {
  console.log(await CONSTANTS.find(({ name }) => name === Deno.args[0])!.loss());
}
