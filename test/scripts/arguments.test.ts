import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseArguments } from '../../scripts/parse-arguments.js';
import { refuseSplitUrl } from '../../scripts/passwords.js';
import { asksForJson } from '../../scripts/switches.js';
import { edgeduel, ROOT } from '../support/cli.js';

const commands = await Promise.all(
  readdirSync(join(ROOT, 'scripts/commands')).map(
    async (file) => (await import(join(ROOT, 'scripts/commands', file))).default,
  ),
);

it.each(commands)('reads the value of every switch of $usage as people mean it', async (command) => {
  const flags = Object.entries({ ...command.flags, json: { type: 'boolean' } });
  const needed = [
    ...command.usage.split(' '),
    ...flags.flatMap(([name, { demandOption, choices }]) =>
      demandOption ? [`--${name}`, choices?.[0] ?? '2'] : [],
    ),
  ];
  for (const [name] of flags.filter(([, { type }]) => type === 'boolean')) {
    const read = async (word) => (await parseArguments([...needed, word])).args[name];
    for (const value of ['yes', '1', 'True']) expect(await read(`--${name}=${value}`)).toBe(true);
    for (const value of ['no', '0', 'false']) expect(await read(`--${name}=${value}`)).toBe(false);
    for (const word of [`--${name}=maybe`, `--${name}=`, `--no-${name}=1`])
      await expect(read(word)).rejects.toThrow(`Write --${name} or --no-${name}.`);
  }
});

it.each(['', '--json', '--json=yes', '--json=0', '--json false', '--json true', '--json --no-json'])(
  'knows before parsing whether "%s" asks for JSON',
  async (flags) => {
    const words = `list ${flags}`.trim().split(' ');
    expect(asksForJson(words)).toBe((await parseArguments(words)).args.json === true);
  },
);

it.each([
  [['search', 'redis://me:open s3cret@127.0.0.1:1']],
  [['search', 'greedy', '--redis', 'redis://:open', 's3cret@127.0.0.1:1']],
  [['worker', '--redis=redis://:open@', 'up', 's3cret@127.0.0.1:1']],
])('prints no part of a password with a space: %j', async (words) => {
  const { code, stderr } = await edgeduel(words);
  expect(code).toBe(2);
  expect(stderr).not.toMatch(/open|s3cret/);
});

it('takes a file with an @ in its name for no part of a URL', () => {
  const url = ['--redis', 'redis://127.0.0.1:1'];
  expect(() => refuseSplitUrl([...url, join(ROOT, 'node_modules/@types')])).not.toThrow();
  expect(() => refuseSplitUrl([...url, '--out', 'new@2.json'])).not.toThrow();
});

it.each(['-', 'a - b'])('takes a dash for standard input in the list "%s"', async (list) => {
  const { args } = await parseArguments(['bound', '--instance', ...list.split(' '), '--json']);
  expect(args.instance).toEqual(list.split(' '));
  expect((await parseArguments(['check', ...list.split(' ')])).args.paths).toEqual(list.split(' '));
});

it.each(commands)('shows $usage in the help, with its flags in groups', async ({ usage, flags }) => {
  expect(await parseArguments(['--help'])).toContain(`edgeduel ${usage}`);
  const help = await parseArguments([usage.split(' ')[0], '--help']);
  expect(help).toMatch(/The output:.*--json/s);
  expect(help).not.toContain('Options:');
  for (const name of Object.keys(flags)) expect(help).toContain(`--${name} `);
});
