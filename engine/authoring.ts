/** What rules and adversaries are written with. All of it is public, and the built-in ones import nothing else. */
export type { GraphClass } from './model.js';
export type {
  ArrivingEdge,
  End,
  GlobalRule,
  GlobalView,
  LocalRule,
  OlderEdge,
  Params,
  Rule,
  View,
  WholeGraph,
} from './rule.js';
export { defineAlgorithm, load } from './rule.js';
