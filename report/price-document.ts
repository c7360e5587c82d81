/** The proof of a priced rule, for a person to read. */
import { classOf } from '../engine/game/graph-class.js';
import { Fraction, ZERO } from '../engine/rational.js';
import { count, describeScope } from '../engine/verdict/scope.js';
import type { PriceStatement } from '../proof/verify/price-conditions.js';
import { type Block, type Document, line, paragraph } from './explain/document.js';
import { modelBlocks } from './explain/model.js';
import { arrivalsOf, cornerBlocks, type PriceTerms } from './explain/price-corners.js';
import { tableWith } from './explain/wording.js';

const MOST_CORNERS = 2000;

function ruleBlocks({ price, maxDegree, claim, surplus }: PriceStatement, terms: PriceTerms): Block[] {
  const { isByDegree } = terms;
  const corners = price.slice(0, maxDegree).flatMap((curve, degree) => curve.map((at) => ({ degree, at })));
  const byDegree = isByDegree
    ? ' It depends on the degree too, and the last degree listed serves for all higher ones.'
    : '';
  return [
    { heading: 'The rule' },
    paragraph`A vertex has a price $g$, which is linear in its load between these breakpoints.${byDegree}`,
    tableWith(corners, [
      isByDegree && ['degree', ({ degree }) => String(degree)],
      [line`load $ℓ$`, ({ at }) => ({ math: at[0] })],
      [line`$g(ℓ)$`, ({ at }) => ({ math: at[1] })],
    ]),
    paragraph`Call an edge a first edge if both its ends are new, a leaf if one is, and a join if neither is. If $u$ has the
      load $a$ and $v$ the load $b$, then with $c = ${claim}$ the edge gets the share`,
    { formula: 'x = max(0, c − g(a) − g(b))' },
    ...(terms.surplus.n > 0n
      ? [paragraph`but on a join, $c − σ$ takes the place of $c$, with the surplus $σ = ${surplus}$.`]
      : []),
  ];
}

function inequalities(statement: PriceStatement, terms: PriceTerms): Block[] {
  const { maxDegree } = statement;
  const { next, isByDegree } = terms;
  const hasSurplus = terms.surplus.n > 0n;
  const arrivals = arrivalsOf(statement);
  const corners = arrivals.reduce((sum, one) => sum + one.corners.length, 0);
  const degrees = line` Here $g$ is the price at the end's degree before the edge, and $g′$ that at its degree after it.${
    maxDegree === undefined ? '' : ` At degree ${maxDegree} no more edges come, and the price counts as 0.`
  }${isByDegree && statement.price.length >= (maxDegree ?? Infinity) ? '' : line` The tables stop where the price no longer changes with the degree, since a lower $g′$ only helps.`}`;
  return [
    { heading: 'The inequalities' },
    paragraph`Write $Δ(ℓ) = max(0, ${next}(ℓ + x) − g(ℓ))$ for the rise of the price at an end of load $ℓ$.${next === 'g' ? '' : degrees}
      The proof needs these facts, for all loads from 0 to 1.`,
    paragraph`*(1)* $max(a, b) + x ≤ 1$. So the rule is legal.`,
    hasSurplus
      ? paragraph`*(2)* $Δ(a) + Δ(b)$ is at most the edge's budget, which is $x − σ$ for a first edge, $x$ for a leaf and $x + σ$ for a join.`
      : paragraph`*(2)* $Δ(a) + Δ(b) ≤ x$.`,
    ...(hasSurplus
      ? [
          paragraph`*(3)* On a join, $Δ(a) ≤ x$ and $Δ(b) ≤ x$.`,
          paragraph`*(4)* On a leaf, $${next}(b + x)$ is at most what it is on a first edge, namely $${next}(c)$.`,
        ]
      : []),
    paragraph`We cut the range of the loads into pieces. On each piece, each of $a$, $b$, $a + x$ and $b + x$ stays between two
      neighbouring breakpoints of the price, and the share before its max with 0 keeps its sign. That can be seen at the piece's corners. So $x$ and all
      four prices are linear there, and each $Δ$ is convex. Each fact says that something convex is at most something linear, so it holds
      on a piece if it holds at the corners. The tables give every term at every corner.${hasSurplus ? line` For (3), compare each $Δ$ with the column $x$.` : ''}`,
    ...(corners <= MOST_CORNERS
      ? arrivals.flatMap((one) => cornerBlocks(one, terms))
      : [
          paragraph`*The corners are not on this page.* There are ${count(corners, 'corner')}, too many to print. All were checked in exact
            arithmetic. ${{ code: '--out' }} saves a certificate, for ${{ code: 'edgeduel verify' }}.`,
        ]),
  ];
}

