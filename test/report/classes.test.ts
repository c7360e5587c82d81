/** What the proofs for a reader say on each class of graphs. */
import { expect, it } from 'vitest';
import { loadRule } from '../../catalog/load-rule.js';
import { explanationOf } from '../../report/explain/explanation.js';
import { toMarkdown } from '../../report/explain/markdown.js';
import { priceDocument } from '../../report/price-document.js';

it.each([
  ['tree', 'growing trees', false],
  ['forest', 'forests', false],
  ['bipartite', 'bipartite graphs', true],
  ['general', 'general graphs', true],
])('says of a price on %s whether its proof covers cycles', (graph, plural, hasCycles) => {
  const corners = [0, 1].map((load) => [String(load), `${load}/2`]);
  const statement = { graph, claim: '1/2', surplus: '0', price: [corners] };
  const text = toMarkdown(priceDocument('half', statement, !hasCycles));
  expect(text).toContain(`On unweighted ${plural} without disposal`);
  expect(text.includes('Nothing here needs the graph to be a forest')).toBe(hasCycles);
});

it.each([
  ['bipartite', true],
  ['general', false],
])('says on %s graphs how a repeated batch keeps to the class', async (graph, isDoubled) => {
  const { rule } = await loadRule({ algorithm: 'greedy' });
  const found = { graph, weights: ['1'], atMost: '1/2', batch: { edges: 3, alg: '1', opt: '2' } };
  expect(toMarkdown(await explanationOf(rule, found)).includes('a left and a right copy')).toBe(isDoubled);
});
