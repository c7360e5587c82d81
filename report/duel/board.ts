/** The drawing on the page, and how mouse, finger and keys turn into edges. */
import { grown } from '../layout/growing.js';
import { tag } from '../view/markup.js';
import type { PageElement, PageEvent } from '../view/page-element.js';
import type { Point } from '../view/story.js';
import { Camera } from './camera.js';
import { byId, patch, window } from './dom.js';
import { boardLayers } from './drawing.js';
import { type GameEdge, joinsOldVertices, type PageSetup, type Standing } from './setup.js';

export interface BoardActions {
  /** Without `v`, it is a new leaf. */
  add(u: number, v?: number): void;
  /** Says what the next click will do. */
  guide(text: string): void;
}

/** A pointer that moves further than this drags, and does not click. */
const SLACK = 8;
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function vertexOf(element: PageElement | null): number | undefined {
  const number = element?.closest('[data-vertex]')?.dataset.vertex;
  return number === undefined ? undefined : Number(number);
}

const buttonOf = (vertex?: number): PageElement | null =>
  byId('buttons').querySelector(`[data-vertex="${vertex}"]`);

export class PageBoard {
  readonly camera = new Camera();
  /** The places after 0, 1, … edges, so that undo brings back the very same drawing. */
  private readonly places: { key: string; points: Point[] }[] = [{ key: '', points: [{ x: 0, y: 0 }] }];
  private centres: Point[] = [{ x: 0, y: 0 }];
  /** The vertex that the Tab key reaches. */
  private current = 0;
  private joining: { from?: number } | undefined;
  private press: { vertex?: number; x: number; y: number; isDrag: boolean } | undefined;

  constructor(
    private readonly setup: PageSetup,
    private readonly actions: BoardActions,
  ) {
    const board = byId('board');
    board.addEventListener('pointerdown', (event) => {
      const { target, clientX: x, clientY: y, button } = event;
      if (button === 0) this.press = { vertex: vertexOf(target), x, y, isDrag: false };
    });
    window.addEventListener('pointermove', (event) => this.drag(event));
    for (const type of ['pointerup', 'pointercancel'])
      window.addEventListener(type, (event) => this.release(type === 'pointerup' ? event : undefined));
    board.addEventListener('click', ({ target, shiftKey }) => {
      if (!this.press?.isDrag) this.choose(vertexOf(target), shiftKey);
    });
    board.addEventListener('keydown', (event) => this.key(event));
    board.addEventListener('wheel', (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.camera.zoom(event.deltaY < 0 ? 1.1 : 1 / 1.1);
    });
    this.camera.measure();
    this.camera.follow(this.centres, this.centres[0]);
    new window.ResizeObserver(() => {
      this.camera.measure();
      this.camera.follow(this.centres, this.centres[this.current]);
    }).observe(board);
  }

  show(standing: Standing): void {
    const { edges } = standing.story;
    const { places } = this;
    for (const [index, { u, v }] of edges.entries()) {
      if (places[index + 1]?.key === `${u},${v}`) continue;
      const points = grown(places[index].points, edges.slice(0, index + 1), index + 1 < edges.length);
      places.splice(index + 1, Infinity, { key: `${u},${v}`, points });
    }
    this.centres = places[edges.length].points.map((point) => this.scaled(point));
    const hadFocus = vertexOf(window.document.activeElement) !== undefined;
    patch(boardLayers(standing, this.centres));
    const newest = edges.at(-1)?.v ?? 0;
    this.reach(hadFocus && this.current < this.centres.length ? this.current : newest, hadFocus);
    this.camera.follow(this.centres, this.centres[newest]);
    this.join(undefined);
  }

  /** Sketches where these edges would go. */
  suggest({ story }: Standing, line: readonly GameEdge[]): void {
    const links = [...story.edges];
    let points = this.places[links.length].points;
    const sketches = line.map(([u, v]) => {
      links.push({ u, v });
      points = [...points, ...grown(points, links, true).slice(points.length)];
      const [a, b] = [this.scaled(points[u]), this.scaled(points[v])];
      const ends = [u, v].filter((end) => end >= this.centres.length);
      const dots = ends.map((end) => {
        const { x, y } = this.scaled(points[end]);
        return tag('circle', { cx: x, cy: y, r: 13 }) + tag('text', { x, y: y + 4.5 }, String(end));
      });
      return [tag('line', { x1: a.x, y1: a.y, x2: b.x, y2: b.y }), dots.join('')];
    });
    byId('suggestion').innerHTML = [0, 1].flatMap((layer) => sketches.map((parts) => parts[layer])).join('');
    const all = points.map((point) => this.scaled(point));
    if (line.length > 0) this.camera.follow(all, all[line[0][0]]);
  }

