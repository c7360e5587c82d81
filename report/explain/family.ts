/** The upper end of a proof for a reader: a family of instances with indices, or one instance. */
import { classOf } from '../../engine/game/graph-class.js';
import { type Instance, toArrivals } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { optimum } from '../../engine/matching/optimum.js';
import { Fraction, ONE, show, withDecimal, ZERO } from '../../engine/rational.js';
import type { Rule } from '../../engine/rule/rule.js';
import { count, type Scope } from '../../engine/verdict/scope.js';
import type {
  FamilyStage,
  IndexedEdge,
  IndexedFamily,
  IndexedVertex,
  Linear,
  StateChange,
} from '../../proof/prove/family.js';
import type { Findings } from '../../proof/prove/findings.js';
import { HEAVY_UNITS } from './all-weights.js';
import { type Block, line, paragraph, type RichText, type Span } from './document.js';
import { joined, listOf, shortState } from './wording.js';

const MOST_ROWS = 120;
const [FIXED_LETTERS, INDEXED_LETTERS] = ['abcdefgh', 'vwxyzpqrst'];

/** Terms as `2·k − i + 1`, each a factor and what it multiplies. */
function sumText(terms: [Fraction | number, string][], space = ' '): string {
  const written = terms
    .map(([factor, name]) => ({ factor: new Fraction(factor), name }))
    .filter(({ factor }) => factor.n > 0n)
    .sort((a, b) => Number(b.factor.s - a.factor.s))
    .map(({ factor, name }, at) => {
      const size = show(factor.abs());
      const term = name === '' ? size : size === '1' ? name : `${size}·${name}`;
      return `${at > 0 ? `${space}${factor.s < 0n ? '−' : '+'}${space}` : factor.s < 0n ? '−' : ''}${term}`;
    });
  return written.join('') || '0';
}

const linearText = ([constant, perK, perI]: Linear, heavy = 0): string =>
  sumText(
    [
      [heavy, 'H'],
      [perK, 'k'],
      [perI, 'i'],
      [constant, ''],
    ],
    '',
  );

/** Letters in the order in which the vertices appear, or numbered ones where the letters would run out. */
function namesIn(edges: readonly IndexedEdge[]): (vertex: IndexedVertex) => string {
  const names = new Map<string, string>();
  for (const letters of [FIXED_LETTERS, INDEXED_LETTERS]) {
    const ends = edges
      .flatMap((edge) => edge.ends)
      .filter(({ index }) => !index === (letters === FIXED_LETTERS));
    const stems = [...new Set(ends.map(({ stem }) => stem))];
    for (const [at, stem] of stems.entries())
      names.set(stem, stems.length > letters.length ? `${letters[0]}${at + 1}` : letters[at]);
  }
  return ({ stem, index }) => `${names.get(stem)}${index ? `(${linearText(index)})` : ''}`;
}

function rangeOf({ last, isDescending }: FamilyStage): RichText {
  if (!last) return 'once';
  return isDescending
    ? line`for $i = ${linearText(last)}$ down to $1$`
    : line`for $i = 1…${linearText(last)}$`;
}

const shareOf = ({ denominator }: Rule, { shares = [0, 0] }: IndexedEdge, at: number): Fraction =>
  new Fraction(shares[at], denominator);

/** Whether the ends have states, and all of them are short enough to write out. */
function showsStates(stages: readonly FamilyStage[]): boolean {
  const states = rowsIn(stages).flatMap(({ meets }) =>
    [...(meets?.values() ?? [])].flat().flatMap(({ before, after }) => [before?.state, after.state]),
  );
  return states.some((state) => state !== undefined) && states.every(shortState);
}

function statesOf({ meets }: IndexedEdge): RichText {
  const name = (end: StateChange['before']): Span => (end ? (shortState(end.state) as Span) : 'new');
  const changes = (ends: StateChange[]): RichText =>
    joined(
      ends.map(({ before, after }) => line`${name(before)} $→$ ${name(after)}`),
      ', ',
    );
  return listOf([...(meets?.values() ?? [])].map(changes));
}

