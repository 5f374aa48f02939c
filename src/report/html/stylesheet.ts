/** For desktop, phone and print. Each figure is drawn wide and narrow, and the screen picks one. */
export const STYLESHEET = `
:root { color-scheme: light; --ink: #1c2430; --faint: #566170; --rule: #d9dee5; --wash: #f4f6f9; }
* { box-sizing: border-box; }
body { margin: 0; background: #fff; color: var(--ink); overflow-wrap: anywhere;
  font: 16px/1.5 -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif; }
main { max-width: 808px; margin: 0 auto; padding: 40px 24px 64px; }
h1 { margin: 0; color: var(--faint); font-size: 1rem; font-weight: 600; }
.finding { margin: 8px 0 16px; font-size: 1.55rem; font-weight: 600; line-height: 1.3; }
h2 { margin: 44px 0 8px; padding-top: 16px; border-top: 1px solid var(--rule); font-size: 1.2rem; }
h3 { margin: 24px 0 4px; font-size: 1rem; }
p, ul { margin: 8px 0; }
figcaption, .note { color: var(--faint); font-size: 0.875rem; }
.warning { padding: 8px 12px; border-left: 4px solid #e76300; background: #fff4ea; }
figure { position: relative; margin: 16px 0 24px; }
figure svg { display: block; max-width: 100%; height: auto; }
figcaption { margin: 6px 0; }
.narrow { display: none; }
.tools { position: relative; min-height: 32px; }
.tools button { position: absolute; top: 0; right: 0; }
summary { width: fit-content; padding: 4px 0; color: #17599c; font-size: 0.875rem; cursor: pointer; }
button, .choice > span { padding: 4px 12px; border: 1px solid var(--rule); border-radius: 6px;
  background: #fff; color: inherit; font: inherit; font-size: 0.85rem; cursor: pointer; }
button:hover, .choice > span:hover { background: var(--wash); }
fieldset { display: flex; flex-wrap: wrap; gap: 6px; min-width: 0; margin: 8px 0; padding: 0; border: 0; }
legend { float: left; width: 4.5em; padding: 5px 0; color: var(--faint); font-size: 0.85rem; }
.choice { position: relative; }
.choice input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer; }
.choice > span { display: block; }
.choice :checked + span { border-color: var(--ink); background: var(--wash); box-shadow: 0 0 0 1px var(--ink); }
.choice :focus-visible + span { outline: 2px solid #17599c; outline-offset: 2px; }
.agent { display: inline-block; width: max-content; max-width: min(26em, 50vw); padding-left: 1.2em;
  text-indent: -1.2em; }
td small { display: block; padding-left: 1.45em; color: var(--faint); }
.swatch { display: inline-block; width: 0.75em; height: 0.75em; margin-right: 0.45em; border-radius: 50%;
  print-color-adjust: exact; }
.table { margin: 12px 0; overflow: auto;
  background: linear-gradient(to left, #fff 40%, #fff0) right / 48px 100% no-repeat local,
    linear-gradient(to left, #1c243038, #fff0) right / 14px 100% no-repeat; }
details .table { max-height: 480px; }
table { width: 100%; border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 8px; border-bottom: 1px solid var(--rule); text-align: right; overflow-wrap: normal; }
details th { position: sticky; top: 0; background: #fff; }
th { color: var(--faint); font-weight: 600; vertical-align: bottom; }
td { white-space: nowrap; }
.text { text-align: left; }
td.text { min-width: 9em; white-space: normal; overflow-wrap: anywhere; }
td + td.text { min-width: 16em; }
pre { padding: 12px; border-radius: 6px; background: var(--wash); font-size: 0.8rem; white-space: pre-wrap; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 20px; font-size: 0.875rem; }
dt { color: var(--faint); }
dd { margin: 0; }
@media screen and (max-width: 600px) {
  main { padding: 20px 14px 40px; }
  .finding { font-size: 1.25rem; }
  .wide:has(+ .narrow) { display: none; }
  .narrow { display: block; }
  .narrow svg { width: 100%; max-width: 460px; }
}
@page { margin: 16mm; }
@media print {
  body { font-size: 10.5pt; }
  main { max-width: none; padding: 0; }
  h2 { margin-top: 20px; }
  figure { margin: 10px 0 20px; }
  h2, h3, h2 + p { break-after: avoid; }
  figure, tr, pre, dl, section:last-child { break-inside: avoid; }
  button, fieldset, details:not([open]) { display: none; }
  .tools { min-height: 0; }
  .table, details .table { max-height: none; overflow: visible; background: none; }
  table { font-size: 8pt; }
  th, details th, td { position: static; padding: 3px 5px; }
}
`;
