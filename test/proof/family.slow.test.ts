import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadRule } from '../../catalog/load-rule.js';
import { ownState } from '../../engine/ask/view.js';
import { LimitError } from '../../engine/errors.js';
import { parseModel } from '../../engine/game/model.js';
import { Game } from '../../engine/game/referee.js';
import { optimum } from '../../engine/matching/optimum.js';
import { Pace } from '../../engine/pace.js';
import { Fraction } from '../../engine/rational.js';
import { load } from '../../engine/rule/rule.js';
import { bestWays, contextOf, smallestDerivations, wayTo } from '../../proof/prove/derivation.js';
import { START } from '../../proof/prove/grammar.js';
import { indexPump } from '../../proof/prove/index-pump.js';
import { proveRule } from '../../proof/prove/prove-rule.js';
import { replayPattern } from '../../proof/prove/replayed.js';
import { upperEnd } from '../../report/explain/family.js';
import { toMarkdown } from '../../report/explain/markdown.js';
import { diceFor, generatedRules } from '../support/generated-rules.js';
import { generatedOrdinalRules, ordinal } from './ordinal/rules.js';

const RUNS = Number(process.env.FAMILY_RUNS ?? 1);
const upTo = (max, min = 1) => fc.integer({ min, max });

/** The value of a printed sum, such as `3/2 + 5/8·(k−1)`. */
function evaluate(text, values) {
  const flat = text.replace(/\((.*?)\)/g, (_, inner) => evaluate(inner, values).toFraction());
  const terms = flat.replaceAll(' ', '').match(/−?[^+−]+/g);
  return terms.reduce((sum, term) => {
    const factors = term.replace('−', '-1·').split('·');
    return sum.add(factors.reduce((product, one) => product.mul(values[one] ?? one), new Fraction(1)));
  }, new Fraction(0));
}

/** The edges that the table on a page stands for. */
function edgesIn(page, k, H) {
  const [head, , ...rows] = page.match(/^\|.*/gm).map((row) => row.slice(2, -2).split(' | '));
  const stages = [];
  for (const cells of rows) {
    const row = Object.fromEntries(head.map((name, at) => [name, cells[at]]));
    if (row.arrives !== 'then') stages.push({ range: row.arrives ?? 'once', rows: [] });
    stages.at(-1).rows.push(row);
  }
  return stages.flatMap(({ range, rows }) => {
    const [, up, down] = range.match(/^(?:once|for i = 1…(\S+)|for i = (\S+) down to 1)$/);
    const turns = Array.from({ length: Number(evaluate(up ?? down ?? '1', { k })) }, (_, at) => at + 1);
    return (down ? turns.reverse() : turns).flatMap((i) =>
      rows.map((row) => {
        const values = { i, k, H };
        const [u, v] = row.edge
          .replace(/\((.*?)\)/g, (_, index) => `(${evaluate(index, values)})`)
          .split('–');
        const weight = evaluate(row.weight ?? '1', values);
        const counts = page.includes('Divide all weights by H') ? Number(row.weight.includes('H')) : weight;
        return { u, v, weight, counts, row };
      }),
    );
  });
}

const statesAt = ({ rule, shape, vertices }, { u, v }) =>
  [u, v].map((name) => {
    const vertex = vertices[shape.numberOf(name)];
    return vertex ? (JSON.stringify(ownState(rule, vertex.state)) ?? 'none') : 'new';
  });

/** Plays the table, holds each printed share and the matching against the referee, and returns what they add up to. */
function played(rule, graph, edges) {
  const given = [];
  const game = new Game(rule, graph);
  for (const edge of edges) {
    const before = statesAt(game, edge);
    given.push(game.reveal(edge).share);
    const met = statesAt(game, edge).map((after, end) => `${before[end]} → ${after}`);
    const printed = edge.row['states of its ends'];
    if (printed) expect(printed.replaceAll('`', '').split('; ')).toContain(met.join(', '));
  }
  const shares = game.edges.map(({ share }) => new Fraction(share, rule.denominator));
  expect(
    shares.map((share, at) => [new Fraction(given[at], rule.denominator).toFraction(), share.toFraction()]),
  ).toEqual(edges.map(({ row }) => [row['share on arrival'], row['final share']]));
  expect(edges.every(({ weight }) => weight.gt(0))).toBe(true);
  const matching = edges.filter(({ row }) => row['in M'] === 'yes');
  expect(new Set(matching.flatMap(({ u, v }) => [u, v])).size).toBe(2 * matching.length);
  const sum = (terms) => terms.reduce((total, term) => total.add(term), new Fraction(0)).toFraction();
  const alg = sum(edges.map(({ counts }, at) => shares[at].mul(counts)));
  return { game, alg, opt: sum(matching.map(({ counts }) => counts)) };
}