function argument({ graph }: PriceStatement, { surplus, next }: PriceTerms): Block[] {
  const conclusion = paragraph`So the duals sum to $ALG$, none is negative, and those at the ends of any edge sum to at least $c$. The edges
    of a matching have no end in common, which gives $ALG ≥ c·OPT$. A single edge gets exactly $c$, so the ratio is no higher.`;
  const abovePrice = line`A dual starts at 0, which is the price of a new vertex. It never falls, and it stays at least the price.`;
  if (surplus.n === 0n) {
    return [
      paragraph`Give each vertex a dual. By (2), each share can be split between the duals of its edge's two ends so that each gets at least
        its $Δ$. ${abovePrice} So once an edge has arrived, the duals at its ends sum to at least
        $g(a) + g(b) + x ≥ c$.${classOf(graph).hasCycles ? ' Nothing here needs the graph to be a forest.' : ''}`,
      conclusion,
    ];
  }
  return [
    paragraph`Stop at any time, and root each tree at one of its first edges. A first edge starts a tree and a join makes one of two, so a tree has
      one first edge more than it has joins. Add $σ$ to the budget of its root edge, and the budgets sum to $ALG$.`,
    paragraph`Give each vertex a dual, and go through the arrivals again. Of each budget, the end nearer the root gets its $Δ$, and the far end gets
      the rest, which by (2) is at least its own $Δ$. On a root edge either end may count as nearer. ${abovePrice}`,
    paragraph`So once an edge has arrived, the duals at its ends sum to at least $g(a) + g(b)$ plus its budget. By the rule that is at least $c$, except on a
      first edge $e$ that is not a root, where it is $c − σ$. Let $p$ be the nearer end of $e$, and $q$ the other. First edges have no end in common, so $p$ is not on the root edge. Let $f$ be the edge from $p$ towards the
      root, and let it have the share $x$. It arrives after $e$, since $p$ was new then, so it is a join or a leaf, and $p$ is its far end.`,
    paragraph`If $f$ is a join, its budget is $x + σ$, of which by (3) its nearer end takes at most $x$. So $p$ gets the missing $σ$.`,
    paragraph`If $f$ is a leaf, its nearer end is new, and takes $${next}(x)$. With $a$ for the load of $p$ before $f$, the dual of $p$ is then at least
      $g(a) + x − ${next}(x) ≥ c − ${next}(x)$. The dual of $q$ got at least $${next}(c)$ from $e$, which by (4) is at least $${next}(x)$. Together they make $c$.`,
    conclusion,
  ];
}

/** The price must have passed its check. */
export function priceDocument(name: string, statement: PriceStatement, lossless: boolean): Document {
  const { graph, maxDegree, claim, surplus, price } = statement;
  const terms: PriceTerms = {
    claim: new Fraction(claim),
    surplus: classOf(graph).isOneTree ? ZERO : new Fraction(surplus),
    next: maxDegree === undefined && price.length === 1 ? 'g' : 'g′',
    isByDegree: price.length > 1,
    lossless,
  };
  const model = { graph, maxDegree, disposal: false };
  const rounding = lossless
    ? paragraph`*Rounding.* A randomised algorithm can match each edge with a probability of exactly its share, and so has the same
        ratio on any sequence that does not depend on its coins. The two ends of an arriving edge lie in different trees, whose coins are independent. By induction each is matched with a probability of its load, so both are free with the probability
        $(1 − a)(1 − b)$, which is at least $x$: where $b = 0$ by (1)${classOf(graph).isOneTree ? '' : ', and on a join as shown above'}. If they are, it matches the edge with
        the probability $x/((1 − a)(1 − b))$.`
    : paragraph`*Rounding.* The theorem is about the fractional rule. The ends of a join are not known to be both free
        with a probability of $x$ or more, which lossless rounding needs.`;
  return {
    title: line`${{ code: name }} has the ratio $${claim}$`,
    blocks: [
      paragraph`*Theorem.* On unweighted ${describeScope(model)}, that is, where no share ever changes, at every size and over all real loads, the rule below is legal and has the
        ratio $c = ${claim}$.`,
      ...modelBlocks({ ...model, weights: ['1'] }),
      ...ruleBlocks(statement, terms),
      ...inequalities(statement, terms),
      { heading: 'The proof' },
      ...argument(statement, terms),
      rounding,
    ],
  };
}
