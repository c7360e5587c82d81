/** The controls of an HTML report. Only a browser calls `startPlayer`. */
import type { PageElement, PageEvent } from './page-element.js';
import { memberParts, stepParts } from './page-parts.js';
import type { Picture } from './story.js';

declare const document: { querySelector(selector: string): PageElement | null };
declare function getComputedStyle(element: PageElement): { maxHeight: string };
declare function addEventListener(type: string, listener: (event: PageEvent) => void): void;

/** Below this scale the labels are too small to read, so a larger graph scrolls. */
const LEAST_READABLE_SCALE = 0.8;
/** Below this one the lines would fade, so they keep a width of their own. */
const LEAST_SCALE_OF_LINES = 0.2;
const LARGEST_FITTED_SCALE = 1.35;
/** Room kept between the new edge's label and the rim of the viewport. */
const RIM = 70;

function byId(id: string): PageElement {
  return document.querySelector(`#${id}`) as PageElement;
}

class Player {
  private member = 0;
  private count = 0;
  private scale = 1;

  constructor(private readonly picture: Picture) {}

  open(member: number): void {
    this.member = member;
    this.fill(memberParts(this.picture, member));
    this.markCurrent('member', member);
    byId('slider').max = String(this.last());
    this.act(this.picture.isVerdict ? 'fit' : 'readable');
    this.show(this.last());
  }

  show(count: number): void {
    this.count = Math.max(0, Math.min(this.last(), count));
    this.fill(stepParts(this.picture, this.member, this.count));
    byId('slider').value = String(this.count);
    this.markCurrent('count', this.count);
    this.followNewEdge();
  }

  /** Does what a button or a key stands for. */
  act(action: string): void {
    const counts: Record<string, number> = {
      first: 0,
      back: this.count - 1,
      next: this.count + 1,
      last: this.last(),
    };
    if (action in counts) {
      this.show(counts[action]);
      return;
    }
    const { width, height } = this.picture.panels[this.member].layout;
    const across = Math.min(LARGEST_FITTED_SCALE, (byId('graph').clientWidth - 2) / width);
    const fit = Math.min(across, (Number.parseFloat(getComputedStyle(byId('graph')).maxHeight) - 4) / height);
    const scales: Record<string, number> = {
      fit,
      readable: Math.max(fit, LEAST_READABLE_SCALE),
      in: Math.min(4, this.scale * (this.scale < LEAST_SCALE_OF_LINES ? 2 : 1.25)),
      out: Math.max(Math.min(fit, 0.3), this.scale / 1.25),
    };
    this.scale = scales[action];
    byId('graph').style.setProperty('--width', `${Math.floor(width * this.scale)}px`);
    byId('graph').toggleAttribute('data-tiny', this.scale < LEAST_SCALE_OF_LINES);
    const small = this.scale < LEAST_READABLE_SCALE ? 'Zoom in for larger labels' : '';
    byId('overflow').textContent = this.scale > fit ? 'Scroll to see the rest' : small;
    this.followNewEdge();
  }

  private last(): number {
    return this.picture.panels[this.member].story.edges.length;
  }

  private fill(parts: Record<string, string>): void {
    for (const [id, markup] of Object.entries(parts)) byId(id).innerHTML = markup;
  }

  private markCurrent(key: string, value: number): void {
    document.querySelector(`[data-${key}][aria-current]`)?.removeAttribute('aria-current');
    document.querySelector(`[data-${key}="${value}"]`)?.setAttribute('aria-current', 'true');
  }

  private followNewEdge(): void {
    const label = document.querySelector('#graph .new')?.getBoundingClientRect();
    if (!label) return;
    const viewport = byId('graph');
    const { left, top, right, bottom } = viewport.getBoundingClientRect();
    if (label.left < left + RIM || label.right > right - RIM)
      viewport.scrollLeft += (label.left + label.right - left - right) / 2;
    if (label.top < top + RIM || label.bottom > bottom - RIM)
      viewport.scrollTop += (label.top + label.bottom - top - bottom) / 2;
  }
}

const KEYS: Record<string, string> = { ArrowLeft: 'back', ArrowRight: 'next', Home: 'first', End: 'last' };

export function startPlayer(): void {
  const player = new Player(JSON.parse(byId('picture').textContent));
  document.querySelector('body')?.removeAttribute('class');
  player.open(0);
  addEventListener('input', () => player.show(Number(byId('slider').value)));
  addEventListener('keydown', (event) => {
    if (!KEYS[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    // A slider with the focus would otherwise take a second step.
    event.preventDefault();
    player.act(KEYS[event.key]);
  });
  addEventListener('click', ({ target }) => {
    const { action, count, member } =
      target.closest('[data-action],[data-count],[data-member]')?.dataset ?? {};
    if (action) player.act(action);
    if (count) player.show(Number(count));
    if (member) player.open(Number(member));
    if (count || member) byId('controls').scrollIntoView({ block: 'nearest' });
  });
}
