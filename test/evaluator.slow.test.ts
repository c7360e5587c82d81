import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Fraction } from '../engine/rational.js';
import { CLI, folderWith, ROOT, start } from './support/cli.js';
import { describeWith } from './support/programs.js';

const EVALUATOR = join(ROOT, 'examples/evaluator.py');

const ruleWith = (body, facts = '') => `import { defineAlgorithm, load } from 'edgeduel';
export default defineAlgorithm({ name: 'evolved', graph: 'forest', denominator: 1, ${facts}
  respond({ edge, u, v }) { ${body} } });`;
const GREEDY = 'if (load(u) + load(v) === 0) edge.share = 1;';

describeWith('python3', (python) => {
  async function run(args, rule, seconds = 10) {
    const cwd = folderWith({
      'candidate.py': rule,
      'node_modules/.bin/edgeduel': `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`,
      // What the evaluator needs of OpenEvolve.
      'openevolve/evaluation_result.py':
        'def EvaluationResult(*, metrics, artifacts): return [metrics, artifacts]',
    });
    chmodSync(join(cwd, 'node_modules/.bin/edgeduel'), 0o755);
    const result = await start(python, ['-B', ...args], { cwd, env: { EDGEDUEL_SECONDS: String(seconds) } })
      .done;
    expect(result).toMatchObject({ code: 0, stderr: '' });
    return result.json;
  }
  const scored = (rule, seconds) => run([EVALUATOR, 'candidate.py'], rule, seconds);

  it('gives OpenEvolve the proved ratio, with the worst game', async () => {
    const call = `import json, runpy; print(json.dumps(runpy.run_path(${JSON.stringify(EVALUATOR)})['evaluate']('candidate.py')))`;
    expect(await run(['-c', call], ruleWith(`${GREEDY} console.log('{');`))).toEqual([
      { combined_score: 0.5, proved: 1 },
      { status: 'proved', ratio: '1/2', feedback: expect.stringMatching(/the ratio is 1\/2.*share/s) },
    ]);
  });

  it('holds a rule to the whole model, whatever it declares', async () => {
    const easier = "maxDegree: 1, weights: [0], weighted: true, claim: '1',";
    expect(await scored(ruleWith(GREEDY, easier))).toMatchObject({ status: 'proved', ratio: '1/2' });
    // On growing trees the second end is always new.
    const forTrees = ruleWith('edge.share = 1 - load(u);').replace("'forest'", "'tree'");
    expect(await scored(forTrees)).toMatchObject({
      ...{ status: 'illegal', score: 0 },
      feedback: expect.stringContaining('is filled to 2'),
    });
  });

  it('gives the worst that was found where there is no proof, at a discount', async () => {
    const { status, ratio, score, feedback } = await scored(ruleWith(GREEDY, "scope: 'global',"), 3);
    expect([status, ratio, score]).toEqual(['found', '1/2', new Fraction(ratio).valueOf() / 2]);
    expect(feedback).toContain('the ratio is 1/2');
  });

  it.each([
    ['does not parse', 'export default {', /rule\.ts/],
    ['throws', ruleWith('throw new Error("oops");'), /oops/],
    ['flips coins', ruleWith(`if (Math.random() < 0.5) { ${GREEDY} }`), /pure/],
    ['ends the process', ruleWith('process.exit(0);'), /exit/],
    ['hangs', ruleWith('for (;;);'), /./],
    ['hangs as it loads', `for (;;); ${ruleWith(GREEDY)}`, /./],
  ])('gives 0 and the reason to a rule that %s', async (_, rule, reason) => {
    expect(await scored(rule, 3)).toMatchObject({ score: 0, feedback: expect.stringMatching(reason) });
  });
});