async function proved(rule, options, method) {
  const { weights, ...rest } = options;
  const isOrdinal = weights === 'any';
  const model = { ...parseModel(isOrdinal ? rest : options, options.graph), isOrdinal };
  const maxSymbols = rule.name.startsWith('generated') ? 4000 : 1e5;
  return proveRule(rule, model, { method, maxSymbols }).catch((error) => {
    if (!(error instanceof LimitError)) throw error;
  });
}

/** Holds the page of these findings against the referee. Returns what kind of page it was, and the page. */
async function checked(rule, { graph, weights = '1' }, findings) {
  if (!findings?.atMost) return { kind: 'none' };
  const { pattern, batch, atMost, instanceRatio } = findings;
  const blocks = await upperEnd(rule, { ...findings, graph, weights: [weights] });
  const page = toMarkdown({ title: '', blocks });
  if (!page.includes('|')) return { kind: page.includes('too long') ? 'long' : 'unlisted', page };
  if (!pattern && !batch) {
    const { game, alg, opt } = played(rule, graph, edgesIn(page));
    expect(page).toContain(`ALG = ${alg}, and M gives OPT = ${opt}.`);
    expect([
      optimum(game.vertices.length, game.edges).weight.toFraction(),
      game.ratio().toFraction(),
    ]).toEqual([opt, instanceRatio]);
    return { kind: 'instance', page };
  }
  const least = Number(page.match(/For each k ≥ (\d+),/)[1]);
  // The last two are beyond every k that was played to write the page.
  for (const k of [least, least + 1, least + 2, least + 7, 90, 131]) {
    const size = edgesIn(page, k, 0).length;
    const { alg, opt } = played(rule, graph, edgesIn(page, k, k % 2 ? size : 1e9));
    for (const [name, value] of [
      ['ALG\\(k\\) =', alg],
      ['OPT\\(k\\) ≥', opt],
    ]) {
      for (const form of page.match(new RegExp(`${name} (.*)`))[1].split(' = '))
        expect(evaluate(form, { k }).toFraction()).toBe(value);
    }
    if (pattern) expect(size).toBe(pattern.fixed.edges + k * pattern.each.edges);
  }
  expect(page).toContain(`tends to ${atMost}.`);
  return { kind: pattern ? 'pattern' : 'batch', page };
}

it.each([
  ['forest-two-thirds', { graph: 'forest' }, 'pattern'],
  ['forest-eighths', { graph: 'tree' }, 'pattern'],
  ['forest-eighths', { graph: 'tree', maxDegree: 3 }, 'pattern'],
  ['min-index', { graph: 'general' }, 'batch'],
  ['min-index', { graph: 'bipartite' }, 'batch'],
  ['tree-thirds', { graph: 'tree' }, 'instance'],
  ['ordinal-halves', { graph: 'tree', weights: 'any' }, 'instance'],
])('prints for %s on %o what the referee plays', async (algorithm, options, kind) => {
  const { rule } = await loadRule({ algorithm });
  const { findings } = await proved(rule, options, 'any');
  expect((await checked(rule, options, findings)).kind).toBe(kind);
});

it('gives the states by which a reader finds the moves of the family', async () => {
  const { rule } = await loadRule({ algorithm: 'forest-two-thirds' });
  const options = { graph: 'forest' };
  const { page } = await checked(rule, options, (await proved(rule, options, 'any')).findings);
  expect(page).toContain('| states of its ends |');
});

/** Takes a part of what is free, by the loads and the states that it sees, and changes no older edge. */
const lasting = fc.tuple(fc.nat(), upTo(6, 2), upTo(2)).map(([seed, denominator, states]) => ({
  ...{ name: `generated ${[seed, denominator, states]}`, graph: 'general', denominator },
  ...{ sees: 'load', disposal: false },
  respond({ edge, u, v }) {
    const roll = diceFor(JSON.stringify([seed, load(u), load(v), u.state, v.state, v.isNew]));
    edge.share = Math.round(((denominator - Math.max(load(u), load(v))) * (30 + roll(70))) / 100);
    for (const end of [u, v]) end.state = roll(states) || undefined;
  },
}));

