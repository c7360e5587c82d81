import { join } from 'node:path';
import { expect, it } from 'vitest';
import { HEADINGS } from '../../commands/options.js';
import { COMMAND_NAMES, loadCommand } from '../../scripts/parse-arguments.js';
import { flagsOf } from '../../scripts/read-flags.js';
import { ROOT } from '../support/cli.js';
import { readPage } from '../support/page.js';

const commands = await Promise.all(COMMAND_NAMES.map(loadCommand));
const place = ({ heading }) => Object.keys(HEADINGS).indexOf(heading);
const inOrder = (flags) => flags.toSorted((a, b) => place(a) - place(b));
const optionsOf = (command) => inOrder(flagsOf(command).filter(({ isArgument }) => !isArgument));
const flags = inOrder(commands.flatMap(optionsOf));

const code = (text) => `\`${text}\``;
const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1).replace(/--[\w-]+/g, code)}.`;

function meaningOf({ help, choices, presence, default: fallback }) {
  return [
    sentence(help),
    choices && `One of ${choices.map(code).join(', ')}.`,
    presence === 'required' && 'Required.',
    fallback !== undefined && `Default ${fallback}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const extendsHelp = (flag, base) => `${flag.help};`.startsWith(`${base?.help};`);

/** A meaning is shared if most commands with that flag have it, perhaps with a remark of their own after it. */
const shared = new Map();
for (const flag of flags) {
  const namesakes = flags.filter(({ name }) => name === flag.name);
  const alike = namesakes.filter((other) => extendsHelp(other, flag)).length;
  if (alike > Math.max(1, namesakes.length / 2) && !shared.has(flag.name)) shared.set(flag.name, flag);
}

const isShared = (flag) => shared.has(flag.name) && meaningOf(shared.get(flag.name)) === meaningOf(flag);

function tableOf(rows) {
  const lines = rows.map((flag) => `| \`--${flag.name}\` | ${meaningOf(flag)} |`);
  return ['| flag | meaning |', '| --- | --- |', ...lines].join('\n');
}

function sectionOn(command) {
  const all = optionsOf(command);
  const own = all
    .filter((flag) => !isShared(flag))
    .map((flag) => {
      const base = shared.get(flag.name);
      return extendsHelp(flag, base)
        ? { ...flag, help: flag.help.replace(base.help, 'as the shared flag') }
        : flag;
    });
  const names = all.filter(isShared).map(({ name }) => code(`--${name}`));
  return [
    `### ${command.name}`,
    `${code(`edgeduel ${command.usage}`)}: ${command.summary}.`,
    `[Shared flags](#shared-flags): ${names.join(', ')}.`,
    ...(own.length > 0 ? [tableOf(own)] : []),
  ];
}

it('has the commands in the reference as they are declared', async () => {
  const parts = readPage('docs/reference.md').split(/^(<!--.*-->)$/m);
  expect(parts).toHaveLength(5);
  const made = [
    '### Shared flags',
    tableOf([...shared.values()]),
    '## Commands',
    ...commands.flatMap(sectionOn),
  ];
  parts[2] = `\n\n${made.join('\n\n')}\n\n`;
  await expect(parts.join('')).toMatchFileSnapshot(join(ROOT, 'docs/reference.md'));
});
