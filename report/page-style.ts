import { COLOURS, FONT } from './view/markup.js';

const DARK: typeof COLOURS = {
  paper: '#14181e',
  ink: '#e4e8ee',
  muted: '#9ba6b4',
  faint: '#39414d',
  band: '#27507a',
  accent: '#86bdf5',
  alarm: '#ff958c',
};

function variables(colours: typeof COLOURS): string {
  return Object.entries(colours)
    .map(([name, value]) => `--${name}: ${value};`)
    .join(' ');
}

/** The drawings carry the light colours as attributes. These rules tie each to its variable. */
const RECOLOURING = Object.entries(COLOURS)
  .flatMap(([name, value]) =>
    ['fill', 'stroke'].map((key) => `[${key}="${value}"] { ${key}: var(--${name}); }`),
  )
  .join('\n');

export const PAGE_STYLE = `
:root { color-scheme: light dark; ${variables(COLOURS)} }
@media screen and (prefers-color-scheme: dark) { :root { ${variables(DARK)} } }
${RECOLOURING}
* { box-sizing: border-box; }
body { max-width: 1500px; margin: 0 auto; padding: 16px; background: var(--paper); color: var(--ink);
  font: 15px/1.45 ${FONT}; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 22px; }
h2 { margin: 16px 0 4px; font-size: 15px; }
p { margin: 4px 0; }
main { display: grid; grid-template-columns: minmax(0, 1fr) 340px; gap: 0 28px; margin-top: 12px; align-items: start; }
aside { grid-column: 2; grid-row: 1 / span 4; }
aside svg { display: block; width: 100%; max-width: 420px; }
button { min-width: 40px; min-height: 40px; border: 1px solid var(--faint); border-radius: 6px; background: none;
  color: inherit; font: inherit; cursor: pointer; touch-action: manipulation; }
button:hover { border-color: var(--accent); }
#controls, #zoom { display: flex; gap: 6px; align-items: center; scroll-margin: 40px; }
#zoom { justify-content: end; padding: 4px; }
#zoom button { min-height: 32px; }
.still #controls, .still #zoom { display: none; }
#stage { margin-top: 8px; overflow: hidden; border: 1px solid var(--faint); border-radius: 8px; }
#slider { flex: 1; min-width: 0; height: 40px; margin: 0; accent-color: var(--accent); }
#position { flex: none; min-width: 5.5em; text-align: center; white-space: nowrap; font-variant-numeric: tabular-nums; }
#caption { color: var(--accent); font-weight: bold; }
#graph { display: flex; min-height: 140px; max-height: 66vh; overflow: auto; }
#graph svg { flex: none; width: var(--width, 100%); margin: auto; }
.still #graph.whole { max-height: none; }
#graph[data-tiny] polyline { vector-effect: non-scaling-stroke; stroke-width: 1px; }
.vertex text { white-space: pre; }
#narration { min-height: 2.9em; margin-top: 8px; }
.alarm { color: var(--alarm); }
#legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 4px 0; padding: 0; list-style: none; }
#legend li { display: flex; gap: 6px; align-items: center; }
#legend, .note { color: var(--muted); font-size: 13px; }
#score { display: flex; flex-wrap: wrap; gap: 0 28px; margin: 0; }
dt { color: var(--muted); font-size: 13px; }
dd { margin: 0; font-size: 22px; font-variant-numeric: tabular-nums; }
#members { display: flex; flex-wrap: wrap; gap: 10px; }
#members button { display: flex; flex-direction: column; gap: 4px; max-width: 100%; padding: 8px; font-size: 13px; text-align: left; }
#members svg { max-width: 100%; }
#members [aria-current] { outline: 2px solid var(--accent); }
.table { overflow-x: auto; }
table { min-width: min(100%, 620px); border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 7px; border-bottom: 1px solid var(--faint); text-align: left; white-space: pre-wrap; overflow-wrap: normal; }
tbody tr { cursor: pointer; }
tr[aria-current] { background: var(--band); font-weight: bold; }
.proof { grid-column: 1 / -1; max-width: 900px; margin: 12px 0 20px; }
.proof h2 { font-size: 18px; }
.proof h3 { margin: 14px 0 4px; font-size: 15px; }
.proof p { margin: 8px 0; }
.proof table { min-width: 0; }
.proof .entry { font-size: 12.5px; white-space: nowrap; }
.proof tbody tr { cursor: auto; }
.proof .formula { text-align: center; }
@media (max-width: 900px) {
  body { padding: 12px; }
  main { display: block; }
  h1 { font-size: 18px; }
  #graph { max-height: 48vh; }
  aside { margin-top: 12px; }
  table { font-size: 13px; }
  th, td { padding: 4px; }
}
@media print {
  #controls, #zoom { display: none; }
  #graph { max-height: none; }
  #graph svg { max-width: 100%; }
}
`;
