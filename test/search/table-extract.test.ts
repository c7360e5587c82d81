import { expect, it } from 'vitest';
import { allocateTable, SharedTable } from '../../search/shared-table.js';
import { extractTable, restoreTable } from '../../search/table-extract.js';

const keyOf = (i: number) => [Math.imul(i, 0x9e3779b1), ~i, 7 * i] as const;

function carriedOver(count: number, to: string) {
  const [from, expectedEntries, memory] = ['first sweep 9', Math.max(100_000, 4 * count), allocateTable(64)];
  const table = new SharedTable(memory, from, expectedEntries);
  for (let i = 0; i < count; i++) table.add(...keyOf(i), i % 10 === 0 ? 5 : 2);
  new SharedTable(memory, 'first sweep 8', expectedEntries).add(...keyOf(count), 9);
  const fresh = allocateTable(64);
  restoreTable(fresh, { sweep: to, expectedEntries }, extractTable(memory, { sweep: from, expectedEntries }));
  const restored = new SharedTable(fresh, to, expectedEntries);
  return Array.from({ length: count + 100 }, (_, i) => i).filter((i) => restored.has(...keyOf(i)));
}

it('carries the entries of a sweep into the same sweep of a resumed search, and no others', () => {
  expect(carriedOver(500, 'second sweep 9')).toEqual(Array.from({ length: 500 }, (_, i) => i));
  expect(carriedOver(500, 'second sweep 10')).toEqual([]);
  expect(carriedOver(500, 'second pick 9')).toEqual([]);
});

it('keeps the entries of most worth where not all fit', () => {
  const kept = carriedOver(300_000, 'second sweep 9');
  expect(kept.length).toBeLessThanOrEqual(200_000);
  expect(kept.filter((i) => i % 10 === 0).length).toBeGreaterThan(29_500);
});