/** Holds one edge at a vertex, and by the order of the weights may switch. It never refuses the heaviest for good. */
const switching = fc.tuple(fc.nat(), upTo(3)).map(([seed, states]) =>
  ordinal(
    (view) => {
      const { edge, u, v } = view;
      const roll = diceFor(`${seed}${JSON.stringify(view)}`);
      const held = [...u.edges, ...v.edges];
      if (held.length > 0 && roll(held.every((old) => old.weight < edge.weight) ? 1 : 2) > 0) return;
      for (const old of held) old.share = 0;
      edge.share = 1;
      for (const end of [u, v]) end.state = roll(states) || undefined;
    },
    { name: `generated ${[seed, states]}` },
  ),
);

const small = generatedRules({ denominator: upTo(3), vertexStates: upTo(2) });

it.each([
  ['growing trees', small, { graph: 'tree' }, 60, 'pattern'],
  ['forests', small, { graph: 'forest', maxDegree: 3 }, 30, 'pattern'],
  ['a menu of weights', small, { graph: 'tree', weights: '1,5/2' }, 30, 'pattern'],
  ['trees with all weights', switching, { graph: 'tree', weights: 'any' }, 30, 'pattern'],
  ['general graphs', lasting, { graph: 'general' }, 10, 'batch'],
  ['bipartite graphs', lasting, { graph: 'bipartite' }, 6, 'batch'],
])(
  'prints families that the referee confirms, for generated rules on %s',
  async (_, rules, options, runs, kind) => {
    const kinds = [];
    const property = fc.asyncProperty(rules, async (rule) => {
      const proof = await proved(rule, options, kind === 'batch' ? 'any' : 'grammar');
      kinds.push((await checked(rule, options, proof?.findings)).kind);
    });
    await fc.assert(property, { numRuns: runs * RUNS, endOnFailure: true });
    expect(kinds).toContain(kind);
    if (kind === 'pattern') expect(kinds).not.toContain('unlisted');
  },
  300_000,
);

/** The findings of a loop through one symbol of a grammar, if it has one, whatever its ratio. */
async function loopThrough(grammar, pick) {
  const pace = new Pace({});
  const parts = await smallestDerivations(grammar, pace);
  const symbol = pick % grammar.symbols.length;
  const waysFrom = (from) => bestWays(grammar, from, parts, () => 0n, pace);
  const [entry, around] = [
    wayTo(await waysFrom(START), symbol),
    (await waysFrom(symbol)).get(2 * symbol + 1),
  ];
  if (!entry || !around) return undefined;
  const pump = { outer: contextOf(entry, parts), loop: contextOf(around, parts), inner: parts[symbol] };
  const pattern = await replayPattern(grammar, pump, pace);
  const atMost = new Fraction(pattern.each.alg).div(pattern.each.opt).toFraction();
  return { pattern, atMost, repeatable: { indexed: () => indexPump(grammar, pump) } };
}

// The worst loops are short and few, so these reach far more shapes.
it.each([
  ['forests', small, { graph: 'forest', maxDegree: 3 }, 25, /down to 1/],
  [
    'trees with all weights',
    generatedOrdinalRules({}),
    { graph: 'tree', weights: 'any' },
    5,
    /H\S*k\S*−\S*i/,
  ],
])(
  'prints any loop of a grammar rightly, on %s',
  async (_, rules, options, runs, rareShape) => {
    const pages = [];
    const picks = fc.array(fc.noBias(fc.nat()), { minLength: 6, maxLength: 6 });
    const property = fc.asyncProperty(rules, picks, async (rule, picked) => {
      const { grammar } = (await proved(rule, options, 'grammar')) ?? {};
      for (const pick of grammar ? picked : [])
        pages.push(await checked(rule, options, await loopThrough(grammar, pick)));
    });
    await fc.assert(property, { numRuns: runs * RUNS, endOnFailure: true });
    expect(pages.map(({ page }) => page).join()).toMatch(rareShape);
  },
  300_000,
);
