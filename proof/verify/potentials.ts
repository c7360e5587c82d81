/** Tests every inequality of docs/internals/proofs.md, "Potentials", in whole numbers. It uses nothing of the prover. */

import { z } from 'zod';
import { classOf } from '../../engine/game/graph-class.js';
import { type Fraction, toIntegers, tryRational } from '../../engine/rational.js';
import { Alphabet, weightsIn } from './alphabet.js';
import { reject } from './flaw.js';
import { closeGaps } from './orders.js';
import { common, entry, fraction, index, type StatedView } from './proof-format.js';
import { roundingCheck } from './proof-rounding.js';
import type { IsRules } from './proof-rule.js';

const signed = z.string().regex(/^-?\d+(\/[1-9]\d*)?$/, 'expected a fraction such as "-1/3"');
const mate = z.union([index, z.literal('unlisted')]).optional();

/**
 * docs/internals/formats.md explains each field.
 * A `fraction` has no sign, so no potential and no surplus is negative.
 */
export const potentialsSchema = common.extend({
  atLeast: fraction,
  surplus: fraction,
  moves: z.array(z.tuple([index, index, index])),
  answers: z.array(z.array(z.int())),
  ends: z.array(z.object({ view: index, degree: index.optional(), mate, potential: fraction })),
  transfers: z.array(z.object({ from: index, to: index, matched: z.boolean(), amount: signed })),
});

export type PotentialsCertificate = z.infer<typeof potentialsSchema>;

type StatedEnd = PotentialsCertificate['ends'][number];

const viewKey = ({ state, edges, parent = -1, hidden = 0, ranks, hadHeavy }: StatedView): string =>
  `${edges.join()} ${ranks?.join() ?? ''}${hadHeavy ? '+' : ' '}${parent} ${hidden} ${state === undefined ? '' : JSON.stringify(state)}`;

