import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Fraction, load, tune } from '../../index.js';
import { CLI, edgeduel, folderWith, start } from '../support/cli.js';

const MIN_INDEX = `import { defineBarelyRandom, numberParam, type Params } from 'edgeduel';

export default (params: Params) => {
  const p = numberParam(params, 'p', { default: 0.5 });
  const q = numberParam(params, 'q', { default: 0.25 });
  return defineBarelyRandom({
    name: 'odds',
    graph: 'forest',
    probabilities: [p, q, 1 - p - q],
    respond({ matchings }) {
      matchings.find(({ blockers }) => blockers.length === 0)?.add();
    },
  });
};`;
const asNumber = (ratio) => new Fraction(ratio).valueOf();

/** A real rule that reaches 2/3 at first = 2/3 and keep = 1/3, and overfills a vertex where they sum to more than 1. */
const REAL = `import { load, numberParam } from 'edgeduel';
export default (params) => {
  const [first, keep] = ['first', 'keep'].map((name) => numberParam(params, name, {}));
  return { name: 'real', graph: 'tree', respond({ edge, u }) {
    for (const old of u.edges) old.share = Math.min(old.share, keep);
    edge.share = u.edges.length < 2 ? first : 1 - load(u);
  } };
};`;

/** Runs the command below a figure, and gives the figure and the first line of what the command prints. */
async function repeat(stdout, opening, cwd?) {
  const [, figure, command] = new RegExp(`^${opening}.* is (\\d+/\\d+).*\\n  edgeduel (.*)`, 'm').exec(
    stdout,
  );
  return [figure, (await edgeduel(`${command} --json`, { cwd })).json.ratio];
}

it("finds McGregor's threshold, and prints a command that repeats its ratio", async () => {
  const { stdout } = await edgeduel('tune mcgregor --weights any --param gamma=0.1..3');
  expect(Math.abs(Number(/gamma=([\d.]+\d)/.exec(stdout)[1]) - Math.SQRT1_2)).toBeLessThan(0.05);
  const [figure, repeated] = await repeat(stdout, 'Only searched');
  expect(repeated).toBe(figure);
}, 400_000);

it('finds the probabilities of Min-Index, and prints a command that repeats its proof', async () => {
  const cwd = folderWith({ 'odds.ts': MIN_INDEX });
  const { stdout } = await edgeduel('tune odds.ts --param p=0..1 --param q=0..1 --seed 2', { cwd });
  const [figure, repeated] = await repeat(stdout, 'Proved for all sizes', cwd);
  expect(repeated).toBe(figure);
  expect(Math.abs(asNumber(figure) - 5 / 9)).toBeLessThan(0.005);
}, 400_000);

it('tunes two real parameters up to where the rule turns illegal, alike on any number of threads', async () => {
  const algorithm = join(folderWith({ 'real.mjs': REAL }), 'real.mjs');
  const options = { algorithm, params: { first: '0..1:0.01', keep: '0..1:0.01' }, seed: 5 };
  const result = await tune({ ...options, workers: 1 });
  expect(asNumber(result.proved)).toBeGreaterThanOrEqual(0.66);
  expect(result.passedOver.illegal.count).toBeGreaterThan(0);
  expect(await tune({ ...options, workers: 3 })).toEqual(result);
}, 400_000);

it('does not let a setting win that only rounding makes good', async () => {
  // On the grid the share lies off the threshold. As written it lies on it, and the rule takes no second edge there.
  const rule = (share) => ({
    name: 'edge-case',
    graph: 'tree',
    sees: 'load',
    respond({ edge, u }) {
      edge.share = load(u) === share ? 0 : Math.min(share, 1 - load(u));
    },
  });
  const algorithm = ({ k }) => rule([0.25, Math.SQRT1_2][k]);
  const result = await tune({ algorithm, params: { k: '0..1:1' }, maxEdges: 6 });
  expect(result).toMatchObject({ params: { k: 0 }, passedOver: { roundedOnly: { params: { k: 1 } } } });
});

it('passes over a setting at which the rule exits, and says so where all are illegal', async () => {
  const cwd = folderWith({
    'r.mjs': `export default ({ k }) => ({ name: 'r', graph: 'tree', denominator: 1,
      respond({ edge }) { if (k === 1) process.exit(0); edge.share = 1; } });`,
  });
  const { code, json } = await edgeduel('tune r.mjs --param k=1..2:1 --json', { cwd });
  expect([code, json.params]).toEqual([1, undefined]);
  expect(json.passedOver).toMatchObject({ failed: { count: 1 }, illegal: { count: 1 } });
});

it('stops for --time and for Ctrl-C', async () => {
  const words = 'tune mcgregor --weights any --param gamma=0.1..3 --max-edges 1000 --json'.split(' ');
  expect((await edgeduel([...words, '--time', '1'])).json.limit).toBe('time');
  // The rule says when it is being tuned.
  const cwd = folderWith({ 'odds.ts': MIN_INDEX.replace('  return', "  console.log('loaded');\n  return") });
  const run = start(process.execPath, [CLI, ...'tune odds.ts --param p=0..1 --json'.split(' ')], { cwd });
  run.child.stderr.once('data', () => run.child.kill('SIGINT'));
  const { code, json } = await run.done;
  expect([code, json.interrupted]).toEqual([130, true]);
});
