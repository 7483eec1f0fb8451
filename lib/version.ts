import config from "../deno.json" with { type: "json" };

/** The version of hashfm. */
export const VERSION: string = config.version;
