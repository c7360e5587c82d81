/** The proof of a tiered rule, for a person to read. */
import { Fraction, ZERO } from '../engine/rational.js';
import { describeLoss, LOSS_IN_DOUBLES } from '../engine/tiered/respond.js';
import { describeScope } from '../engine/verdict/scope.js';
import { excesses, provedRatio, type TieredCertificate } from '../proof/verify/tiered.js';
import { type Block, type Document, line, paragraph } from './explain/document.js';
import { modelBlocks } from './explain/model.js';

const MOST_DECIMALS = 24;

/** Exact either way: as a decimal where that ends, since sums of those are easier to check. */
function written(value: Fraction | string): string {
  const exact = new Fraction(value);
  const ends = 10n ** BigInt(MOST_DECIMALS) % exact.d === 0n;
  return (ends ? exact.toString(MOST_DECIMALS) : exact.toFraction()).replace('-', '−');
}

function numbers({ rates, factors }: TieredCertificate): Block {
  const [d, m] = [rates, factors].map((list) => list.map((text) => new Fraction(text)));
  const sumOf = (list: Fraction[], n: number): Fraction =>
    list.slice(0, n).reduce((sum, one) => sum.add(one), ZERO);
  const rows = excesses(d, m).map((excess, n) => ({
    cells: [
      String(n),
      ...[d[n - 1], m[n - 1], sumOf(d, n), sumOf(m, n), excess].map((value) =>
        value ? { math: written(value) } : '',
      ),
    ],
  }));
  return { table: { head: ['n', 'd(n)', 'm(n)', 'F(n)', 'M(n)', 'E(n)'].map((math) => ({ math })), rows } };
}

/** `gamma` is that of a threshold rule. */
export function tieredDocument(certificate: TieredCertificate, gamma?: string): Document {
  const { algorithm, atLeast, graph, kind, rates, factors, beta } = certificate;
  const isFractional = kind === 'shares';
  const ratio = provedRatio(
    factors.map((factor) => new Fraction(factor)),
    new Fraction(beta),
  );
  const slots = isFractional
    ? paragraph`Each vertex has $k = ${rates.length}$ slots. An edge holds equally many at its two ends, and each adds $1/k$ to
        its share. In a *step*, the arriving edge takes the lightest slot at each end. The edges that held those are its
        blockers, and lose $1/k$ each.`
    : paragraph`The rule keeps $k = ${rates.length}$ ${rates.length === 1 ? 'matching' : 'matchings'}, of which it draws one at
        the start, so $ALG$ is their mean weight. Each vertex has one slot for each matching. In a *step*, the arriving edge
        enters one matching. The edges that held its two slots there are its blockers, and leave that matching.`;
  const stop = isFractional
    ? paragraph`When the rule stops, the two lightest slots do not qualify, so $C(u, k) + C(v, k) ≥ w$. Multiply that by
        $m(k)$, which is the only factor above 0.`
    : paragraph`A lighter slot costs no more, since no rate is above 1. For each $r$, some matching is among the $k + 1 − r$
        lightest at $u$ and among the $r$ lightest at $v$, because those make $k + 1$. When the rule stops it does not
        qualify, so $C(u, r) + C(v, k + 1 − r) ≥ w$. Add these up with the factors $m(r)$, which equal $m(k + 1 − r)$.`;
  return {
    title: line`${{ code: algorithm }} has a ratio of at least $${written(atLeast)}$`,
    blocks: [
      paragraph`*Theorem.* On ${describeScope({ graph, weights: ['any'] })}, at every size, the rule below has
        $ALG ≥ ${written(atLeast)}·OPT$.`,
      ...modelBlocks({ graph, weights: ['any'], disposal: true }),
      { heading: 'The rule' },
      slots,
      paragraph`A slot weighs as much as the edge that holds it, or 0. The price $P(u)$ of a vertex is the sum, over $r$, of
        the rate $d(r)$ times the weight of its $r$-th heaviest slot. A step by an edge of weight $w$, whose blockers weigh
        $a$ and $b$, qualifies if $w − a − b$ is more than the rise that it causes in the prices of the edge's two ends.
        The rule takes qualifying steps until there is none.`,
      ...(gamma === undefined
        ? []
        : [
            paragraph`With the one rate $γ/(1 + 2γ)$, that is the test $w > (1 + γ)(a + b)$. Here $γ = ${written(gamma)}$.`,
          ]),
      { heading: 'The numbers' },
      paragraph`The table gives the rates $d$, which lie from 0 to 1, and factors $m ≥ 0$. $F(n)$ is the sum of the first $n$
        rates, and $M(n)$ that of the first $n$ factors. With $d(k + 1) = 0$, the last column is`,
      { formula: 'E(n) = M(n) + d(n + 1)·(M(k) − M(n)) − F(n)' },
      numbers(certificate),
      paragraph`No $E(n)$ is above $β = ${written(beta)}$. Let $c = (M(k) − 2β)/k = ${written(ratio)}$.`,
      { heading: 'The proof' },
      paragraph`The dual of a vertex is the highest price that it ever had, divided by $k$. A step adds $(w − a − b)/k$ to
        $ALG$ and less to the duals of its two ends, and raises no other price. So the duals sum to at most $ALG$. It
        remains to show that $P(u) + P(v) ≥ c·k·w$ once the rule has answered an edge of weight $w$ between $u$ and $v$.`,
      paragraph`Let $N(t)$ count the slots at $u$ that weigh more than $t$. Then $P(u)$ is the integral of $F(N(t))$ over
        $t ≥ 0$. Let the cost $C(u, r)$ of the $r$-th heaviest slot be its weight plus the rise of the price if the edge
        took it, or $w$ if it is no lighter than $w$. That is the integral from 0 to $w$ of 1 where $N(t) ≥ r$, and of
        $d(N(t) + 1)$ elsewhere. A step qualifies if its two costs sum to less than $w$.`,
      stop,
      paragraph`At each $t$, the integrands at $u$, times their factors, sum to $E(N(t)) + F(N(t)) ≤ β + F(N(t))$. The same
        holds at $v$, so`,
      { formula: 'M(k)·w ≤ 2β·w + P(u) + P(v)' },
      paragraph`Thus the duals cover $c·w$ on every edge, which gives $ALG ≥ c·OPT$.`,
      paragraph`*Floating point.* ${describeLoss(LOSS_IN_DOUBLES)}`,
    ],
  };
}
