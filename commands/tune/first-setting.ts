/** Finds a setting that the rule accepts, and by that which of its parameters are whole numbers. */
import type { LoadedRule, RuleOptions } from '../../catalog/load-rule.js';
import { isPath, loadUserFile } from '../../catalog/user-file.js';
import { within } from '../../catalog/watch/within.js';
import type { Dice } from '../../engine/dice.js';
import { InputError } from '../../engine/errors.js';
import { toArrivals } from '../../engine/game/instance.js';
import { replay } from '../../engine/game/replay.js';
import { paramsText } from '../../engine/rule/params.js';
import { openings, overriding } from '../../engine/rule/prepare.js';
import type { GlobalView, Params } from '../../engine/rule/rule.js';
import { loadOrRefuse } from '../compare/load-or-refuse.js';
import { type Indices, paramsAt, type TunedRange } from './ranges.js';

interface FirstSetting {
  loaded: LoadedRule;
  ranges: TunedRange[];
  start: Indices;
}

/** In all, and at least for each guess at which parameters are whole. */
const DRAWS = { all: 600, least: 20 };

/** Every other draw leans to the low ends, where parameters that must sum to less than 1 are accepted. */
function draw(ranges: readonly TunedRange[], turn: number, { fraction }: Dice): Indices {
  const reach = turn % 2 ? fraction() : 1;
  return ranges.map(({ count, step, whole }) => {
    const index = Math.floor(fraction() * reach * count);
    // A whole value would not show that the rule takes others.
    return whole && step.mul(index).d === 1n ? Math.abs(index - 1) : index;
  });
}

const OPENINGS_MS = 200;

/** Whether a rule that counts in whole units gives a part of one early in a game, as it does if a parameter is such a count. */
function splitsUnits({ rule }: LoadedRule): boolean {
  if (rule.real) return false;
  let splits = false;
  const respond = (view: GlobalView): unknown => {
    const returned = rule.respond(view);
    splits ||= [view.edge, ...('edges' in view.u ? view.u.edges : [])].some(({ share }) => share % 1 > 0);
    return returned;
  };
  const watched = overriding(rule, { respond });
  within(OPENINGS_MS, () => {
    for (const game of openings(rule)) replay(watched, rule.graph, toArrivals(game));
  });
  return splits;
}

export async function firstSetting(
  options: RuleOptions & { params: Params },
  given: readonly TunedRange[],
  dice: Dice,
): Promise<FirstSetting> {
  const { algorithm } = options;
  // A fault of the file itself is no refusal of a setting.
  const isFile = typeof algorithm === 'string' && isPath(algorithm);
  const file = isFile ? await loadUserFile(algorithm, { kind: 'rule', make: () => true }) : undefined;
  // In this order a guess comes before any that makes more parameters whole.
  const guesses = given.reduce<TunedRange[][]>(
    (before, range) =>
      (range.whole ? [range, range.whole] : [range]).flatMap((one) => before.map((guess) => [...guess, one])),
    [[]],
  );
  let splitting: FirstSetting | undefined;
  const refusals = new Map<string, string>();
  for (const ranges of guesses) {
    for (let turn = 0; turn < Math.max(DRAWS.least, DRAWS.all / guesses.length); turn++) {
      const start = draw(ranges, turn, dice);
      const params = paramsAt(options.params, ranges, start);
      if (refusals.has(paramsText(params))) continue;
      const loaded = await loadOrRefuse({ ...options, params }, file?.bundle.hash);
      if (loaded instanceof InputError) refusals.set(paramsText(params), loaded.message);
      // The two ends of 0..1 are not what anyone means by it.
      else if (ranges.some(({ whole }) => whole && whole.count > 2) && splitsUnits(loaded)) {
        splitting ??= { loaded, ranges, start };
        break;
      } else return { loaded, ranges, start };
    }
  }
  if (splitting) return splitting;
  // A fault that is not of the values, such as a misspelt name, has the same message every time.
  const messages = [...refusals.values()];
  const times = (message: string): number => messages.filter((other) => other === message).length;
  const [setting, message] = [...refusals].reduce((one, other) =>
    times(other[1]) > times(one[1]) ? other : one,
  );
  throw new InputError(
    times(message) === refusals.size
      ? message
      : `the rule refuses all ${refusals.size} settings that were tried. At ${setting}, ${message}`,
  );
}
