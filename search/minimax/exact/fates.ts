/**
 * An edge's *fate* is the list of all the changes still to come to its label, each with the end that will make it.
 * The fates of a label are numbered as one of its ends sees them. Fate 0 is to stay as it is.
 */
import { isListed } from '../../transitions.js';

export class Fates {
  private readonly counts: number[] = [];

  /** `successors` has, by label, those that one change can turn it into. */
  constructor(private readonly successors: readonly number[][]) {}

  /** Infinite where a label can come back to itself. */
  count(label: number): number {
    if (!isListed(label)) return 1;
    if (this.counts[label] === undefined) {
      this.counts[label] = Infinity;
      this.counts[label] = (this.successors[label] ?? []).reduce(
        (sum, next) => sum + 2 * this.count(next),
        1,
      );
    }
    return this.counts[label];
  }

  /** The fate in which this end or the far one turns `label` into `next`, whose fate is then `rest`. */
  of(label: number, next: number, isOwn: boolean, rest: number): number {
    let first = 1;
    for (const other of this.successors[label]) {
      if (other === next) break;
      first += 2 * this.count(other);
    }
    return first + 2 * rest + (isOwn ? 0 : 1);
  }

  /** The same fate as the far end sees it. */
  mirror(label: number, fate: number): number {
    if (fate === 0) return 0;
    let [index, within] = [0, fate - 1];
    while (within >= 2 * this.count(this.successors[label][index]))
      within -= 2 * this.count(this.successors[label][index++]);
    const next = this.successors[label][index];
    return this.of(label, next, within % 2 === 1, this.mirror(next, within >> 1));
  }
}
