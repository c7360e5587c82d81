import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { sleep } from '../../catalog/clock.js';
import { loadUserFile } from '../../catalog/user-file.js';
import { AT, Pulse } from '../../catalog/watch/pulse.js';
import { describeFailure, watch } from '../../catalog/watch/watch.js';
import { folderWith } from '../support/cli.js';

it.each([["import n from 'dual'; export default n;"], ["export default require('dual').default;"]])(
  'takes the export of a package that Node takes, in %s',
  async (main) => {
    const exports = { module: './other.js', 'module-sync': './sync.mjs', default: './other.js' };
    const folder = folderWith({
      'r.ts': main,
      'node_modules/dual/package.json': JSON.stringify({ name: 'dual', exports }),
      'node_modules/dual/sync.mjs': 'export default 7;',
      'node_modules/dual/other.js': 'module.exports = 0;',
    });
    expect((await loadUserFile(join(folder, 'r.ts'), { kind: 'rule', make: (n) => n })).made).toBe(7);
  },
);

it("does not go by Bun's figures of the heap, and names that runtime in a failure", async () => {
  onTestFinished(() => {
    delete process.versions.bun;
  });
  const observe = async () => {
    const pulse = new Pulse();
    const stop = watch(pulse, () => {});
    // Timers fire in order, so the watch has looked by then, however slow the machine is.
    await sleep(300);
    stop();
    return [pulse.words[AT.checkHeap], /under Bun 1\.5\.0/.test(describeFailure(pulse, 'exit').message)];
  };
  expect(await observe()).toEqual([1, false]);
  process.versions.bun = '1.5.0';
  expect(await observe()).toEqual([0, true]);
});