function tableOf(
  rule: Rule,
  stages: readonly FamilyStage[],
  nameOf: (vertex: IndexedVertex) => string,
): Block {
  const isWeighted = stages.some(({ edges }) =>
    edges.some(({ weight, rank }) => rank || !weight.equals(ONE)),
  );
  const hasLoops = stages.some(({ last }) => last);
  const hasStates = showsStates(stages);
  const rows = stages.flatMap((stage) =>
    stage.edges.map((edge, at) => ({
      cells: [
        ...(hasLoops ? [at === 0 ? rangeOf(stage) : 'then'] : []),
        line`$${nameOf(edge.ends[0])}$–$${nameOf(edge.ends[1])}$`,
        ...(isWeighted
          ? [{ math: edge.rank ? linearText(edge.rank, Number(edge.weight.n)) : show(edge.weight) }]
          : []),
        ...(hasStates ? [statesOf(edge)] : []),
        ...[0, 1].map((when) => ({ math: show(shareOf(rule, edge, when)) })),
        edge.isMatched ? 'yes' : 'no',
      ],
    })),
  );
  const head = [
    ...(hasLoops ? ['arrives'] : []),
    'edge',
    ...(isWeighted ? ['weight'] : []),
    ...(hasStates ? ['states of its ends'] : []),
  ];
  return { table: { head: [...head, 'share on arrival', 'final share', line`in $M$`], rows } };
}

/** A sum over the edges of the table: stage by stage, and then gathered. */
function totalOf(
  stages: readonly FamilyStage[],
  termOf: (edge: IndexedEdge) => Fraction,
): { text: string; perRepeat: Fraction } {
  let [fixed, perRepeat] = [ZERO, ZERO];
  const terms = stages.map(({ edges, last }): [Fraction, string] => {
    const sum = edges.reduce((total, edge) => total.add(termOf(edge).mul(edge.weight)), ZERO);
    [fixed, perRepeat] = [fixed.add(sum.mul(last ? last[0] : 1)), perRepeat.add(last ? sum : 0)];
    return [sum, !last ? '' : last[0] === 0 ? 'k' : `(${linearText(last)})`];
  });
  const gathered = sumText([
    [fixed, ''],
    [perRepeat, 'k'],
  ]);
  return { text: [...new Set([sumText(terms), gathered])].join(' = '), perRepeat };
}

const totalsOf = (rule: Rule, stages: readonly FamilyStage[]): ReturnType<typeof totalOf>[] => [
  totalOf(stages, (edge) => shareOf(rule, edge, 1)),
  totalOf(stages, ({ isMatched }) => (isMatched ? ONE : ZERO)),
];

const rowsIn = (stages: readonly FamilyStage[]): IndexedEdge[] => stages.flatMap(({ edges }) => edges);

const LEGEND = line`The first end of an edge is $u$, unless only that end is new. Shares are fractions of 1 here, and the edges
  of $M$ are a matching.`;

function familyBlocks(rule: Rule, { stages, least }: IndexedFamily): Block[] {
  const [alg, opt] = totalsOf(rule, stages);
  const hasRanks = rowsIn(stages).some(({ rank }) => rank);
  return [
    paragraph`For each $k ≥ ${least}$, let these edges arrive. A loop plays all its rows for one $i$ before it goes on to the next. ${LEGEND}`,
    tableOf(rule, stages, namesIn(rowsIn(stages))),
    ...(showsStates(stages)
      ? [
          paragraph`The states are those before and after the edge, in each way that occurs. Go down the rows, and
      through each loop by induction on $i$. With the edges so far, the states say which move is made, and the moves say how the older edges fall to their final shares.`,
        ]
      : []),
    hasRanks
      ? paragraph`Any $H$ that is at least the number of edges gives the same moves. Divide all weights by $H$ and let it grow, so
          that an edge with $H$ in its weight counts 1 and any other 0. In that limit the final shares and $M$ give`
      : paragraph`Summed over each loop, and over each run of rows between loops, the final shares and the edges of $M$ give`,
    { formula: `ALG(k) = ${alg.text}` },
    { formula: `OPT(k) ≥ ${opt.text}` },
    paragraph`As $k$ grows, the quotient of these tends to $${show(alg.perRepeat.div(opt.perRepeat))}$.`,
  ];
}

