/**
 * Random numbers and clocks that differ as much as they can from one call of a rule to the next. A pure rule cannot
 * tell. One that strays once in a million draws, or once an hour, answers the same view in two ways at once.
 */
import { unfinished } from './within.js';

const real = { random: Math.random, Date, now: performance.now, hrtime: process.hrtime };

/** By turn. The shifts are over a year, and odd in every unit of time. */
const DRAWS = [undefined, 0, 1 - 2 ** -53];
const SHIFTS_MS = [0, 34_563_661_501, -17_457_327_253];
/** Later draws in a call are real, so that drawing until a condition is met still ends. */
const FORCED_DRAWS = 4;

let turn = 0;
let draws = 0;
let forced: number | undefined;
let isInstalled = false;

const shiftedNow = (): number => real.Date.now() + SHIFTS_MS[turn];
const shiftedNanoseconds = (): bigint =>
  real.hrtime.bigint() + BigInt(Math.abs(SHIFTS_MS[turn])) * 1_000_001n;

const standIns: typeof real = {
  random(): number {
    return (draws++ < FORCED_DRAWS ? forced : undefined) ?? real.random();
  },
  Date: new Proxy(Date, {
    construct: (target, args, subclass): object =>
      Reflect.construct(target, args.length > 0 ? args : [shiftedNow()], subclass),
    get: (target, key): unknown => (key === 'now' ? shiftedNow : Reflect.get(target, key)),
  }),
  now: (): number => real.now.call(performance) + Math.abs(SHIFTS_MS[turn]),
  hrtime: Object.assign((since?: [number, number]) => real.hrtime(since), { bigint: shiftedNanoseconds }),
};

const clock = performance;

function install(sources: typeof real): void {
  Math.random = sources.random;
  globalThis.Date = sources.Date;
  clock.now = sources.now;
  process.hrtime = sources.hrtime;
}

let outside = real;

function restore(): void {
  install(outside);
  turn = 0;
  forced = undefined;
  isInstalled = false;
  unfinished.delete(restore);
}

/** Runs `work` with the stand-ins. Consecutive values of `call` give different ones. `draw` sets the first random numbers. */
export function withStandIns<T>(call: number, work: () => T, draw?: number): T {
  if (isInstalled) return work();
  outside = { random: Math.random, Date, now: clock.now, hrtime: process.hrtime };
  turn = call % DRAWS.length;
  draws = 0;
  forced = draw ?? DRAWS[turn];
  isInstalled = true;
  unfinished.add(restore);
  install(standIns);
  try {
    return work();
  } finally {
    restore();
  }
}
