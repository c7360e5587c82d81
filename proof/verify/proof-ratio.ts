/** The two directions: by the potentials no play is below the ratio, and by the witness nothing higher holds. */
import { ONE, toIntegers, tryRational } from '../../engine/rational.js';
import { weightsIn } from './alphabet.js';
import { reject } from './flaw.js';
import { entry, type GrammarCertificate } from './proof-format.js';
import { type CheckedProduction, deriveGrammar } from './proof-grammar.js';
import type { RuleTable } from './proof-table.js';

/** With the ratio p/q, `cost` is q·ALG − p·OPT, in whole units. */
interface WitnessScore {
  cost: bigint;
  opt: bigint;
}

const keyOf = (head: string, body: readonly string[]): string => JSON.stringify([head, body]);

export function* checkRatio(table: RuleTable): Generator<void> {
  const { certificate } = table;
  const { labels, denominator, attained, witness } = certificate;
  const ratio = tryRational(certificate.ratio) ?? reject('the ratio has too many digits');
  if (ratio.gt(ONE)) reject('the ratio is above 1');
  const weights = toIntegers(
    weightsIn(certificate).map((text) => tryRational(text) ?? reject('a weight has too many digits')),
  ).integers;
  const scoreOf = ({ pays, matches }: CheckedProduction): WitnessScore => {
    const alg = pays === undefined ? 0n : BigInt(labels[pays].share) * weights[labels[pays].weight];
    const opt = matches === undefined ? 0n : BigInt(denominator) * weights[labels[matches].weight];
    return { cost: ratio.d * alg - ratio.n * opt, opt };
  };
  const potentials = new Map(
    Object.entries(certificate.potentials).map(([name, text]) => [name, BigInt(text)]),
  );
  const potentialOf = (name: string): bigint =>
    potentials.get(name) ?? reject(`the symbol ${name} is missing`);
  if (potentialOf('S') < 0n) reject('the potential of S is negative');

  const heads = new Set(witness.steps.map(({ symbol }) => symbol));
  const scores = new Map<string, WitnessScore>();
  // The productions that meet their inequality exactly, kept only where they can decide `attained`.
  const tight = new Map<string, CheckedProduction[]>();
  const keepsTight = !attained && potentialOf('S') === 0n;
  yield* deriveGrammar(table, (production) => {
    const { head, body } = production;
    const score = scoreOf(production);
    const slack = body.reduce((sum, name) => sum + potentialOf(name), score.cost) - potentialOf(head);
    if (slack < 0n) reject(`the potentials break the inequality of ${head} ← ${body.join(' ') || 'nothing'}`);
    if (heads.has(head)) scores.set(keyOf(head, body), score);
    if (slack > 0n || !keepsTight) return;
    if (!tight.has(head)) tight.set(head, []);
    tight.get(head)?.push(production);
  });

  const { whole, loop } = scoreWitness(witness, scores);
  // No play has a ratio above 1, so any play attains a proved ratio of 1.
  const shows = ({ cost, opt }: WitnessScore): boolean => cost === 0n && opt > 0n;
  if (attained) {
    if (!shows(whole) && !ratio.equals(ONE)) reject('the witness does not attain the ratio');
    return;
  }
  if (!loop || !shows(loop)) reject('the witness has no loop that approaches the ratio');
  // A play that attained the ratio would use tight productions alone, and its matching would weigh something.
  const reached = new Set(['S']);
  for (const name of reached) {
    for (const production of tight.get(name) ?? []) {
      if (scoreOf(production).opt > 0n) reject('the potentials leave room for a play that attains the ratio');
      for (const part of production.body) reached.add(part);
    }
  }
}

function scoreWitness(
  { steps, pump }: GrammarCertificate['witness'],
  scores: ReadonlyMap<string, WitnessScore>,
): { whole: WitnessScore; loop?: WitnessScore } {
  const totals: WitnessScore[] = [];
  steps.forEach(({ symbol, body }, at) => {
    const parts = body.map((part) => entry(totals, part, `earlier witness step`));
    const own =
      scores.get(
        keyOf(
          symbol,
          body.map((part) => steps[part].symbol),
        ),
      ) ?? reject(`witness step ${at} is no production`);
    totals.push(parts.reduce((sum, part) => ({ cost: sum.cost + part.cost, opt: sum.opt + part.opt }), own));
  });
  const last = steps.length - 1;
  if (steps[last].symbol !== 'S') reject('the witness does not end in a whole tree');
  if (!pump) return { whole: totals[last] };

  const holds = (outer: number, inner: number): boolean => {
    const below = new Set([outer]);
    for (const step of below) for (const part of steps[step].body) below.add(part);
    return below.has(inner);
  };
  if (
    !holds(last, pump.outer) ||
    !holds(pump.outer, pump.inner) ||
    steps[pump.outer].symbol !== steps[pump.inner].symbol
  ) {
    reject('the pump is no loop inside the witness');
  }
  const [outer, inner] = [totals[pump.outer], totals[pump.inner]];
  return { whole: totals[last], loop: { cost: outer.cost - inner.cost, opt: outer.opt - inner.opt } };
}
