/** A flag that is on or off may be given a value. yargs would read every one but `true` as off. */
import { InputError } from '../engine/errors.js';

const ON = /^(true|yes|y|on|1)$/i;
const OFF = /^(false|no|n|off|0)$/i;

/** The words with `--NAME=VALUE` as `--NAME` or `--no-NAME`, for each of these switches. */
export function spellOutSwitches(words: readonly string[], switches: readonly string[]): string[] {
  return words.map((word) => {
    const [, negation, name, value] = /^--(no-)?([^=]+)=(.*)$/s.exec(word) ?? [];
    if (!switches.includes(name)) return word;
    if (!negation && ON.test(value)) return `--${name}`;
    if (!negation && OFF.test(value)) return `--no-${name}`;
    throw new InputError(`${word} is neither on nor off. Write --${name} or --no-${name}.`);
  });
}

/** It is needed before the words are parsed, and also where they never are. */
export function asksForJson(words: readonly string[]): boolean {
  const at = words.findLastIndex((word) => /^--(no-)?json(=|$)/.test(word));
  return words[at] === '--json' ? words[at + 1] !== 'false' : ON.test(words[at]?.split('=')[1] ?? '');
}
