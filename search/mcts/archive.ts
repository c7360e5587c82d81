import { costOf, lowestByBand, plainRatio } from './cost.js';
import { sizeOf } from './line.js';
import type { StoredLandmark } from './task.js';

/** What the coordinator keeps of the landmarks of finished tasks. Plain JSON. */
export interface Archive {
  sized: StoredLandmark[];
  /** A queue: news goes to the front, and what a task has been sent goes to the back. */
  views: StoredLandmark[];
}

/** Edges in all the lines: of the sized landmarks, of the views that one task is sent, and of the views kept. */
const SIZED_EDGES = 16_000;
const SENT_EDGES = 12_000;
const KEPT_EDGES = 60_000;

/** How many landmarks from the front hold at most this many edges. */
function countWithin(landmarks: readonly StoredLandmark[], edges: number): number {
  let room = edges;
  const over = landmarks.findIndex(({ line }) => {
    room -= sizeOf(line) + 4;
    return room < 0;
  });
  return over < 0 ? landmarks.length : over;
}

function isBetter(landmark: StoredLandmark, old: StoredLandmark, bar: number): boolean {
  const saving = costOf(old.alg, old.opt, bar) - costOf(landmark.alg, landmark.opt, bar);
  if (landmark.isSized) return saving >= 0;
  return landmark.key & 1 ? saving > 0 : landmark.line.length < old.line.length;
}

/** Adds a task's landmarks. `bar` is the worst ratio so far. */
export function withLandmarks(archive: Archive, landmarks: readonly StoredLandmark[], bar: number): Archive {
  const news = new Map(landmarks.map((landmark) => [landmark.key, landmark]));
  const stands = (old: StoredLandmark): boolean => {
    const rival = news.get(old.key);
    return !rival || (!isBetter(rival, old, bar) && news.delete(old.key));
  };
  const kept = [archive.views.filter(stands), archive.sized.filter(stands)];
  const newest = [...news.values()].reverse();
  const views = newest.filter(({ isSized }) => !isSized).concat(kept[0]);
  const sized = newest.filter(({ isSized }) => isSized).concat(kept[1]);
  return {
    sized: lowestByBand(
      sized,
      ({ line }) => sizeOf(line),
      ({ alg, opt }) => plainRatio(alg, opt),
      SIZED_EDGES,
    ),
    views: views.slice(0, countWithin(views, KEPT_EDGES)),
  };
}

/** The landmarks for the next task, the newest views last, and the archive after sending them. */
export function send({ sized, views }: Archive): [landmarks: StoredLandmark[], after: Archive] {
  const sent = views.slice(0, countWithin(views, SENT_EDGES));
  return [[...sized, ...sent.toReversed()], { sized, views: [...views.slice(sent.length), ...sent] }];
}
