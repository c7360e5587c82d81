/**
 * Loading yargs takes longer than a small search. So a command line that is plainly right is read here, and all
 * others go to yargs: help, mistakes, and any form that could be read in two ways.
 */
import type { Options } from 'yargs';
import type { Command, Flags } from './command.js';
import type { Invocation } from './parse-arguments.js';

const UNDERSTOOD = ['type', 'describe', 'choices', 'array', 'nargs'];

/** yargs gives a meaning of its own to dashes, quotes and these words. */
const isPlainWord = (word: string | undefined): word is string =>
  word !== undefined && /^[^-'"]/.test(word) && !['true', 'false', 'help'].includes(word);

function readValue({ type, choices }: Options, word: string | undefined): string | number | undefined {
  if (!isPlainWord(word) || (choices && !choices.includes(word))) return undefined;
  if (type === 'string') return word;
  return type === 'number' && /^(0|[1-9]\d*)(\.\d+)?$/.test(word) ? Number(word) : undefined;
}

/** `words` are those after the command's name. Undefined means that yargs must decide. */
export function parsePlainArguments(command: Command, words: readonly string[]): Invocation | undefined {
  const flags: Flags = { ...command.flags, json: { type: 'boolean' } };
  const isUnderstood = (options: Options): boolean =>
    Object.keys(options).every((key) => UNDERSTOOD.includes(key));
  if (!Object.values(flags).every(isUnderstood)) return undefined;
  const places = command.usage.split(' ').slice(1);
  const args: Record<string, unknown> = {};
  for (let at = 0; at < words.length; at++) {
    const [, negation, flag] = /^--(no-)?([a-z-]+)$/.exec(words[at]) ?? [];
    const name = flag ?? /^<(\w+)>$/.exec(places.shift() ?? '')?.[1];
    const known = flag ? flags : (command.positionals ?? {});
    if (!Object.hasOwn(known, name)) return undefined;
    const options = known[name];
    const isSwitch = options.type === 'boolean';
    if (options.array ? options.nargs !== 1 : name in args) return undefined;
    if (negation && !isSwitch) return undefined;
    const value = isSwitch ? !negation : readValue(options, words[flag ? ++at : at]);
    if (value === undefined) return undefined;
    args[name] = options.array ? [...((args[name] as unknown[]) ?? []), value] : value;
  }
  return places.length === 0 ? { command, args } : undefined;
}
