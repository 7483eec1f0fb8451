/** The version of hashfm. */
export const VERSION: string = "1.2.0";
