import { expect, it } from 'vitest';
import { start } from '../support/cli.js';

it('keeps a time limit through a garbage collection', async () => {
  const script = `import { timeLimit } from './dist/commands/time-limit.js';
    const signal = timeLimit(0.1);
    setImmediate(gc);
    setTimeout(() => console.log(signal.aborted), 200);`;
  const { stdout } = await start(process.execPath, ['--expose-gc', '--input-type=module', '-e', script]).done;
  expect(stdout).toBe('true\n');
});

it('stays alive for a wait, through a garbage collection, and not for one that is cancelled', async () => {
  const script = `import { after, sleep } from './dist/catalog/clock.js';
    after(1e9, () => console.log('cancelled'))();
    await sleep(1e9, AbortSignal.abort());
    setImmediate(gc);
    await sleep(100);
    console.log('woken');`;
  const { stdout } = await start(process.execPath, ['--expose-gc', '--input-type=module', '-e', script]).done;
  expect(stdout).toBe('woken\n');
});
