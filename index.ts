/** The public API. Whatever is exported here keeps working in every later release. */

export { type BoundOptions, type BoundResult, bound } from './api/bound.js';
export { type CheckedGame, type CheckOptions, type CheckResult, check } from './api/check.js';
export { type CompareOptions, type CompareResult, compare } from './api/compare.js';
export { type DuelOptions, type DuelResult, duel } from './api/duel.js';
export { type ListResult, list } from './api/list.js';
export { type MatcherOptions, type OnlineMatcher, onlineMatcher } from './api/online-matcher.js';
export { type PlayOptions, type PlayResult, play } from './api/play.js';
export { type ProveOptions, type ProveResult, prove } from './api/prove.js';
export { type ReportOptions, type ReportResult, report } from './api/report.js';
export { type SearchOptions, type SearchResult, search } from './api/search.js';
export { type SynthesizeOptions, type SynthesizeResult, synthesize } from './api/synthesize.js';
export { type VerifyOptions, type VerifyResult, verify } from './api/verify.js';
export { type WorkerOptions, type WorkerResult, worker } from './api/worker.js';
export * from './catalog/for-rule-files.js';
export { InputError, LimitError } from './engine/errors.js';
export type { EdgeJson, Expectation, Instance } from './engine/game/instance.js';
export type { Illegal } from './engine/game/referee.js';
export type { Step } from './engine/game/replay.js';
export type { Progress } from './engine/progress.js';
export type { Verdict } from './engine/verdict/verdict.js';
export type { Format, GraphSource, Order, ReadOptions } from './formats/read-graph.js';
export type { BoundCertificate } from './proof/verify/bound-format.js';
