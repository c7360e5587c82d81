/** The facts that the printed counting proof takes from its table, and how that table plays. */
import assert from 'node:assert/strict';
import { entries, number, rankings, ranksOf, readOrder, same, written } from './markdown.js';

const NAMES = ['a', 'b', 'e'];

/** By the ranks of a, b and e, the place of the one that goes. */
const discardsOn = (page) =>
  page
    .rows('the end')
    .flatMap((row) =>
      entries(row['in these orders']).map((order) => [
        readOrder(order, NAMES),
        NAMES.indexOf(row['the end'].at(-1)),
      ]),
    );

export function checkCountingPage(page) {
  const share = number(page.find(/the share s = ([\d/]+)/));
  page.says(`ALG ≥ ${written(share)}·OPT`);
  page.says(`2s = ${written(share.mul(2))},`);
  assert.ok(page.isAcyclic && share.lte('1/2'));
  const room = number(1).sub(share).pow(2);
  if (page.has('Rounding')) assert.ok(share.lte(room) && page.has(`(1 − s)² = ${written(room)}.`));
  const discards = discardsOn(page);
  same(
    discards.map(([ranks]) => `${ranks}`),
    rankings(3).map(String),
  );
  assert.equal(discards.length, rankings(3).length);
  for (const [ranks, place] of discards) assert.equal(ranks[place], 0);
}

export function playCounting(page, arrivals) {
  const discards = new Map(discardsOn(page).map(([ranks, place]) => [`${ranks}`, place]));
  let held = [];
  for (const edge of arrivals) {
    const gone = edge
      .slice(0, 2)
      .map((end) => [...held.filter(([u, v]) => u === end || v === end), edge])
      .map((three) => three[discards.get(`${ranksOf(three.map(([, , weight]) => weight))}`)]);
    if (!gone.includes(edge)) held = [...held.filter((old) => !gone.includes(old)), edge];
  }
  return arrivals.map((edge) => (held.includes(edge) ? page.find(/the share s = ([\d/]+)/) : '0'));
}
