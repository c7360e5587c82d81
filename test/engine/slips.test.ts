import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { play } from '../../api/play.js';
import { search } from '../../api/search.js';
import { defineBarelyRandom, load } from '../../engine/authoring.js';

const slip = (name) => fileURLToPath(new URL(`fixtures/slips/${name}`, import.meta.url));
const PATH = [
  [0, 1],
  [1, 2],
];
const ruleOf = (act, facts = {}) => ({
  name: 'r',
  graph: 'tree',
  denominator: 4,
  respond(view) {
    view.edge.share = 1;
    if (!view.u.isNew) act(view);
  },
  ...facts,
});
const faultOf = async (algorithm) => (await play({ algorithm, instance: PATH })).illegal;
const set = (target, fields) => void Object.assign(target, fields);

describe('a rule file with a slip', () => {
  it.each([
    ['global-own-field.mjs', 'view', 'graph.vertices[i].closed'],
    ['undefined-in-array.mjs', 'state', 'undefined in a list'],
    ['no-such-field.ts', 'view', 'reads u.neighbours, which does not exist. The nearest field is'],
  ])('%s is illegal, of the kind %s', async (file, kind, words) => {
    const { verdict, illegal } = await search({ algorithm: slip(file), maxEdges: 7 });
    expect([verdict, illegal]).toMatchObject(['illegal', { kind, message: expect.stringContaining(words) }]);
  });

  it.each(['marked-load.mjs', 'structured-clone.mjs'])('%s means what it says', async (file) => {
    expect(await search({ algorithm: slip(file), maxEdges: 7 })).toMatchObject({ ratio: '1/2', exact: true });
  });
});

describe('no write to a view is dropped', () => {
  const local = [
    ['a field "seen"', (view) => set(view, { seen: 1 })],
    ['a field "state"', (view) => set(view, { state: 1 })],
    ['a field "shares"', ({ edge }) => set(edge, { shares: 1 })],
    ['a field "load"', ({ u }) => set(u, { load: 1 })],
    ['a field "mark"', ({ u }) => set(u.edges[0], { mark: 1 })],
    ['a field "mark" on its list', ({ u }) => set(u.edges, { mark: 1 })],
    ['a new isNew', ({ v }) => set(v, { isNew: false })],
    ['a new isParent', ({ u }) => set(u.edges[0], { isParent: false })],
    ['a new weight', ({ u }) => set(u.edges[0], { weight: 7 })],
    ['replaces u', (view) => set(view, { u: view.v })],
    ['an edge taken out', ({ u }) => void u.edges.pop()],
    ['an edge taken out', ({ u }) => set(u, { edges: [] })],
    ['an edge added', ({ u, edge }) => void u.edges.push(edge)],
  ];
  it.each(local)('of a local or a real rule: %s', async (words, act) => {
    const real = {
      denominator: undefined,
      respond: (view) => (view.u.isNew ? set(view.edge, { share: 0.5 }) : act(view)),
    };
    for (const facts of [{}, real])
      expect(await faultOf(ruleOf(act, facts))).toMatchObject({
        kind: 'view',
        message: expect.stringContaining(words),
      });
  });

  it.each([
    ...local,
    ['a field "full"', ({ matchings }) => set(matchings[0], { full: true })],
    ['assigns to blockers', ({ matchings }) => set(matchings[0], { blockers: [] })],
  ])('of a barely random rule: %s', async (words, act) => {
    const respond = (view) => (view.u.isNew ? view.matchings[0].add() : act(view));
    const rule = defineBarelyRandom({ name: 'r', graph: 'tree', probabilities: [1], respond });
    expect(await faultOf(rule)).toMatchObject({ kind: 'view', message: expect.stringContaining(words) });
  });

  it.each([
    ['a field "count"', ({ graph }) => set(graph, { count: 1 })],
    ['a field "mark"', ({ graph }) => set(graph.edges[0], { mark: 1 })],
    ['a field "closed"', ({ graph }) => set(graph.vertices[0], { closed: true })],
    ['a new u', ({ graph }) => set(graph.edges[0], { u: 5 })],
    ['a new v', ({ graph }) => set(graph, { v: 0 })],
    ['the list graph.vertices', ({ graph }) => set(graph.vertices, { 0: { state: 1 } })],
    ['an edge taken out', ({ graph }) => void graph.edges.shift()],
    ['replaces graph', (view) => set(view, { graph: {} })],
  ])('of a global rule: %s', async (words, act) => {
    expect((await faultOf(ruleOf(act, { scope: 'global' }))).message).toContain(words);
  });

  it.each([
    ['a list with a field "x"', Object.assign([1], { x: 1 })],
    ['undefined in a list', new Array(2)],
    ['a symbol as a key', { [Symbol('x')]: 1 }],
  ])('inside a state: %s', async (words, state) => {
    expect((await faultOf(ruleOf(({ u }) => set(u, { state })))).message).toContain(words);
  });
});

it.each([
  ['reads edge.wieght, which does not exist. The nearest field is weight', ({ edge }) => void edge.wieght],
  ['reads u.degree, which does not exist. Give the rule a maxDegree', ({ u }) => void u.degree],
  ['reads v.load, which does not exist. Write load(u)', ({ v }) => void v.load],
  ['reads view.graph', ({ graph: _graph }) => {}],
  [
    'reads u.edges[i].value',
    ({ u }) => {
      try {
        void u.edges[0].value;
      } catch {}
    },
  ],
])('names a field that does not exist: %s', async (words, act) => {
  expect((await faultOf(ruleOf(act))).message).toContain(words);
});

it('lets a rule do all that is harmless with its view', async () => {
  const rule = ruleOf((view) => {
    const { edge, u, v } = view;
    v.state = { copy: structuredClone(view), text: JSON.stringify(view), has: 'degree' in u };
    edge.state = [...u.edges, edge].filter((one) => one.isParent).map((one) => ({ ...one }));
    delete u.state;
    u.edges.pop().share = 0;
    edge.share = 4 - load(u);
  });
  expect(await play({ algorithm: rule, instance: PATH })).toMatchObject({
    shares: ['0', '1'],
    verdict: 'unjudged',
  });
});

it('warns of an unknown field on the rule, and still runs it', async () => {
  const warnings = [];
  const algorithm = ruleOf(() => {}, { ratio: '2/3', seed: 1, maxdegree: 3 });
  const result = await play({ algorithm, instance: PATH, onWarning: (text) => warnings.push(text) });
  expect(result.ratio).toBe('1/2');
  expect(warnings).toEqual(
    [/"ratio"/, /"seed"/, /"maxdegree".*Did you mean maxDegree/].map((text) => expect.stringMatching(text)),
  );
});
