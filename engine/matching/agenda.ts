export interface Due {
  time: bigint;
  /** Breaks ties, the lower first. */
  rank: number;
}

const isBefore = (a: Due, b: Due): boolean => a.time < b.time || (a.time === b.time && a.rank < b.rank);

/** A binary heap of what is due next. */
export class Agenda<T extends Due> {
  private readonly heap: T[] = [];

  add(item: T): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && isBefore(item, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = item;
  }

  take(): T {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop() as T;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (!isBefore(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    if (heap.length > 0) heap[at] = last;
    return first;
  }

  clear(): void {
    this.heap.length = 0;
  }
}
