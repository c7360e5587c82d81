/** Drops edges one at a time, until each that is left has proved necessary. */
import { Fraction, show, toDouble } from '../../engine/rational.js';
import type { Space } from '../space.js';
import { type Line, numberAt, sizeOf } from './line.js';
import { DOUBT, Position } from './position.js';
import { isWorse, type Records, type Shrinking, withFind } from './task.js';

function subject({ fault, worst }: Records): Line {
  return fault ?? worst?.line ?? '';
}

export function isShrunk(state: Shrinking): boolean {
  const size = sizeOf(subject(state));
  return size <= 1 || state.kept >= size;
}

/** Plays the line without one edge, on a position that holds a prefix of it, and returns any record that this sets. */
function tryWithout(position: Position, known: Records, dropped: number): Records | undefined {
  const line = subject(known);
  position.truncate(Math.min(position.size, dropped));
  for (let edge = position.size; edge < sizeOf(line); edge++) {
    if (edge === dropped) continue;
    const [u, v] = [numberAt(line, 3 * edge), numberAt(line, 3 * edge + 1)];
    if (!position.allows(u, v)) return undefined;
    if (!position.play(u, v, numberAt(line, 3 * edge + 2)))
      return { fault: position.line(position.size + 1) };
  }
  if (known.fault || !known.worst) return undefined;
  if (position.nearRatio() > toDouble(new Fraction(known.worst.ratio)) + DOUBT) return undefined;
  const worst = { line: position.line(), ratio: show(position.exactRatio()) };
  return isWorse(worst, known.worst) ? { worst } : undefined;
}

/** Goes on for about this many steps. An illegal move met on the way is shrunk instead. */
export function shrink(space: Space, from: Shrinking, steps: number): Shrinking {
  const position = new Position(space);
  let state = from;
  while (!isShrunk(state) && position.work < steps) {
    const size = sizeOf(subject(state));
    const cursor = state.cursor % size;
    const dropped = size - 1 - cursor;
    const found = tryWithout(position, state, dropped);
    position.truncate(Math.min(position.size, dropped));
    state = found
      ? { ...withFind(state, found), kept: 0, cursor }
      : { ...state, kept: state.kept + 1, cursor: cursor + 1 };
  }
  return state;
}
