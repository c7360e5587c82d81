/** Which part of the drawing is in sight. It moves only when something would otherwise be out of sight. */

import type { PageEvent } from '../view/page-element.js';
import type { Point } from '../view/story.js';
import { byId } from './dom.js';

const MARGIN = 44;
const LARGEST_FIT = 1.25;
/** Below this scale a vertex is hard to hit, so the camera follows the play and leaves the rest. */
const SMALLEST_FIT = 0.42;
/** A glide paints the whole drawing many times, so past this many vertices the camera jumps. */
const MOST_GLIDING = 60;

export class Camera {
  private centre: Point = { x: 0, y: 0 };
  private scale = LARGEST_FIT;
  private size = { width: 0, height: 0 };
  private points: readonly Point[] = [];
  /** The person has panned or zoomed, and that view is kept. */
  private isHeld = false;

  /** The drawing now has these vertices, of which `newest` must be in sight. */
  follow(points: readonly Point[], newest: Point): void {
    const hasShrunk = points.length < this.points.length && this.scale < LARGEST_FIT;
    const isLeap = Math.abs(points.length - this.points.length) > 2;
    this.points = points;
    if (points.length === 1) this.isHeld = false;
    if (
      !this.isHeld &&
      (hasShrunk || isLeap || points.length === 1 || !points.every((point) => this.sees(point)))
    ) {
      const { centre, scale } = this.whole();
      if (scale >= SMALLEST_FIT || isLeap) this.centre = centre;
      this.scale = Math.max(scale, SMALLEST_FIT);
    }
    this.bringIn(newest);
  }

  bringIn(point: Point): void {
    const { centre, scale, size } = this;
    const within = (at: number, wanted: number, room: number): number => {
      const reach = Math.max(0, room / 2 / scale - 2 * MARGIN);
      return Math.max(wanted - reach, Math.min(wanted + reach, at));
    };
    if (!this.sees(point))
      this.centre = { x: within(centre.x, point.x, size.width), y: within(centre.y, point.y, size.height) };
    this.aim();
  }

  fit(): void {
    ({ centre: this.centre, scale: this.scale } = this.whole());
    this.isHeld = this.scale < SMALLEST_FIT;
    this.aim();
  }

  zoom(factor: number): void {
    this.scale = Math.max(0.05, Math.min(3, this.scale * factor));
    this.isHeld = true;
    this.aim();
  }

  /** Moves the drawing by this many pixels of the screen. */
  pan(right: number, down: number): void {
    this.centre = { x: this.centre.x - right / this.scale, y: this.centre.y - down / this.scale };
    this.isHeld = true;
    this.aim();
  }

  pointAt({ clientX, clientY }: PageEvent): Point {
    const { left, top, width, height } = byId('board').getBoundingClientRect();
    const { centre, scale } = this;
    return {
      x: centre.x + (clientX - left - width / 2) / scale,
      y: centre.y + (clientY - top - height / 2) / scale,
    };
  }

  /** The size is kept, since asking for it after a move would lay the page out twice. */
  measure(): void {
    const { width, height } = byId('board').getBoundingClientRect();
    this.size = { width, height };
  }

  private whole(): { centre: Point; scale: number } {
    const [[left, right], [top, bottom]] = (['x', 'y'] as const).map((axis) => {
      const values = this.points.map((point) => point[axis]);
      return [Math.min(...values) - MARGIN, Math.max(...values) + MARGIN];
    });
    const { width, height } = this.size;
    const scale = Math.min(LARGEST_FIT, width / (right - left), height / (bottom - top));
    return { centre: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale };
  }

  private sees({ x, y }: Point): boolean {
    const { centre, scale, size } = this;
    const fits = (offset: number, room: number): boolean =>
      (Math.abs(offset) + MARGIN - 1) * scale <= room / 2;
    return fits(x - centre.x, size.width) && fits(y - centre.y, size.height);
  }

  private aim(): void {
    const { centre, scale, size } = this;
    const [x, y] = [size.width / 2 - scale * centre.x, size.height / 2 - scale * centre.y];
    byId('camera').classList.toggle('gliding', this.points.length <= MOST_GLIDING);
    byId('camera').style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
    // While all is in sight, a finger on the board scrolls the page.
    byId('board').style.touchAction = this.points.every((point) => this.sees(point))
      ? 'pan-y pinch-zoom'
      : 'none';
  }
}
