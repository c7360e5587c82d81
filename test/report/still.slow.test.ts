import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { EdgeJson } from '../../engine/game/instance.js';
import { Fraction } from '../../engine/rational.js';
import { briefDecimal, briefFraction } from '../../report/words.js';
import { start } from '../support/cli.js';
import { describeWith } from '../support/programs.js';
import { AWKWARD, AWKWARD_NAMES, CYCLES, drawn, FAMILY, ILLEGAL, PATH, textsOf } from './subjects.js';

const star = (size: number) => Array.from({ length: size }, (_, leaf): EdgeJson => [0, leaf + 1]);

describe('SVG', () => {
  it('labels each edge with its arrival number and share', async () => {
    const { text } = await drawn({ ...PATH, repeats: [1] }, 'svg');
    expect(textsOf(text, 'label').sort()).toEqual(['1: 1→1/3', '2*: 2/3→1/3', '3: 2/3']);
    expect(textsOf(text, 'optimal').sort()).toEqual(['1: 1→1/3', '3: 2/3']);
    expect(textsOf(text).join(' ')).toContain('ALG is 4/3, OPT is 2 and the ratio is 2/3.');
  });

  it('says where the ratio first falls below the claim', async () => {
    const { text } = await drawn({ ...PATH, claim: '3/4' }, 'svg');
    expect(textsOf(text).join(' ')).toContain('below the claim of 3/4 at edge 3');
  });

  it('shows any name as just that text, and spells out what XML cannot hold', async () => {
    expect(textsOf((await drawn(AWKWARD, 'svg')).text, 'vertex')).toEqual(AWKWARD_NAMES);
    const { text } = await drawn({ edges: [['a\0\nb', '\ud800 北京']] }, 'svg');
    expect(textsOf(text, 'vertex')).toEqual(['a[U+0000][U+000A]b', '[U+D800] 北京']);
  });

  it('keeps the heaviest members of a family that is too large, and says so', async () => {
    const family = ['1/6', '1/2', '1/3'].map((multiplier) => ({ edges: star(700), multiplier }));
    const { text, warnings } = await drawn({ family }, 'svg');
    expect(textsOf(text).filter((line) => line.startsWith('Instance'))).toEqual([
      'Instance 2: multiplier 1/2, OPT 1',
      'Instance 3: multiplier 1/3, OPT 1',
    ]);
    expect(warnings).toEqual([expect.stringContaining('only 2 of 3 instances')]);
  });
});

it('writes a number exactly, or else marks it as rounded', () => {
  const amounts = [
    new Fraction(3n, 2n),
    new Fraction(9643n, 100n),
    new Fraction(9223163000000000003n, 10n ** 14n),
  ];
  expect(amounts.map(briefDecimal)).toEqual(['1.5', '96.43', '≈92231.6']);
  const extremes = [new Fraction(10n ** 400n, 3n), new Fraction(-1n, 10n ** 400n)];
  expect(extremes.map((value) => briefFraction(value))).toEqual(['≈3.33333e399', '≈-1e-400']);
});

describeWith('dot', (dot) => {
  it.each([
    ['a game', PATH, ['a', 'b', 'c', 'd', '1: 1→1/3', '2: 2/3→1/3', '3: 2/3']],
    ['any name', AWKWARD, AWKWARD_NAMES],
    ['an illegal move', ILLEGAL, ['3: illegal']],
    ['a family', FAMILY, ['Instance 1: multiplier 1/3, OPT 1', 'Instance 2: multiplier 2/3, OPT 2']],
    ['cycles', CYCLES, ['a', 'y', '#1', '#7']],
    [
      'a family with cycles',
      { family: [{ ...CYCLES, multiplier: '1' }] },
      ['Instance 1: multiplier 1, OPT 3'],
    ],
  ])('draws %s', async (_, subject, texts) => {
    const { code, stdout, stderr } = await start(dot, ['-Tsvg', (await drawn(subject, 'dot')).path]).done;
    expect([code, stderr]).toEqual([0, '']);
    expect(textsOf(stdout)).toEqual(expect.arrayContaining(texts));
  });
});

describeWith('pdflatex', (pdflatex) => {
  async function compile(folder: string, name: string) {
    const flags = ['-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape'];
    const { code, stdout } = await start(pdflatex, [...flags, `${name}.tex`], { cwd: folder }).done;
    expect(code, stdout).toBe(0);
    expect(stdout).toContain('(1 page');
    const log = readFileSync(join(folder, `${name}.log`), 'latin1');
    expect(log).not.toContain('Missing character');
    return log;
  }

  it('sets any name as just that text, in a paper that inputs the pictures', async () => {
    const { folder } = await drawn(AWKWARD, 'tex');
    const others = await Promise.all([PATH, ILLEGAL, FAMILY, CYCLES].map((subject) => drawn(subject, 'tex')));
    const figures = ['picture.tex', ...others.map(({ path }) => path)].map(
      (path) => `\\resizebox{3cm}{!}{\\input{${path}}}\\par`,
    );
    const preamble = '\\documentclass{article}\\usepackage{tikz}\\showoutput';
    writeFileSync(
      join(folder, 'paper.tex'),
      `${preamble}\\begin{document}${figures.join('\n')}\\end{document}`,
    );
    // \showoutput lists each glyph on the page with its font. The typewriter font has ASCII in ASCII's places.
    const glyphs = [...(await compile(folder, 'paper')).matchAll(/^\.+\\OT1\/cmtt\/\S+ (.)$/gm)];
    expect(glyphs.map(([, glyph]) => glyph).join('')).toBe(AWKWARD_NAMES.join('').replaceAll(' ', ''));
  });

  it('compiles on its own, with accents, and warns of a character that it cannot set', async () => {
    const { folder, warnings } = await drawn({ edges: [['Łódź, Çí_ß', 'α 北', '1e400']] }, 'tex');
    await compile(folder, 'picture');
    expect(warnings).toEqual([expect.stringContaining('no glyph for 北')]);
  });

  it("shrinks a tall picture to stay well within TeX's largest length", async () => {
    const { folder, text } = await drawn({ edges: star(300) }, 'tex');
    expect(text).toMatch(/rectangle \([\d.]+,5000\)/);
    await compile(folder, 'picture');
  });
});
