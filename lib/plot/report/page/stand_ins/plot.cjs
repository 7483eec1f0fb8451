// The page has loaded Plot already; see ../../libraries.ts.
module.exports = globalThis.Plot;
