/** Numbers by index, which are worked out as they are needed. One that is not known yet reads as NaN. */
export class KnownNumbers {
  private values: Float64Array = new Float64Array(0);

  get(index: number): number {
    return index < this.values.length ? this.values[index] : Number.NaN;
  }

  /** Returns the value. */
  set(index: number, value: number): number {
    if (index >= this.values.length) {
      const longer = new Float64Array(2 * index + 1).fill(Number.NaN);
      longer.set(this.values);
      this.values = longer;
    }
    this.values[index] = value;
    return value;
  }
}
