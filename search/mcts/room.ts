/** The array, or a longer copy of it if it has fewer entries than these. */
export function withRoom<T extends Uint8Array | Int32Array | Float32Array | Float64Array>(
  array: T,
  entries: number,
): T {
  if (entries <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(2 * entries);
  longer.set(array);
  return longer;
}
