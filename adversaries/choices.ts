import type { AdversaryEdge } from '../engine/authoring.js';

/** Gives a whole number from 0 to `bound` − 1. */
export type Choose = (bound: number) => number;

/** The sequence that `play` makes under each way of answering its choices, counted through like an odometer. */
export function* underEveryChoice(
  play: (choose: Choose) => Iterable<AdversaryEdge>,
): Generator<AdversaryEdge[]> {
  const dials: { value: number; bound: number }[] = [];
  for (;;) {
    let asked = 0;
    yield [
      ...play((bound) => {
        dials[asked] ??= { value: 0, bound };
        return dials[asked++].value;
      }),
    ];
    while (dials.length > 0 && ++dials[dials.length - 1].value === dials[dials.length - 1].bound) dials.pop();
    if (dials.length === 0) return;
  }
}

/** Takes a chosen item out of the list. */
export function takeOne<T>(items: T[], choose: Choose): T {
  return items.splice(choose(items.length), 1)[0];
}

/** `count` whole numbers, going up from `first`. */
export function range(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}