  toggleJoining(): void {
    this.join(this.joining ? undefined : { from: vertexOf(window.document.activeElement) });
  }

  join(joining: PageBoard['joining']): void {
    if (!joinsOldVertices(this.setup)) return;
    buttonOf(this.joining?.from)?.classList.toggle('chosen', false);
    buttonOf(joining?.from)?.classList.toggle('chosen', true);
    this.joining = joining;
    byId('join').setAttribute('aria-pressed', String(joining !== undefined));
    const next =
      joining?.from === undefined ? 'the first vertex to join' : `the vertex to join to ${joining.from}`;
    this.actions.guide(joining ? `Choose ${next}.` : '');
  }

  private scaled({ x, y }: Point): Point {
    const unit = this.setup.hasLongLabels ? 170 : 125;
    return { x: x * unit, y: y * unit };
  }

  private reach(vertex: number, withFocus: boolean): void {
    buttonOf(this.current)?.setAttribute('tabindex', '-1');
    this.current = vertex;
    buttonOf(vertex)?.setAttribute('tabindex', '0');
    if (withFocus) buttonOf(vertex)?.focus({ preventScroll: true });
  }

  private choose(vertex: number | undefined, startsJoin: boolean): void {
    if (vertex === undefined) return;
    const from = this.joining?.from;
    this.reach(vertex, false);
    if (from !== undefined) {
      this.join(undefined);
      if (from !== vertex) this.actions.add(from, vertex);
    } else if (this.joining || (startsJoin && joinsOldVertices(this.setup))) this.join({ from: vertex });
    else this.actions.add(vertex);
  }

  private drag(event: PageEvent): void {
    const { press } = this;
    if (!press || event.buttons !== 1) return;
    const [right, down] = [event.clientX - press.x, event.clientY - press.y];
    if (!press.isDrag && Math.hypot(right, down) < SLACK) return;
    Object.assign(press, { isDrag: true, x: event.clientX, y: event.clientY });
    byId('board').classList.toggle('dragged', true);
    if (press.vertex === undefined || !joinsOldVertices(this.setup)) this.camera.pan(right, down);
    else {
      const [a, b] = [this.centres[press.vertex], this.camera.pointAt(event)];
      byId('band').innerHTML = tag('line', { x1: a.x, y1: a.y, x2: b.x, y2: b.y });
    }
  }

  private release(event: PageEvent | undefined): void {
    const { vertex, isDrag } = this.press ?? {};
    byId('band').innerHTML = '';
    byId('board').classList.toggle('dragged', false);
    // The click that ends a drag comes before this timer, and must still know of the drag.
    if (isDrag) setTimeout(() => Object.assign(this, { press: undefined }));
    else this.press = undefined;
    if (!event || !isDrag || vertex === undefined || !joinsOldVertices(this.setup)) return;
    const other = vertexOf(window.document.elementFromPoint(event.clientX, event.clientY));
    if (other !== undefined && other !== vertex) this.actions.add(vertex, other);
  }

  private key(event: PageEvent): void {
    const vertex = vertexOf(event.target);
    if (vertex === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    const count = this.centres.length;
    const step = { PageUp: count - 1, PageDown: 1 }[event.key];
    if (event.key === 'Enter' || event.key === ' ') this.choose(vertex, event.shiftKey);
    else if (step !== undefined || event.key in ARROWS) {
      this.reach(step === undefined ? this.nextTo(vertex, ARROWS[event.key]) : (vertex + step) % count, true);
      this.camera.bringIn(this.centres[this.current]);
    } else return;
    event.preventDefault();
  }

  /** The nearest vertex in a direction, where straying to the side counts double. */
  private nextTo(vertex: number, way: Point): number {
    const costs = this.centres.map(({ x, y }) => {
      const [dx, dy] = [x - this.centres[vertex].x, y - this.centres[vertex].y];
      const ahead = dx * way.x + dy * way.y;
      return ahead > 1 ? ahead + 2 * Math.abs(dx * way.y - dy * way.x) : Infinity;
    });
    const least = Math.min(...costs);
    return least < Infinity ? costs.indexOf(least) : vertex;
  }
}
