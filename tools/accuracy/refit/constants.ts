// Every fitted constant. Run with the name of one, this prints its loss.

import type { FittedConstant } from "./constant.ts";

export const CONSTANTS: FittedConstant[] = [];

if (import.meta.main) {
  console.log(await CONSTANTS.find(({ name }) => name === Deno.args[0])!.loss());
}
