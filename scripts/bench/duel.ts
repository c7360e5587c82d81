/** A move on the page of `duel` in Chromium, from the click to the laid-out drawing, beside drawing the game afresh. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { parseNonNegative } from '../../engine/rational.js';
import { duel, play } from '../../index.js';
import { toFragment } from '../../report/duel/link.js';
import { randomGame } from '../../report/duel/trial-run.js';
import { briefFraction } from '../../report/words.js';
import { table } from '../text/table.js';
import { mustAgree, scratchFolder, showTimes } from './measure.js';

const SIZE = 200;
const MOVES = 21;

/** Runs in the page, and gives the milliseconds from `action` until the drawing has changed and is laid out. */
const timing = (action: string): string => `new Promise((resolve) => {
  const drawing = document.getElementById('camera');
  const click = (vertex) => drawing.querySelector('[data-vertex="' + vertex + '"]')
    .dispatchEvent(new MouseEvent('click', { bubbles: true, shiftKey: click.joins }));
  const started = performance.now();
  new MutationObserver((_, observer) => {
    observer.disconnect();
    drawing.getBoundingClientRect();
    resolve(performance.now() - started);
  }).observe(drawing, { childList: true, subtree: true });
  ${action};
})`;

export default async function benchDuel(): Promise<void> {
  const executablePath = process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  if (!executablePath) return console.log('Skipped: chromium is not on PATH.');
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-background-networking'],
  });
  const rows = [
    [
      'rule',
      'page',
      `median move to ${SIZE} edges`,
      'slowest',
      'CPU of the page',
      'whole game afresh',
      'gain',
    ],
  ];
  try {
    for (const algorithm of ['tree-thirds', 'forest-eighths', 'four-sevenths', 'degree-halving']) {
      const result = await duel({ algorithm, out: join(scratchFolder(), 'duel.html') });
      const edges = randomGame({ ...result, menu: ['1'] }, 3 * SIZE, 1).slice(0, SIZE);
      const page = await browser.newPage({ offline: true });
      await page.goto(pathToFileURL(result.out).href);
      await page.waitForSelector('[data-vertex]');
      const opening = edges.slice(0, -MOVES);
      const afresh = Number(await page.evaluate(timing(`location.hash = '${toFragment(opening)}'`)));
      const times: number[] = [];
      const devtools = await page.context().newCDPSession(page);
      await page.waitForSelector('#arrivals tr:nth-child(9)');
      await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
      let known = 1 + Math.max(...opening.map(([u, v]) => Math.max(u, v)));
      for (const [u, v] of edges.slice(-MOVES)) {
        const ends = v < known ? `click.joins = true; click(${u}); click(${v})` : `click(${u})`;
        times.push(
          Number(await page.evaluate(timing(u < known ? ends : "document.getElementById('new').click()"))),
        );
        known = Math.max(known, v + 1);
        await page.waitForTimeout(100);
      }
      const { metrics } = await devtools.send('Performance.getMetrics');
      const busy = (1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN)) / MOVES;
      const { ratio } = await play({ algorithm, instance: edges });
      mustAgree('the ratio', await page.textContent('#ratio'), briefFraction(parseNonNegative(ratio, 'it')));
      await page.close();
      const median = times.sort((a, b) => a - b)[MOVES >> 1];
      const cells = [median, times[MOVES - 1], busy, afresh].map((time) => `${time.toFixed(0)} ms`);
      rows.push([algorithm, `${Math.ceil(result.bytes / 1000)} kB`, ...cells, showTimes(afresh / median)]);
    }
  } finally {
    await browser.close();
  }
  console.log(table(rows));
}
