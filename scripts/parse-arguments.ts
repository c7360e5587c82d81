import { createRequire } from 'node:module';
import type { Argv, PositionalOptions } from 'yargs';
import { InputError } from '../engine/errors.js';
import { didYouMean } from '../engine/suggest.js';
import type { Command, Flags } from './command.js';
import { COMMANDS } from './command-list.js';
import type { Invocation } from './ending.js';
import { flagGroups } from './flag-groups.js';
import { refuseSplitUrl } from './passwords.js';
import { spellOutSwitches } from './switches.js';

const require = createRequire(import.meta.url);
// Version 17's CommonJS build is one file. It loads in a quarter of the time that version 18 takes.
const yargs: () => Argv = require('yargs/yargs');

const JSON_FLAG: Flags = { json: { type: 'boolean', describe: 'print the result as one JSON object' } };

/** Stands in for a lone dash, which means standard input, and which yargs would drop from a list. */
const DASH = '\0';
const withDashes = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(withDashes) : value === DASH ? '-' : value;

const nameOf = (command: Command): string => command.usage.split(' ')[0];

function switchesOf(command: Command): string[] {
  const flags = { ...command.flags, ...JSON_FLAG };
  return Object.keys(flags).filter((name) => flags[name].type === 'boolean');
}

/** yargs would say only "Unknown argument". */
function refuseUnknownFlags(command: Command, words: string[]): void {
  const flags = { ...command.flags, ...JSON_FLAG };
  const negations = switchesOf(command).map((name) => `no-${name}`);
  const known = [...Object.keys(flags), ...negations, 'help', 'version'].map((name) => `--${name}`);
  const unknown = words
    .map((word) => word.split('=')[0])
    .find((word) => /^--./.test(word) && !known.includes(word));
  if (unknown === undefined) return;
  const name = nameOf(command);
  throw new InputError(
    `${name} has no flag ${unknown}.${didYouMean(unknown, known)} See "edgeduel ${name} --help".`,
  );
}

function refuseNonNumbers(args: Record<string, unknown>, words: string[]): void {
  const name = Object.keys(args).find((key) => Number.isNaN(args[key]));
  if (name === undefined) return;
  const parts = words.flatMap((word) => (word.startsWith('--') ? word.split('=') : word));
  throw new InputError(`--${name} is "${parts[parts.indexOf(`--${name}`) + 1]}", which is not a number.`);
}

function declare(parser: Argv, command: Command): Argv {
  for (const [name, options] of Object.entries(command.positionals ?? {})) {
    parser.positional(name, options as PositionalOptions);
    if (!options.array) parser.nargs(name, 1);
  }
  for (const [name, options] of Object.entries({ ...command.flags, ...JSON_FLAG })) {
    // With `nargs`, a flag without its value is refused.
    const takesOne = options.type !== 'boolean' && !options.array;
    parser.option(name, takesOne ? { nargs: 1, ...options } : options);
  }
  for (const [heading, flags] of flagGroups([...Object.keys(command.flags), 'json', 'help', 'version']))
    parser.group(flags, heading);
  // yargs sets examples in two columns, which breaks a long command in the middle.
  const examples = (command.examples ?? []).map(([example, effect]) => `  # ${effect}\n  ${example}`);
  return examples.length > 0 ? parser.epilogue(`Examples:\n${examples.join('\n')}`) : parser;
}

function explain(message: string, command: Command | undefined): InputError {
  const see = `See "edgeduel ${command ? `${nameOf(command)} ` : ''}--help".`;
  const choice = /Argument: (\S+), Given: "?(.*?)"?, Choices: (.*)/.exec(message);
  if (choice) {
    const choices = choice[3].replaceAll('"', '').split(', ');
    return new InputError(
      `--${choice[1]} is "${choice[2]}". Use ${choices.join(', ')}.${didYouMean(choice[2], choices)}`,
    );
  }
  if (command && message.startsWith('Not enough non-option')) {
    return new InputError(`an argument is missing. Write: edgeduel ${command.usage}. ${see}`);
  }
  return new InputError(
    `${message.replace(/^Not enough arguments following: (.*)/, '--$1 needs a value')}. ${see}`,
  );
}

/** The command to run, or the help or the version that was asked for. */
export async function parseArguments(words: string[]): Promise<Invocation | string> {
  refuseSplitUrl(words);
  const named = words.find((word) => !word.startsWith('-')) ?? '';
  const isKnown = Object.hasOwn(COMMANDS, named);
  const commands = await Promise.all(
    (isKnown ? [named] : Object.keys(COMMANDS)).map(async (name) => (await COMMANDS[name]()).default),
  );
  const chosen = isKnown ? commands[0] : undefined;
  if (chosen) refuseUnknownFlags(chosen, words);
  else if (words.length > 0 && !words[0].startsWith('-') && words[0] !== 'help') {
    const guess = didYouMean(words[0], commands.map(nameOf));
    throw new InputError(`there is no command "${words[0]}".${guess} See "edgeduel --help".`);
  }

  const spelt = spellOutSwitches(words, ['help', 'version', ...(chosen ? switchesOf(chosen) : [])]);
  let invocation: Invocation | undefined;
  const parser = yargs()
    .scriptName('edgeduel')
    .locale('en')
    .usage(
      'Find, prove and bound the worst case of online matching algorithms.\n\nedgeduel <command> [flags]',
    )
    .version(require('edgeduel/package.json').version)
    .alias('help', 'h')
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
    })
    // yargs lays out the help for every command line, and wrapping it takes most of that time.
    .wrap(
      chosen && !words.some((word) => /^(-h|--help|help)\b/.test(word))
        ? null
        : Math.min(110, process.stdout.columns || 110),
    )
    .strict()
    .demandCommand(1, 'a command is missing')
    .exitProcess(false)
    .fail((message: string, error: Error) => {
      throw explain((message ?? error.message).replaceAll(DASH, '-').replaceAll('\\u0000', '-'), chosen);
    });
  for (const command of commands) {
    parser.command(
      command.usage,
      command.summary,
      (inner) => declare(inner, command),
      (args) => {
        for (const [name, { array }] of Object.entries(command.flags)) {
          if (!array && Array.isArray(args[name]))
            throw new InputError(`--${name} is given twice. Give it once.`);
        }
        refuseNonNumbers(args, words);
        const entries = Object.entries(args).map(([name, value]) => [name, withDashes(value)]);
        invocation = { name: nameOf(command), args: Object.fromEntries(entries) };
      },
    );
  }
  let printed = '';
  const given = words.length > 0 ? spelt.map((word) => (word === '-' ? DASH : word)) : ['--help'];
  await parser.parseAsync(given, {}, (_error, _args, output) => {
    printed = `${output}\n`;
  });
  return invocation ?? printed;
}
