import { expect, it } from 'vitest';
import { describeManual, TIMEOUT } from './support/manual.js';

const inClone = describeManual('a tarball');

it('reproduces the paper in the clone', { timeout: TIMEOUT }, () => {
  expect(inClone('npm run reproduce')).toContain('proved');
});
