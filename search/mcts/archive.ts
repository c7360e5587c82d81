import { costOf, lowestByBand } from './cost.js';
import { sizeOf } from './line.js';
import type { Postcard } from './task.js';

/** What the coordinator keeps of the landmarks of finished tasks. Plain JSON. */
export interface Archive {
  sized: Postcard[];
  /** A queue: news goes to the front, and what a task has been sent goes to the back. */
  views: Postcard[];
}

/** Edges in all the lines: of the sized landmarks, of the views that one task is sent, and of the views kept. */
const SIZED_EDGES = 16_000;
const SENT_EDGES = 12_000;
const KEPT_EDGES = 60_000;

/** How many postcards from the front hold at most this many edges. */
function countWithin(postcards: readonly Postcard[], edges: number): number {
  let room = edges;
  const over = postcards.findIndex(({ line }) => {
    room -= sizeOf(line) + 4;
    return room < 0;
  });
  return over < 0 ? postcards.length : over;
}

/** Adds a task's landmarks. `bar` is the worst ratio so far. */
export function withPostcards(archive: Archive, postcards: readonly Postcard[], bar: number): Archive {
  const known = new Map([...archive.views, ...archive.sized].map((card) => [card.key, card]));
  const news: Postcard[] = [];
  for (const card of postcards) {
    const old = known.get(card.key);
    if (old) {
      const saving = costOf(old.alg, old.opt, bar) - costOf(card.alg, card.opt, bar);
      const isBetter = card.isSized
        ? saving >= 0
        : card.key & 1
          ? saving > 0
          : card.line.length < old.line.length;
      if (!isBetter) continue;
    }
    known.set(card.key, card);
    news.push(card);
  }
  const current = [...news.reverse(), ...archive.views, ...archive.sized].filter(
    (card) => known.get(card.key) === card,
  );
  const views = current.filter(({ isSized }) => !isSized);
  const sized = current.filter(({ isSized }) => isSized);
  return {
    sized: lowestByBand(sized, ({ line }) => sizeOf(line), SIZED_EDGES),
    views: views.slice(0, countWithin(views, KEPT_EDGES)),
  };
}

/** The landmarks for the next task, the newest views last, and the archive after sending them. */
export function send({ sized, views }: Archive): [postcards: Postcard[], after: Archive] {
  const sent = views.slice(0, countWithin(views, SENT_EDGES));
  return [[...sized, ...sent.toReversed()], { sized, views: [...views.slice(sent.length), ...sent] }];
}
