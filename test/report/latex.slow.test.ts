/** Every kind of LaTeX that edgeduel writes, in every place where a user may put it. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { toTex } from '../../report/comparison/tex.js';
import { edgeduel, folderWith, start } from '../support/cli.js';
import { describeWith } from '../support/programs.js';

const around = (opening, body, packages = '\\usepackage{tikz}') =>
  `\\documentclass${opening}${packages}\\begin{document}${body}\\end{document}`;

const PLACES = {
  alone: '\\input{part}',
  'an article': around('{article}', 'Before.\\par\\input{part}\\par After.'),
  'two columns, with the packages that earlier versions asked for': around(
    '[twocolumn]{article}',
    '\\input{part}',
    '\\usepackage{tikz,pgfplots,longtable}\\pgfplotsset{compat=1.16}',
  ),
  'a slide': around('{beamer}', '\\begin{frame}{A}\\input{part}\\end{frame}'),
  slides: around('{beamer}', '\\begin{frame}[allowframebreaks]{A}\\input{part}\\end{frame}'),
};
const allBut = (...places) => Object.keys(PLACES).filter((place) => !places.includes(place));

async function written(command) {
  const cwd = folderWith();
  const { code, stderr } = await edgeduel(`${command} part.tex`, { cwd });
  expect(code, stderr).toBe(0);
  return cwd;
}

describeWith('pdflatex', (pdflatex) =>
  describeWith('pdftotext', (pdftotext) => {
    /** The text of the PDF, in which nothing may stick out of its line or its page. */
    async function printed(cwd, place) {
      writeFileSync(join(cwd, 'main.tex'), PLACES[place]);
      const flags = ['-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape', 'main.tex'];
      const { code, stdout } = await start(pdflatex, flags, { cwd }).done;
      expect(code, `${place}: ${stdout}`).toBe(0);
      expect(
        readFileSync(join(cwd, 'main.log'), 'latin1').match(/^(Overfull|Missing char).*/gm),
        place,
      ).toBeNull();
      return (await start(pdftotext, ['-layout', 'main.pdf', '-'], { cwd }).done).stdout;
    }

    it.each([
      [
        'compare tree-thirds greedy --max-edges 8 --workers 1 --out',
        /greedy +1\/2.*most edges/s,
        allBut('slides'),
      ],
      [
        'search forest-eighths --graph tree --max-edges 12 --workers 1 --report',
        /11: 5\/8/,
        allBut('slides'),
      ],
      ['search four-sevenths --max-edges 3 --workers 1 --report', /load/, allBut('slides')],
      ['prove forest-two-thirds --explain', /The ratio is at most.*ALG\(k\)/s, allBut('a slide')],
      ['prove four-sevenths --explain', /Rounding/, allBut('a slide')],
      ['prove tree-thirds --explain', /stays covered.*The rule is legal/s, allBut('a slide')],
      ['prove two-heaviest --weights any --explain', /stake/, allBut('a slide')],
    ])('sets the file of `%s`', async (command, text, places) => {
      const cwd = await written(command);
      for (const place of places) expect(await printed(cwd, place), place).toMatch(text);
    });

    it('tells apart the ticks of a fine sweep', async () => {
      const cwd = await written(
        'compare tree-any-weights --param c=0.57..0.58:0.0025 --max-edges 3 --workers 1 --out',
      );
      expect(await printed(cwd, 'alone')).toMatch(/0\.57 +0\.572 +0\.574 +0\.576 +0\.578 +0\.58\n/);
    });

    describe('a comparison with many rows, some of them long,', () => {
      const rows = Array.from({ length: 200 }, (_, at) => ({
        algorithm: `rule${at}x`,
        params: {},
        curve: ['1', `${at}/200`],
        exact: true,
        ...(at % 40 === 0
          ? { verdict: 'illegal', message: 'a vertex is too full, '.repeat(12) }
          : { ratio: '1/2' }),
      }));

      it.each(allBut('a slide'))('loses none in %s', async (place) => {
        const cwd = folderWith({
          'part.tex': toTex({ graph: 'tree', weights: ['1'], maxEdges: 2, rows }, {}),
        });
        const names = (await printed(cwd, place)).match(/rule\d+x/g);
        expect(names.sort()).toEqual(rows.map(({ algorithm }) => algorithm).sort());
      });
    });
  }),
);
