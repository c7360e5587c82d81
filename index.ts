/** The public API. Whatever is exported here keeps working in every later release. */

export { type SearchOptions, type SearchResult, search } from './api/search.js';
export * from './catalog/for-rule-files.js';
export { InputError, LimitError } from './engine/errors.js';
export type { EdgeJson, Expectation, Instance } from './engine/instance.js';
export type { Progress } from './engine/progress.js';
export type { Illegal } from './engine/referee.js';
export type { Step } from './engine/replay.js';
export type { Verdict } from './engine/verdict.js';
