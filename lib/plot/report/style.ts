import { THEMES } from "../drawing/palette.ts";

const { light, dark } = THEMES;

/** The report's style sheet. It is a string so that it needs neither a file nor a Deno flag. */
export const STYLE = `
:root { color-scheme: light dark; --ink: ${light.ink}; --paper: ${light.paper};
  --faint: #59616c; --rule: #d9dde3; --wash: #f1f4f8; --link: #00629a }
@media (prefers-color-scheme: dark) {
  :root { --ink: ${dark.ink}; --paper: ${dark.paper};
    --faint: #a3abb6; --rule: #363c45; --wash: #232830; --link: #6fc2f0 }
}
body { max-width: 1280px; margin: 0 auto; padding: 16px 20px 48px; color: var(--ink);
  background: var(--paper); font: 15px/1.45 system-ui, sans-serif }
h1 { margin: 8px 0 4px; font-size: 26px }
h2 { margin: 32px 0 12px; padding-bottom: 4px; border-bottom: 1px solid var(--rule); font-size: 19px }
h3 { margin: 20px 0 4px; font-size: 15px }
p { margin: 4px 0 }
a { color: var(--link) }
nav { display: flex; flex-wrap: wrap; gap: 4px 20px; margin-top: 10px }
.notice { margin: 12px 0; padding: 8px 12px; border-left: 3px solid #e69f00; background: var(--wash) }
.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; margin-bottom: 10px;
  font-size: 14px }
.aside { margin-left: auto }
label { margin-left: 4px; white-space: nowrap }
button, input[type=search] { padding: 4px 10px; border: 1px solid var(--rule); border-radius: 5px;
  color: inherit; background: none; font: inherit }
input[type=search] { width: 17em }
button:enabled { cursor: pointer }
button:enabled:hover, tbody tr:hover { background: var(--wash) }
button:disabled { opacity: .4 }
.bar button[aria-pressed=true] { color: var(--paper); background: var(--ink) }
.hashfm-figure { display: block; max-width: 100%; height: auto; margin: 0 auto; color: var(--ink) }
.hashfm-paper { fill: var(--paper) }
.figure .unmatched { fill-opacity: .08; stroke-opacity: .12 }
.wide { overflow-x: auto }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 3px 7px; border-bottom: 1px solid var(--rule) }
th { vertical-align: bottom }
td svg { display: block }
#table, dialog table { width: 100% }
#table td { white-space: nowrap }
#table td.remark { min-width: 9em; white-space: normal }
#table tbody tr { cursor: pointer }
#table th button { padding: 0; border: 0; text-align: inherit }
th[aria-sort=ascending] button::after { content: "\\a0▲" }
th[aria-sort=descending] button::after { content: "\\a0▼" }
dialog { width: 860px; height: 92vh; padding: 0 20px 20px; border: 1px solid var(--rule);
  border-radius: 8px; box-sizing: border-box; color: inherit; background: var(--paper) }
dialog::backdrop { background: #0008 }
dialog .bar { position: sticky; top: 0; z-index: 1; margin: 0; padding: 12px 0 8px; background: var(--paper) }
dl { columns: 19em; column-gap: 40px; margin: 0; font-size: 13px }
dl div { display: flex; justify-content: space-between; gap: 12px; padding: 3px 0;
  border-bottom: 1px solid var(--rule); break-inside: avoid }
dt { color: var(--faint) }
dd { margin: 0; text-align: right }
@media print { nav, .bar { display: none } }
`;