/** What is known of a family that has no table. */
function unlistedBlocks({ pattern, batch, weights, graph }: Findings & Scope, isTooLong: boolean): Block[] {
  const why = isTooLong ? 'It is too long to print' : 'No form with one index was found for it';
  if (pattern) {
    const { fixed, each } = pattern;
    return [
      paragraph`With $k$ repeats of a pattern of ${count(each.edges, 'edge')}, $ALG(k) = ${fixed.alg} + ${each.alg}·k$ and
        $OPT(k) ≥ ${fixed.opt} + ${each.opt}·k$. ${why}, so this page alone does not show that.
        ${{ code: '--repeats K --out-instance FILE' }} writes it out.${weights.join() === 'any' ? ` ${HEAVY_UNITS}` : ''}`,
    ];
  }
  const doubled = classOf(graph).hasSides
    ? ' To keep out odd cycles, it has a left and a right copy of each vertex, and plays each edge between opposite copies.'
    : '';
  const { edges, alg, opt } = batch as NonNullable<typeof batch>;
  return [
    paragraph`A batch of ${edges} arrivals adds $${alg}$ to $ALG$ and $${opt}$ to a matching, and leaves as many vertices of each
      kind as it found. The rule changes no older edge, so on a large enough stock of vertices the batch can be repeated at
      will.${doubled} ${why}, so this page alone does not show that. ${{ code: '--out-instance FILE' }} saves an instance that comes near.`,
  ];
}

function instanceBlocks(rule: Rule, { graph, edges }: Instance, ratio: RichText, weights: string[]): Block[] {
  if (edges.length > MOST_ROWS) {
    return [
      paragraph`An instance of ${count(edges.length, 'edge')} has ${ratio}. It is too long to print, and ${{ code: '--out-instance FILE' }} saves it.`,
    ];
  }
  const given: number[] = [];
  const { game } = replay(rule, graph, toArrivals(edges), ({ share }) => given.push(share));
  const matching = new Set(optimum(game.vertices.length, game.edges).matching);
  const played = game.arrivals.map(
    ({ u, v, weight }, at): IndexedEdge => ({
      ...{ ends: [{ stem: String(u) }, { stem: String(v) }], weight },
      ...{ isMatched: matching.has(at), shares: [given[at], game.edges[at].share] },
    }),
  );
  const [alg, opt] = totalsOf(rule, [{ edges: played }]);
  return [
    paragraph`Let these edges arrive in this order${weights.join() !== '1' && played.every(({ weight }) => weight.equals(ONE)) ? ', each with the weight 1' : ''}. ${LEGEND}`,
    tableOf(rule, [{ edges: played }], ({ stem }) => stem),
    paragraph`The final shares give $ALG = ${alg.text}$, and $M$ gives $OPT = ${opt.text}$. So this instance has ${ratio}.`,
  ];
}

/** Why the ratio is no higher than `atMost`. */
export async function upperEnd(rule: Rule, result: Findings & Scope): Promise<Block[]> {
  const { atMost, pattern, batch, repeatable, instance, instanceRatio } = result;
  if (atMost === undefined) return [];
  const heading = { heading: `The ratio is at most ${withDecimal(atMost, 'up')}` };
  const size = pattern?.each.edges ?? (batch && Number(batch.edges));
  if (size !== undefined) {
    const family = size > MOST_ROWS ? undefined : await repeatable?.indexed();
    const isTooLong = Math.max(size, rowsIn(family?.stages ?? []).length) > MOST_ROWS;
    return [
      heading,
      ...(family && !isTooLong ? familyBlocks(rule, family) : unlistedBlocks(result, isTooLong)),
    ];
  }
  if (!instance || (instanceRatio !== atMost && result.weights.join() !== 'any')) return [];
  const ratio =
    instanceRatio === atMost
      ? 'that ratio'
      : line`the ratio $${withDecimal(instanceRatio as string)}$, which tends to $${show(new Fraction(atMost))}$ as a constant is added to its
          heavy weights. That changes no move`;
  return [heading, ...instanceBlocks(rule, instance, ratio, result.weights)];
}
