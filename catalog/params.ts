import { InputError, messageOf } from '../engine/errors.js';
import type { Params } from '../engine/rule/rule.js';
import { didYouMean } from '../engine/suggest.js';

/** What a file exports, with its parameters put in. A parameter that it never reads is a mistake, and is refused. */
export function applyParams(exported: unknown, params: Params, origin: string): unknown {
  const read = new Set<string>();
  let made = exported;
  if (typeof exported === 'function') {
    const watched = new Proxy(params, {
      get(target: Params, key: string): unknown {
        read.add(String(key));
        return target[key];
      },
    });
    try {
      made = exported(watched);
    } catch (error) {
      throw new InputError(`${origin}: ${messageOf(error)}`, { cause: error });
    }
  }
  const unused = Object.keys(params).find((name) => !read.has(name));
  if (unused === undefined) return made;
  const known = read.size > 0 ? `It takes ${[...read].join(', ')}.` : 'It takes none, so leave out --param.';
  throw new InputError(`${origin} has no parameter ${unused}. ${known}${didYouMean(unused, [...read])}`);
}
