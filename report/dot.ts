import { sheetOf } from './layout/sheet.js';
import { type EdgeFrame, labelKey, lastFrame } from './view/frame.js';
import { COLOURS, escapeMarkup, rounded, VERTEX_HEIGHT } from './view/markup.js';
import type { Panel, Picture, Point } from './view/story.js';
import { wrapped } from './words.js';

const VERDICT_WIDTH = 520;

/** Graphviz reads escapes such as \N and entities such as &lt; inside a label, so both are disarmed. */
function quoted(...lines: string[]): string {
  const escaped = lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'));
  return `"${escaped.join('\\n')}"`;
}

function edgeStyle({ isOptimal, isIllegal, share }: EdgeFrame): string[] {
  if (isIllegal)
    return ['style=dashed', 'penwidth=2', `color="${COLOURS.alarm}"`, `fontcolor="${COLOURS.alarm}"`];
  return [
    ...(isOptimal ? ['penwidth=4', `color="${COLOURS.accent}"`] : []),
    ...(share === 0 ? ['style=dotted'] : []),
  ];
}

function hasCycle({ story }: Panel): boolean {
  const trees = story.names.map((_, vertex) => vertex);
  return story.edges.some(({ u, v }) => {
    const [kept, merged] = [trees[u], trees[v]];
    for (const [vertex, tree] of trees.entries()) if (tree === merged) trees[vertex] = kept;
    return kept === merged;
  });
}

/**
 * Graphviz lays a forest out by itself. With cycles its layered layout can run for many minutes, so the file then
 * carries the positions of the other pictures.
 */
export function toDot(picture: Picture): string {
  const { panels, summary } = picture;
  const isPinned = panels.some(hasCycle);
  const sheet = sheetOf(panels);
  // Graphviz stacks clusters from the bottom up.
  const body = [...panels.entries()].reverse().flatMap(([member, { story, layout }]) => {
    const { drawing } = sheet.places[member];
    const at = ({ x, y }: Point): string =>
      `${rounded(x + drawing.x)},${rounded(sheet.height - y - drawing.y)}`;
    const pin = (key: string, point: Point): string[] => (isPinned ? [`${key}="${at(point)}"`] : []);
    // Graphviz keeps a label's place only on an edge that has a spline, and backs it only in a table.
    const pinnedEdge = (index: number, text: string): string[] => {
      const [start, ...rest] = layout.routes[index].map(at);
      const spline = rest.map((end, leg) => `${rest[leg - 1] ?? start} ${end} ${end}`);
      const label = `<table border="0" cellpadding="0" bgcolor="white"><tr><td>${escapeMarkup(text)}</td></tr></table>`;
      return [`label=<${label}>`, `pos="${start} ${spline.join(' ')}"`, ...pin('lp', layout.labels[index])];
    };
    const id = (vertex: number): string => (panels.length > 1 ? `i${member + 1}v${vertex}` : `v${vertex}`);
    const lines = [
      ...story.names.map((name, vertex) => {
        const box = layout.vertices[vertex];
        const shape =
          box.width > VERTEX_HEIGHT ? ['shape=box', 'style="rounded,filled"'] : ['fixedsize=true'];
        return `${id(vertex)} [${[`label=${quoted(name)}`, ...shape, ...pin('pos', box)].join(', ')}];`;
      }),
      ...lastFrame(story).edges.map((edge, index) => {
        const { u, v } = story.edges[index];
        const text = edge.number + edge.detail;
        const label = isPinned ? pinnedEdge(index, text) : [`label=${quoted(text)}`];
        // The older end goes first, so that a tree grows from left to right.
        const ends = `${id(Math.min(u, v))} -- ${id(Math.max(u, v))}`;
        return `${ends} [${[...label, ...edgeStyle(edge)].join(', ')}];`;
      }),
    ];
    if (!story.caption) return lines;
    if (isPinned) {
      const above = pin('pos', { x: layout.width / 2, y: -6 });
      return [
        `caption${member + 1} [label=${quoted(story.caption)}, shape=plain, style="", ${above}];`,
        ...lines,
      ];
    }
    const inner = [`label=${quoted(story.caption)}; color="${COLOURS.faint}";`, ...lines];
    return [`subgraph cluster${member + 1} {`, ...inner.map((line) => `  ${line}`), '}'];
  });
  const key = `${labelKey(panels.map(({ story }) => story))} The thick edges are an optimal matching.`;
  const settings = [
    `comment=${quoted(`${summary.slice(0, 2000)} ${key}`.replaceAll('*/', '* /'))};`,
    isPinned ? 'layout=nop2; outputorder=edgesfirst;' : 'rankdir=LR; nodesep=0.2; ranksep=0.25;',
    'fontname=Helvetica; fontsize=12;',
    ...(picture.isVerdict ? [`labelloc=t; label=${quoted(...wrapped(picture.title, VERDICT_WIDTH))};`] : []),
    'node [shape=circle, style=filled, fillcolor=white, width=0.33, height=0.33, margin=0.06, fontname=Helvetica, fontsize=12];',
    'edge [fontname=Helvetica, fontsize=11];',
  ];
  return `graph edgeduel {\n${[...settings, ...body].map((line) => `  ${line}\n`).join('')}}\n`;
}
