/** What the page adds to the style of a report. */
export const DUEL_STYLE = `
[hidden] { display: none !important; }
main { grid-template-rows: auto auto 1fr; }
#tools, #keeping { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; }
#tools button, #keeping button, #follow { padding: 0 12px; white-space: nowrap; }
#tools label { display: flex; gap: 6px; align-items: center; margin-right: 6px; }
#hint { margin-left: auto; }
#hint, #follow { border-color: var(--accent); color: var(--accent); font-weight: bold; }
button:disabled { opacity: 0.4; cursor: default; border-color: var(--faint); }
button[aria-pressed="true"] { background: var(--accent); color: var(--paper); }
input, select { height: 40px; padding: 0 8px; border: 1px solid var(--muted); border-radius: 6px;
  background: var(--paper); color: inherit; font: inherit; font-size: 16px; }
#weight { width: 5em; }
#link { width: 100%; }
#stage { position: relative; }
#board { display: block; width: 100%; height: max(320px, 100vh - 330px); cursor: grab; user-select: none;
  -webkit-user-select: none; -webkit-tap-highlight-color: transparent; contain: strict; }
#zoom { position: absolute; right: 0; bottom: 0; }
#zoom button { background: var(--paper); }
#notice { position: absolute; top: 0; left: 0; margin: 6px; padding: 4px 10px; border: 1px solid; border-radius: 6px;
  background: var(--paper); pointer-events: none; }
#notice:not(.alarm) { color: var(--accent); }
#notice:empty { opacity: 0; }
@media (prefers-reduced-motion: no-preference) { #board:not(.dragged) .gliding { transition: transform 0.2s; } }
#drawing, #band, #suggestion { pointer-events: none; }
[data-vertex] { cursor: pointer; outline: none; }
.target { fill: transparent; }
@media (hover: hover) { [data-vertex]:hover .target { fill: var(--accent); fill-opacity: 0.18; } }
[data-vertex]:focus-visible .target, .chosen .target { stroke: var(--accent); stroke-width: 2; }
.chosen .target { fill: var(--accent); fill-opacity: 0.3; }
.ring { fill: none; stroke: var(--accent); stroke-width: 4; }
#loads { fill: var(--accent); font-size: 12px; stroke: var(--paper); stroke-width: 3; paint-order: stroke; }
#band, #suggestion { fill: var(--paper); stroke: var(--accent); stroke-width: 2; stroke-dasharray: 5 4; opacity: 0.8; }
#suggestion text { fill: var(--accent); stroke: none; font-size: 13px; text-anchor: middle; }
#narration { min-height: 1.45em; }
#hinted { display: flex; gap: 12px; align-items: center; justify-content: space-between; margin: 6px 0;
  padding: 6px 10px; border: 1px dashed var(--accent); border-radius: 8px; }
#score { gap: 0 22px; }
#ratio { color: var(--accent); font-weight: bold; }
#verdict { min-height: 2.9em; }
#keeping { margin: 12px 0; }
#play { grid-column: 1; grid-row: 1 / span 3; }
#standing { grid-column: 2; grid-row: 1; }
aside { grid-row: 2 / span 2; }
#tables { display: flex; flex-wrap: wrap; gap: 0 28px; }
#tables section { flex: 1 1 300px; min-width: 0; }
#tables .table { max-height: 320px; overflow: auto; }
#tables table { min-width: 100%; }
tbody tr { cursor: auto; }
summary { cursor: pointer; }
kbd { font: inherit; font-weight: bold; }
@media (max-width: 900px) {
  header p, #verdict, #guide { font-size: 14px; }
  #standing { margin-bottom: 6px; }
  #score dd { font-size: 19px; }
  #tools button { padding: 0 9px; }
  #board { height: 48vh; min-height: 260px; }
}
`;
