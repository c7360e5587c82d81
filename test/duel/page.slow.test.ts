import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { parseNonNegative } from '../../engine/rational.js';
import { check, type DuelOptions, duel, play } from '../../index.js';
import { toFragment } from '../../report/duel/link.js';
import { randomGame } from '../../report/duel/trial-run.js';
import { briefFraction } from '../../report/words.js';
import { folderWith } from '../support/cli.js';
import { describeWith } from '../support/programs.js';
import { RULE_FILES } from './rules.js';

const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
const brief = (value: string) => briefFraction(parseNonNegative(value, 'a value'));

describeWith('chromium', (executablePath) => {
  let browser: Browser;
  beforeAll(async () => {
    const args = ['--disable-gpu', '--disable-background-networking', '--disable-component-update'];
    browser = await chromium.launch({ executablePath, args });
  });
  afterAll(() => browser.close());

  /** Every page must also run without an error, and ask for nothing but itself. */
  async function open(options: Omit<DuelOptions, 'out'>, context: BrowserContextOptions = {}, files = {}) {
    const folder = folderWith({ ...RULE_FILES, ...files });
    const algorithm = options.algorithm.includes('.') ? join(folder, options.algorithm) : options.algorithm;
    const result = await duel({ ...options, algorithm, out: join(folder, 'duel.html') });
    const url = pathToFileURL(result.out).href;
    const page = await browser.newPage({ offline: true, reducedMotion: 'reduce', ...context });
    const troubles: string[] = [];
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (message) => troubles.push(message.text()));
    page.on(
      'request',
      (request) => /^blob:/.test(request.url()) || request.url() === url || troubles.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(troubles).toEqual([]);
    });
    await page.goto(url);
    const vertex = (number: number) => page.locator(`[data-vertex="${number}"]`);
    await vertex(0).waitFor();
    const sees = (selector: string, text: string) =>
      expect.poll(() => page.textContent(selector), { timeout: 30_000 }).toContain(text);
    const texts = (selector: string) => page.locator(selector).allTextContents();
    /** Saves to a folder that is not the page's, as a browser does, and gives what `check` finds. */
    const saved = async () => {
      const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
      const path = join(folderWith(), 'below', download.suggestedFilename());
      await download.saveAs(path);
      return (await check({ paths: path })).games;
    };
    return { page, url, algorithm, result, vertex, sees, texts, saved };
  }

  it.each([
    ['click', {}],
    ['tap', PHONE],
  ] as const)('builds by %s the path on which tree-thirds has 2/3', async (press, context) => {
    const { page, vertex, sees, texts } = await open({ algorithm: 'tree-thirds' }, context);
    for (const [index, number] of [0, 0, 2].entries()) {
      await vertex(number)[press]();
      await sees('#narration', `Edge ${index + 1} `);
    }
    expect(await texts('#score dd')).toEqual(['4/3', '2', '2/3', '2/3']);
    expect((await texts('#drawing .optimal')).sort()).toEqual(['1: 1→1/3', '3: 2/3']);
    expect(await texts('#loads text')).toEqual(['2/3', '1/3', '1', '2/3']);
    expect(await page.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBe(true);
    const drawing = await page.innerHTML('#drawing');
    await page[press]('#undo');
    await sees('#narration', 'Edge 2 ');
    await page[press]('#redo');
    await sees('#narration', 'Edge 3 ');
    expect(await page.innerHTML('#drawing')).toBe(drawing);
  });

  it('joins by dragging, by the button and by keys, and says why an edge is outside the class', async () => {
    const { page, vertex, sees } = await open({ algorithm: 'forest-eighths' });
    for (const _ of [1, 2, 3, 4]) await page.click('#new');
    await sees('#narration', 'Edge 4 (6–7)');
    await vertex(1).dragTo(vertex(2));
    await sees('#narration', 'Edge 5 (1–2)');
    await page.click('#join');
    await vertex(4).click();
    await vertex(3).click();
    await sees('#narration', 'Edge 6 (4–3)');
    await vertex(0).dragTo(vertex(5));
    await sees('#notice', 'edge 0–5 closes a cycle');
    await vertex(5).focus();
    for (const key of ['j', 'PageDown', 'Enter']) await page.keyboard.press(key);
    await sees('#narration', 'Edge 7 (5–6)');
    await page.keyboard.press('Enter');
    await sees('#narration', 'Edge 8 (6–8)');
    await page.keyboard.press('Control+z');
    await sees('#narration', 'Edge 7 ');
  });

  it('on a bipartite graph closes an even cycle, and refuses an odd one with its edge', async () => {
    const instance = [0, 1, 2].map((u) => [u, u + 1]);
    const { page, vertex, sees, saved } = await open({ algorithm: 'greedy', graph: 'bipartite', instance });
    await sees('header', 'on bipartite graphs');
    await vertex(0).dragTo(vertex(2));
    await sees('#notice', 'edge 0–2 closes an odd cycle');
    await vertex(3).dragTo(vertex(0));
    await sees('#narration', 'Edge 4 (3–0)');
    await page.getByText('Separate edge', { exact: true }).click();
    await sees('#narration', 'Edge 5 (4–5)');
    await page.click('#hint');
    await sees('#advice', 'the ratio falls');
    expect(await saved()).toMatchObject([{ status: 'same', found: { ratio: '1' } }]);
  });

  it('takes a weight, and shares the game as a link', async () => {
    const { page, url, vertex, sees } = await open({ algorithm: 'ordinal-halves', instance: [['a', 'b']] });
    await page.fill('#weight', '-1');
    await vertex(1).click();
    await sees('#notice', 'may not be negative');
    await page.fill('#weight', '2.5');
    await vertex(1).click();
    await sees('#narration', 'Edge 2 (1–2) arrives with weight 5/2');
    await page.click('#share');
    const link = await page.inputValue('#link');
    await page.goto('about:blank');
    await page.goto(link);
    await sees('#narration', 'Edge 2 (1–2) arrives with weight 5/2');
    for (const [damaged, reason] of [
      [link.slice(0, -9), 'a part of it is missing'],
      [link.replace('1-2', '<img src=x>'), 'its edge 2 is damaged'],
      [link.replace('1-2', '2-3'), 'does not touch the tree'],
      [link.replace('1-2', '1-9'), 'skips the number'],
      [`${url}#%`, 'holds no game'],
    ]) {
      await page.goto('about:blank');
      await page.goto(damaged);
      await sees('#notice', reason);
      await sees('#narration', 'Edge 1 ');
    }
  });

  it.each<Omit<DuelOptions, 'out'>>([
    { algorithm: 'four-sevenths' },
    { algorithm: 'four-matchings' },
    { algorithm: 'tree-any-weights' },
    { algorithm: 'real.ts' },
    { algorithm: 'real.ts', denominator: 12 },
    { algorithm: 'global.mjs', params: { every: 3 } },
    { algorithm: 'degree.cjs', disposal: false },
  ])('agrees with play and check on generated games of %o', async (options) => {
    const { page, url, algorithm, result, sees, texts, saved } = await open(options);
    for (const seed of [11, 12]) {
      const edges = randomGame(
        { ...result, menu: result.weights[0] === 'any' ? undefined : result.weights },
        30,
        seed,
      );
      const played = await play({ ...options, algorithm, instance: edges });
      await page.goto(url + toFragment(edges));
      await sees('#narration', `Edge ${edges.length} (${edges.at(-1)?.slice(0, 2).join('–')})`);
      expect((await texts('#score dd')).slice(0, 3)).toEqual(
        [played.alg, played.opt, played.ratio].map(brief),
      );
      const labels = (await texts('#drawing .label')).map(
        (label) => label.replace(/ \S+→/, ' ').split(',')[0],
      );
      const shown = new Map(labels.map((label) => label.split(': ')));
      expect(shown.size).toBe(edges.length);
      for (const [edge, share] of played.shares.entries()) {
        const label = shown.get(String(edge + 1));
        // A long fraction is rounded to two digits or more.
        const exact = parseNonNegative(share, 'a share').valueOf();
        if (/[.e]/.test(label)) expect(Math.abs(Number(label) / exact - 1)).toBeLessThan(0.051);
        else expect(label).toBe(share);
      }
      expect(await saved()).toMatchObject([{ status: 'same', found: { ratio: played.ratio } }]);
    }
  });

  it('shows the state that a rule wrote, and keeps to its limit on degrees', async () => {
    const { vertex, sees, texts } = await open({
      algorithm: 'degree.cjs',
      instance: [
        [0, 1],
        [0, 2],
        [0, 3],
      ],
    });
    expect(await texts('#loads text')).toEqual(['1 · "seen"', '1/2', '1/3', '1/6']);
    await vertex(0).click();
    await sees('#notice', 'more edges than the limit of 3');
  });

  it('finds by a hint an illegal move, which can be saved and undone', async () => {
    const { page, vertex, sees, saved } = await open({ algorithm: 'overfull.mjs' });
    await page.click('#hint');
    await sees('#advice', 'the rule makes an illegal move. Tried every continuation of up to 2 edges.');
    await page.click('#follow');
    await sees('#narration', 'is filled to 3/2');
    expect(await page.locator('#drawing .illegal').count()).toBe(1);
    expect(await saved()).toMatchObject([{ status: 'same', found: { illegalAt: 3 } }]);
    await vertex(0).click();
    await sees('#notice', 'Undo it first');
    await page.click('#undo');
    await sees('#narration', 'Edge 2 ');
  });

  it('plays on while a hint is stuck in the rule, and ends a move that is', async () => {
    const stuck = `export default { name: 'stuck', graph: 'tree', weighted: true, denominator: 1, claim: '1/2',
      respond({ edge }) { while (edge.weight === 9); } };`;
    const { page, vertex, sees } = await open({ algorithm: 'stuck.mjs' }, {}, { 'stuck.mjs': stuck });
    await page.fill('#weight', '9');
    await page.click('#hint');
    await sees('#advice', 'Looking');
    await page.fill('#weight', '1');
    await vertex(0).click();
    await sees('#verdict', 'fell below the claim at edge 1');
    await page.clock.install();
    await page.fill('#weight', '9');
    await vertex(0).click();
    await page.clock.fastForward(11_000);
    await sees('#notice', 'has not answered in 10 seconds');
    await page.fill('#weight', '2');
    await vertex(0).click();
    await sees('#narration', 'Edge 2 ');
  });

  it("keeps a rule's source, name and states as text", async () => {
    const text = '</script><!--<script><img src=x>&amp;"\'`';
    const source = `// ${text}\nconst text = ${JSON.stringify(text)};
      export default { name: text, graph: 'tree', denominator: 1,
        respond({ edge, u }) { if (u.state) throw new Error(text); u.state = edge.state = text; } };`;
    const { page, vertex, sees } = await open({ algorithm: 'odd.mjs' }, {}, { 'odd.mjs': source });
    expect(await page.title()).toBe(`You against ${text}`);
    await vertex(0).click();
    await sees('#states', JSON.stringify(text));
    await vertex(0).click();
    await sees('#narration', text);
    expect(await page.locator('img, script').count()).toBe(2);
  });
});
