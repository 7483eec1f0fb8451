import { THEMES } from "../drawing/palette.ts";

const { light, dark } = THEMES;

/** The colour of the reader's marks. */
const MARK = "#b5179e";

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
h2 { margin: 24px 0 12px; padding-bottom: 4px; border-bottom: 1px solid var(--rule); font-size: 19px }
h3 { margin: 20px 0 4px; font-size: 15px }
p { margin: 4px 0 }
a { color: var(--link) }
nav { display: flex; flex-wrap: wrap; gap: 4px 20px; margin-top: 10px }
.notice { margin: 12px 0; padding: 8px 12px; border-left: 3px solid #e69f00; background: var(--wash) }
.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; margin-bottom: 10px;
  font-size: 14px }
#selection { z-index: 1; margin-top: 16px; padding-top: 10px; border-bottom: 1px solid var(--rule); background: var(--paper) }
#selection .bar { margin-bottom: 6px }
@media screen and (min-width: 900px) and (min-height: 600px) {
  #selection { position: sticky; top: 0 }
  :root { scroll-padding-top: 125px }
}
dialog .notice { position: sticky; bottom: 0; margin-bottom: 0 }
#event-notice { flex: 1 1 20em }
.aside { margin-left: auto }
[hidden], .notice:has(#event-notice:empty) { display: none !important }
.hint, summary { color: var(--faint); font-size: 14px }
summary { width: fit-content; margin-bottom: 8px; cursor: pointer }
details .bar { column-gap: 18px }
label { margin-left: 4px; white-space: nowrap }
button, select, input:not([type=checkbox]) { box-sizing: border-box; max-width: 100%; padding: 4px 10px;
  border: 1px solid var(--rule); border-radius: 5px; color: inherit; background: var(--paper); font: inherit }
input[type=search], input[name=region] { width: 17em }
input[type=number] { width: 5.5em }
button:enabled { cursor: pointer }
button:enabled:hover, #table tbody:hover, dialog tbody tr:hover { background: var(--wash) }
button:disabled { opacity: .4 }
.bar button[aria-pressed=true] { color: var(--paper); background: var(--ink) }
.save-edits { border-color: ${MARK} }
.hashfm-figure { display: block; max-width: 100%; height: auto; margin: 0 auto }
#figure { user-select: none }
#figure.zoomed svg { cursor: grab; touch-action: none }
#figure [data-row], [data-pick] { cursor: pointer }
#sensors-figure, #sample-figure { min-height: 300px }
#choices { inset: auto; max-width: min(40em, 90vw); max-height: 18em; margin: 0; padding: 4px 8px;
  border: 1px solid var(--faint); border-radius: 6px; color: inherit; background: var(--paper); font-size: 13px }
#choices button { display: flex; align-items: center; gap: 8px; width: 100%; padding: 3px 4px; border: 0; text-align: left }
#choices svg { flex: none }
.mark circle { fill: none; stroke: ${MARK}; stroke-width: 2.5 }
.mark text { fill: ${MARK}; stroke: #fff; stroke-width: 3; paint-order: stroke; font-weight: bold; text-anchor: middle }
[data-mark] { display: flex; gap: 4px }
[data-mark] select, [data-mark] input[type=text] { width: 6.5em; padding: 0 4px }
[data-mark] select:has(option:checked:not([value=""])) { width: auto; max-width: none; border-color: ${MARK} }
#picks { margin-bottom: 20px }
.wide { overflow-x: auto }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 3px 7px; border-bottom: 1px solid var(--rule) }
th { vertical-align: bottom }
td svg { display: block }
#table, dialog table { width: 100% }
#table td { border: 0; white-space: nowrap }
#table td[colspan] { padding-top: 0; color: var(--faint); white-space: normal }
#table tbody { border-bottom: 1px solid var(--rule); cursor: pointer }
#table.wrapped :is(thead, tbody), #table.wrapped { display: block }
#table.wrapped tr { display: flex; flex-wrap: wrap; align-items: center }
#table.wrapped tbody { padding: 6px 0 }
#table.wrapped :is(th, td) { padding: 1px 12px 1px 0 !important; border: 0 }
#table.wrapped :is(td, th):empty { display: none }
#table.wrapped thead tr::before { content: "Sort by:\\a0"; color: var(--faint) }
#table.wrapped td[data-label]::before { content: attr(data-label) " "; color: var(--faint) }
#table th button { padding: 0; border: 0; text-align: inherit }
th[aria-sort=ascending] button::after { content: "\\a0▲" }
th[aria-sort=descending] button::after { content: "\\a0▼" }
dialog { width: 860px; height: 92vh; padding: 0 20px; border: 1px solid var(--rule);
  border-radius: 8px; box-sizing: border-box; color: inherit; background: var(--paper) }
dialog::backdrop { background: #0008 }
dialog > .bar:first-child { position: sticky; top: 0; z-index: 1; margin: 0; padding: 12px 0 8px; background: var(--paper) }
dl { columns: 19em; column-gap: 40px; margin: 0; font-size: 13px }
dl div { display: flex; justify-content: space-between; gap: 12px; padding: 3px 0;
  border-bottom: 1px solid var(--rule); break-inside: avoid }
dt { color: var(--faint) }
dd { margin: 0; text-align: right }
@media (max-width: 600px) { body { padding-inline: 10px } dialog { max-width: 100vw; padding-inline: 10px } }
@media print { nav, button, label, details, .hint { display: none } }
`;
