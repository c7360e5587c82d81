/** Finds an edge by the numbers of its ends. A Map would need keys too large for small integers, and be far slower. */
export class EdgeIndex {
  /** Open addressing: each slot holds an edge's index plus 1, or 0. At most half of them are in use. */
  private slots = new Int32Array(1024);

  /** `ends` gets two numbers an edge. */
  constructor(private readonly ends: number[]) {}

  find(a: number, b: number): number | undefined {
    const entry = this.slots[this.slotOf(a, b)];
    return entry === 0 ? undefined : entry - 1;
  }

  add(a: number, b: number): void {
    const { ends } = this;
    const count = ends.push(a, b) / 2;
    const isFull = 2 * count > this.slots.length;
    if (isFull) this.slots = new Int32Array(2 * this.slots.length);
    for (let edge = isFull ? 0 : count - 1; edge < count; edge++) {
      this.slots[this.slotOf(ends[2 * edge], ends[2 * edge + 1])] = edge + 1;
    }
  }

  private slotOf(a: number, b: number): number {
    const { slots, ends } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(Math.min(a, b), 0x9e3779b1) ^ Math.max(a, b), 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = 2 * (slots[slot] - 1);
      if (at < 0 || (ends[at] === a && ends[at + 1] === b) || (ends[at] === b && ends[at + 1] === a))
        return slot;
    }
  }
}
