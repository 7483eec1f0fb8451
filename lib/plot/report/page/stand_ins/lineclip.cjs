// The page has loaded lineclip already; see ../../libraries.ts.
module.exports = globalThis.lineclip;
