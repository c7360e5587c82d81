/**
 * A local rule's view as plain objects, which cost a small part of the guarded ones of run-rule.ts. It notices every
 * illegal write, but does not say which, and misses most slips. So a fault from here is only a reason to ask again.
 */
import { ONE, toDouble } from '../rational.js';
import {
  type ArrivingEdge,
  type OlderEdge,
  type Rule,
  UNLISTED,
  type Unlisted,
  type View,
} from '../rule/rule.js';
import type { Place } from './fault.js';
import { hiddenLabel, shownShare, unlistedAt } from './grid.js';
import { misuse } from './parts.js';
import type { EndResponse, EndSituation, Label, Response, Situation, Weighted } from './situation.js';
import { readLabel, readState, type State, shownState } from './state.js';
import { degreeIn, isShown, ownState, weightsShown, withDegree } from './view.js';

const RULE: Place = { at: 'rule' };
const VIEW_FIELDS = ['edge', 'u', 'v'];
const ARRIVING_FIELDS = ['share', 'state', 'weight'];
const OLDER_FIELDS = [...ARRIVING_FIELDS, 'isParent'];
/** By whether the end has edges, plus 2 if it has a degree. */
const END_FIELDS = [[], ['edges'], ['degree'], ['edges', 'degree']].map((more) => [
  'isNew',
  'state',
  ...more,
]);

function hasOnly(part: object, fields: readonly string[]): boolean {
  let count = 0;
  for (const key in part) if (key !== fields[count++]) return false;
  return count === fields.length;
}

const tampered = (): never => misuse(RULE, 'writes more than shares and states');

/** A class, so that what `load` needs is no field for a copy such as `{ ...u }` to take along. */
class PlainEnd {
  declare isNew: boolean;
  declare state: State;
  declare edges: OlderEdge[];
  declare degree: number;
  readonly #unlisted: Unlisted | undefined;

  constructor(isNew: boolean, state: State, unlisted: Unlisted | undefined) {
    this.isNew = isNew;
    this.state = state;
    this.#unlisted = unlisted;
  }

  get [UNLISTED](): Unlisted | undefined {
    // A rule may ask through a proxy of the end, or through an object that inherits from it.
    return #unlisted in this ? this.#unlisted : tampered();
  }
}

type WeightOf = (edge: Weighted) => number;

/** Often every edge has the same weight, and a conversion takes arithmetic in BigInt. */
const latest = { weight: ONE, double: 1 };

export function nearestDouble(edge: Weighted): number {
  const { double } = edge;
  if (double !== undefined) return double;
  const { weight } = edge;
  if (weight !== latest.weight) [latest.weight, latest.double] = [weight, toDouble(weight)];
  return latest.double;
}

function ranksIn(rule: Rule, situation: Situation): WeightOf {
  if (situation.double === undefined) {
    const rankOf = weightsShown(rule, situation);
    return ({ weight }) => rankOf(weight);
  }
  const distinct = [situation.double];
  for (const { edges } of [situation.u, situation.v])
    for (const { double } of edges) if (!distinct.includes(double as number)) distinct.push(double as number);
  return ({ double }) => {
    let rank = 0;
    for (const other of distinct) if (other <= (double as number)) rank++;
    return rank;
  };
}

const NO_EDGES: readonly OlderEdge[] = new Array(0);

/** The edges that the rule is shown at an end, whatever it does to its list. */
function shownEdges(rule: Rule, { edges }: EndSituation, weightOf: WeightOf): readonly OlderEdge[] {
  if (edges.length === 0) return NO_EDGES;
  const shown = new Array<OlderEdge>(edges.length);
  let count = 0;
  for (let at = 0; at < edges.length; at++) {
    const old = edges[at];
    if (!isShown(rule, old)) continue;
    shown[count++] = {
      share: shownShare(rule, old.share),
      state: shownState(old.state),
      weight: weightOf(old),
      isParent: old.isParent,
    };
  }
  return count < shown.length ? shown.slice(0, count) : shown;
}

function shownEnd(rule: Rule, situation: EndSituation, shown: readonly OlderEdge[]): PlainEnd {
  const { isNew, state } = situation;
  const end = new PlainEnd(isNew, shownState(ownState(rule, state)), unlistedAt(rule, situation, false));
  if (rule.sees !== 'load') end.edges = shown === NO_EDGES ? [] : shown.slice();
  const degree = degreeIn(rule, state);
  if (degree !== undefined) end.degree = degree;
  return end;
}

function readEnd(
  rule: Rule,
  situation: EndSituation,
  end: PlainEnd,
  shown: readonly OlderEdge[],
  weightOf: WeightOf,
): EndResponse {
  const degree = degreeIn(rule, situation.state);
  const hasList = rule.sees !== 'load';
  if (!hasOnly(end, END_FIELDS[Number(hasList) + (degree === undefined ? 0 : 2)])) tampered();
  if (hasList) {
    const edited = end.edges;
    if (!Array.isArray(edited)) tampered();
    for (let at = 0; at < edited.length; at++)
      if (edited[at] !== shown[at] ? !shown.includes(edited[at]) : at >= shown.length) tampered();
  }
  const edges = new Array<Label>(situation.edges.length);
  for (let at = 0, next = 0; at < edges.length; at++) {
    const old = situation.edges[at];
    if (isShown(rule, old)) {
      const edge = shown[next++];
      if (!hasOnly(edge, OLDER_FIELDS) || edge.weight !== weightOf(old)) tampered();
      edges[at] = readLabel(edge, RULE);
    } else edges[at] = hiddenLabel(rule, old);
  }
  return { state: withDegree(rule, readState(end.state, RULE), (degree ?? 0) + 1), edges };
}

/** Shows the view to `respond`, and reads back what it wrote. */
export function writtenUnguarded(
  rule: Rule,
  situation: Situation,
  respond: (rule: Rule, view: View) => void,
): Response {
  const weightOf = rule.ordinal ? ranksIn(rule, situation) : nearestDouble;
  const weight = weightOf(situation);
  const edge: ArrivingEdge = { share: 0, state: undefined, weight };
  const atU = shownEdges(rule, situation.u, weightOf);
  const atV = shownEdges(rule, situation.v, weightOf);
  const u = shownEnd(rule, situation.u, atU);
  const v = shownEnd(rule, situation.v, atV);
  const view = { edge, u, v };
  respond(rule, view);
  if (view.edge !== edge || view.u !== u || view.v !== v || !hasOnly(view, VIEW_FIELDS)) tampered();
  if (edge.weight !== weight || !hasOnly(edge, ARRIVING_FIELDS)) tampered();
  return {
    edge: readLabel(edge, RULE),
    u: readEnd(rule, situation.u, u, atU, weightOf),
    v: readEnd(rule, situation.v, v, atV, weightOf),
  };
}