/** Yields the part that is done. View 0 and end 0 are those of a new vertex. */
export function* checkPotentials(certificate: PotentialsCertificate, isRules?: IsRules): Generator<number> {
  const { graph, maxDegree, denominator, sees, labels, views, ends, transfers, answers } = certificate;
  const [weights, alphabet] = [weightsIn(certificate), new Alphabet(certificate)];
  const exact = (text: string): Fraction => tryRational(text) ?? reject('a number has too many digits');
  // One common scale for all values. `unit` is what a share of 1/denominator adds to ALG, and `due` is ratio × weight.
  const [unit, due, [surplus], phi, amounts] = wholeNumbers([
    weights.map((text) => exact(text).div(denominator)),
    weights.map((text) => exact(text).mul(exact(certificate.atLeast))),
    [exact(certificate.surplus)],
    ends.map(({ potential }) => exact(potential)),
    transfers.map(({ amount }) => exact(amount)),
  ]);
  const label = (id: number): PotentialsCertificate['labels'][number] => entry(labels, id, 'label');
  const worth = (id: number): bigint => BigInt(label(id).share) * entry(unit, label(id).weight, 'weight');
  const distinct = (keys: string[], what: string): Map<string, number> => {
    const ids = new Map(keys.map((key, id) => [key, id]));
    return ids.size === keys.length ? ids : reject(`${what} is listed twice`);
  };
  distinct(
    labels.map(({ share, weight, state }) => `${share} ${weight} ${JSON.stringify(state)}`),
    'a label',
  );
  const viewIds = distinct(
    views.map((view, id) => (id === 0 ? 'new' : viewKey(view))),
    'a view',
  );
  const endIds = distinct(
    ends.map(({ view, degree = 0, mate }) => `${view} ${degree} ${mate}`),
    'an end',
  );
  const transferIds = distinct(
    transfers.map(({ from, to, matched }) => `${from} ${to} ${matched}`),
    'a transfer',
  );
  if (exact(certificate.atLeast).gt(1)) reject('the ratio is above 1');
  const { hasCycles, isOneTree } = classOf(graph);
  // An edge between older vertices spends a surplus, which is there only if that edge joins two trees.
  if (surplus > 0n && hasCycles) reject('only on forests can a tree keep a surplus');
  if (
    viewKey(entry(views, 0, 'view')) !== viewKey({ edges: [] }) ||
    endIds.get('0 0 undefined') !== 0 ||
    phi[0] !== 0n
  )
    reject('view 0 and end 0 are not those of a new vertex, with potential 0');

  /** The potential of an old vertex with these edges, once those that the rule is not shown have left its view. */
  function potentialOf(
    { state, edges, parent, hidden = 0, ranks, hadHeavy }: StatedView,
    degree: number,
    mate: StatedEnd['mate'],
  ): bigint {
    const view: StatedView & { hidden: number } = { state, edges: [], parent: undefined, hidden, hadHeavy };
    let place: StatedEnd['mate'] = mate === undefined ? undefined : 'unlisted';
    edges.forEach((id, at) => {
      const { share, state } = label(id);
      if (share === 0 || sees === 'load' || (sees === 'marked' && state === undefined)) view.hidden += share;
      else {
        if (at === parent) view.parent = view.edges.length;
        if (at === mate) place = view.edges.length;
        view.edges.push(id);
      }
    });
    if (ranks) view.ranks = closeGaps(ranks.filter((_, at) => label(edges[at]).share > 0));
    const id = endIds.get(`${viewIds.get(viewKey(view))} ${degree} ${place}`);
    return phi[id ?? reject(`an end is missing: ${JSON.stringify({ ...view, degree, mate: place })}`)];
  }

  // A change of a label costs its far end no more than the transfer.
  const changes = new Map<string, number[]>();
  for (const [id, { from, matched }] of transfers.entries())
    changes.set(`${from} ${matched}`, [...(changes.get(`${from} ${matched}`) ?? []), id]);
  const open = new Map<number, number[]>();
  for (const [id, { view: viewId, degree = 0, mate }] of ends.entries()) {
    const view = entry(views, viewId, 'view');
    for (const [at, held] of view.edges.entries()) {
      for (const change of changes.get(`${held} ${at === mate}`) ?? []) {
        const after = potentialOf(
          { ...view, edges: view.edges.with(at, transfers[change].to) },
          degree,
          mate,
        );
        if (after - phi[id] > amounts[change]) reject(`transfer ${change} is too little for end ${id}`);
      }
    }
    if (degree < (maxDegree ?? Infinity)) open.set(viewId, [...(open.get(viewId) ?? []), id]);
    if (id % 256 === 0) yield 0;
  }

  /** The most that one end's half of a move costs, over the open ends with this view: with the edge not in M, and in M. */
  function costsAt(
    viewId: number,
    edge: number,
    outcome: number,
    isParent: boolean,
    ranks?: number[],
  ): (bigint | undefined)[] {
    const [before, after] = [views[viewId], entry(certificate.outcomes, outcome, 'outcome')];
    const refuse = (what: string): never =>
      reject(`outcome ${outcome} with label ${edge} at view ${viewId} ${what}`);
    if (after.edges.length !== before.edges.length) refuse('adds or drops an older edge');
    let [load, lost] = [(before.hidden ?? 0) + label(edge).share, 0n];
    before.edges.forEach((old, at) => {
      const [was, is] = [label(old), label(after.edges[at])];
      if (is.weight !== was.weight || is.share > was.share) refuse('changes a weight or raises a share');
      if (is.share < was.share && !certificate.disposal) refuse('lowers a share without disposal');
      [load, lost] = [load + is.share, lost + worth(old) - worth(after.edges[at])];
    });
    if (load > denominator) refuse('fills a vertex past 1');
    const next = {
      hidden: before.hidden,
      state: after.state,
      edges: [...after.edges, edge],
      parent: isParent ? 0 : before.parent,
      ranks,
      hadHeavy: (ranks && !hasCycles && !isOneTree && label(edge).weight === 1) || before.hadHeavy,
    };
    const most: (bigint | undefined)[] = [undefined, undefined];
    for (const id of open.get(viewId) ?? []) {
      const { degree = 0, mate } = ends[id];
      let paid = lost - phi[id];
      before.edges.forEach((old, at) => {
        const key = `${old} ${after.edges[at]} ${at === mate}`;
        if (old !== after.edges[at])
          paid += amounts[transferIds.get(key) ?? refuse('makes a change that has no transfer')];
      });
      (mate === undefined ? [mate, after.edges.length] : [mate]).forEach((place, matched) => {
        const cost = paid + potentialOf(next, maxDegree === undefined ? 0 : degree + 1, place);
        if (cost > (most[matched] ?? cost - 1n)) most[matched] = cost;
      });
    }
    return most;
  }
  const known = views.map(() => new Map<number | string, (bigint | undefined)[]>());
  const costs = (
    view: number,
    edge: number,
    outcome: number,
    isParent: boolean,
    ranks?: number[],
  ): (bigint | undefined)[] => {
    entry(certificate.outcomes, outcome, 'outcome');
    const id = 2 * (outcome * labels.length + edge) + Number(isParent);
    const key = ranks ? `${id} ${closeGaps(ranks)}` : id;
    const found = known[view].get(key) ?? costsAt(view, edge, outcome, isParent, ranks);
    known[view].set(key, found);
    return found;
  };

  const checkRounding = roundingCheck(certificate);
  // Every arrival has a legal move, whose share pays for what it costs at both ends.
  for (const [done, u] of [...open.keys()].entries()) {
    for (const v of isOneTree || u === 0 ? [0] : open.keys()) {
      const questions = alphabet.questions(u, v);
      for (let choice = 0; choice < questions.length; choice++) {
        const { weight, ends: ranks } = questions[choice];
        const refuse = (what: string): never =>
          reject(`${alphabet.describe(questions[choice])} between views ${u} and ${v} ${what}`);
        const answer = ranks
          ? answers[v * views.length + u]?.[choice]
          : answers[u]?.[v * weights.length + weight];
        const move = certificate.moves[answer] ?? refuse('has no move');
        const [edge, outcomeU, outcomeV] = move;
        if (label(edge).weight !== weight) refuse('gets a label of another weight');
        // For all weights, the trees that count are those of the heavy edges.
        const trees = ranks
          ? weight * (Number(!views[u].hadHeavy) + Number(!views[v].hadHeavy) - 1)
          : Number(u === 0) + Number(v === 0) - 1;
        const left = worth(edge) - (trees === 0 ? 0n : trees > 0 ? surplus : -surplus);
        const [atU, atV] = [
          costs(u, edge, outcomeU, false, ranks?.[0]),
          costs(v, edge, outcomeV, v === 0, ranks?.[1]),
        ];
        for (const [matched, owed] of [0n, due[weight]].entries()) {
          const [first, second] = [atU[matched], atV[matched]];
          if (first !== undefined && second !== undefined && first + second + owed > left)
            refuse(`breaks its inequality, as an edge ${matched ? 'in' : 'outside'} the matching`);
        }
        checkRounding?.(u, v, ...move);
        alphabet.requireOrdinal(u, v, questions[choice], move);
        if (isRules && !isRules(u, v, ...move, questions[choice]))
          refuse('has a move that is not what the rule does');
      }
    }
    yield (done + 1) / open.size;
  }
}

function wholeNumbers(lists: Fraction[][]): bigint[][] {
  const { integers } = toIntegers(lists.flat());
  return lists.map(({ length }) => integers.splice(0, length));
}
