/** What rules and adversaries are written with. All of it is public, and the built-in ones import nothing else. */

export type { Adversary, AdversaryEdge, Duel } from './adversary.js';
export { defineAdversary } from './adversary.js';
export type { BarelyRandom, BarelyRandomView, KeptMatching } from './barely-random.js';
export { defineBarelyRandom } from './barely-random.js';
export type { GraphClass } from './model.js';
export { exactParam, numberParam } from './number-param.js';
export type { Corner, PricedRule } from './price.js';
export { definePriced } from './price.js';
export { Fraction } from './rational.js';
export type {
  ArrivingEdge,
  Duals,
  End,
  GlobalRule,
  GlobalView,
  LocalRule,
  OlderEdge,
  Params,
  Position,
  RealRule,
  Rule,
  View,
  WholeGraph,
} from './rule.js';
export { defineAlgorithm, load } from './rule.js';
