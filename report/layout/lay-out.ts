/** One layout for a whole story, with room for the widest form of each label, so that nothing moves between arrivals. */
import { Shape } from '../../engine/game/shape.js';
import { dualText, type LabelParts, labeller, labelWidth } from '../view/frame.js';
import { textWidth, VERTEX_HEIGHT } from '../view/markup.js';
import type { Box, Layout, Point, Story } from '../view/story.js';
import { type Fitted, fitLabels } from './fit-labels.js';
import { type Piece, packInRows, type Sketch } from './piece.js';
import { sketchGeneral } from './stress.js';
import { sketchTree } from './tree.js';

const MARGIN = 12;
const GAP = 36;

function widestLabels(story: Story): number[] {
  const parts = story.edges.map((_, index): LabelParts => ({ first: story.steps[index]?.share }));
  const labelOf = labeller(story);
  const widths = parts.map((first, index) => labelWidth(labelOf(index, first)));
  const change = (edge: number, key: 'now' | 'dual', text: string): void => {
    parts[edge][key] = text;
    widths[edge] = Math.max(widths[edge], labelWidth(labelOf(edge, parts[edge])));
  };
  for (const { lowers, duals } of story.steps) {
    for (const [edge, share] of lowers) change(edge, 'now', share);
    for (const [edge, dual] of duals?.edges ?? []) change(edge, 'dual', dual);
  }
  return widths;
}

function widestDual({ steps }: Story): number {
  const duals = new Set(steps.flatMap((step) => step.duals?.vertices.map(([, dual]) => dual) ?? []));
  return [...duals].reduce((most, dual) => Math.max(most, textWidth(dualText('y', dual))), 0);
}

function vertexWidth(name: string): number {
  const width = textWidth(name);
  return width <= VERTEX_HEIGHT - 6 ? VERTEX_HEIGHT : width + 12;
}

/** The connected parts in order of arrival, each with the story's numbers for its vertices and edges. */
function piecesOf(story: Story): { piece: Piece; vertices: number[]; edges: number[] }[] {
  const shape = new Shape('general');
  for (const edge of story.edges) shape.add(edge);
  const [labelWidths, dualWidth] = [widestLabels(story), widestDual(story)];
  const groups = new Map<number, number[]>();
  for (const [index, { u }] of story.edges.entries()) {
    const group = groups.get(shape.componentOf(u)) ?? [];
    groups.set(shape.componentOf(u), group);
    group.push(index);
  }
  return [...groups.values()].map((edges) => {
    const own = new Shape('general');
    const links = edges.map((index) => {
      const [u, v] = own.add(story.edges[index]);
      return { u, v, labelWidth: labelWidths[index] };
    });
    const vertices = own.names as number[];
    const vertexWidths = vertices.map((vertex) => vertexWidth(story.names[vertex]));
    return { piece: { vertexWidths, edges: links, dualWidth }, vertices, edges };
  });
}

function boundsOf(boxes: readonly Box[]): { left: number; top: number; width: number; height: number } {
  const left = Math.min(...boxes.map(({ x, width }) => x - width / 2));
  const top = Math.min(...boxes.map(({ y, height }) => y - height / 2));
  const width = Math.max(...boxes.map(({ x, width }) => x + width / 2)) - left;
  return { left, top, width, height: Math.max(...boxes.map(({ y, height }) => y + height / 2)) - top };
}

/** The first sketch whose labels all fit, or else the last and roomiest. */
function draw(piece: Piece): { sketch: Sketch; fitted: Fitted } {
  const isTree = piece.edges.length < piece.vertexWidths.length;
  const tries: { sketch: Sketch; fitted: Fitted }[] = [];
  for (const sketch of isTree ? [sketchTree(piece)] : sketchGeneral(piece)) {
    tries.unshift({ sketch, fitted: fitLabels(piece, sketch) });
    if (tries[0].fitted.isClear) break;
  }
  return tries[0];
}

export function layOut(story: Story): Layout {
  const drawn = piecesOf(story).map(({ piece, ...numbers }) => {
    const { sketch, fitted } = draw(piece);
    return { numbers, sketch, fitted, ...boundsOf([...fitted.vertices, ...fitted.labels, ...fitted.duals]) };
  });
  const { width, height, corners } = packInRows(drawn, GAP);
  const layout: Layout = {
    width: Math.ceil(width + 2 * MARGIN),
    height: Math.ceil(height + 2 * MARGIN),
    vertices: [],
    routes: [],
    labels: [],
  };
  for (const [index, { numbers, sketch, fitted, left, top }] of drawn.entries()) {
    const moved = ({ x, y }: Point): Point => ({
      x: Math.round((x - left + corners[index].x + MARGIN) * 10) / 10,
      y: Math.round((y - top + corners[index].y + MARGIN) * 10) / 10,
    });
    for (const [own, vertex] of numbers.vertices.entries()) {
      layout.vertices[vertex] = { ...fitted.vertices[own], ...moved(fitted.vertices[own]) };
      if (!fitted.duals[own]) continue;
      layout.duals ??= [];
      layout.duals[vertex] = moved(fitted.duals[own]);
    }
    for (const [own, edge] of numbers.edges.entries()) {
      layout.routes[edge] = sketch.routes[own].map(moved);
      layout.labels[edge] = moved(fitted.labels[own]);
    }
  }
  return layout;
}
