/** A game as the part of a link after `#`. The count comes last, so that a link that was cut short is noticed. */
import { InputError } from '../../engine/errors.js';
import type { GameEdge } from './setup.js';

const FORMAT = 'edgeduel-game';
const VERSION = '1';
const EDGE = /^(\d{1,4})-(\d{1,4})(?::(\d+(?:\/\d+)?))?$/;

export function toFragment(edges: readonly GameEdge[]): string {
  const written = edges.map(([u, v, weight]) => `${u}-${v}${weight === undefined ? '' : `:${weight}`}`);
  return `#format=${FORMAT}&version=${VERSION}&edges=${written.join()}&count=${edges.length}`;
}

export function fromFragment(fragment: string): GameEdge[] {
  const fields = new URLSearchParams(fragment.slice(1));
  if (fields.get('format') !== FORMAT) throw new InputError('it holds no game');
  const written = fields.get('edges')?.split(',').filter(Boolean) ?? [];
  if (Number(fields.get('version')) > Number(VERSION))
    throw new InputError('it comes from a later edgeduel. Make the page again with that one');
  if (fields.get('version') !== VERSION || fields.get('count') !== String(written.length))
    throw new InputError('a part of it is missing. Copy the whole link');
  return written.map((text, index): GameEdge => {
    const [, u, v, weight] = EDGE.exec(text) ?? [];
    if (u === undefined) throw new InputError(`its edge ${index + 1} is damaged. Copy the link again`);
    return weight === undefined ? [Number(u), Number(v)] : [Number(u), Number(v), weight];
  });
}
