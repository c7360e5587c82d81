/** `npm run reproduce`: computes the table of docs/paper.md, and exits 1 if an entry disagrees with its source. */
import { parseNonNegative, toDouble, tryRational } from '../../engine/rational.js';
import { table } from '../text/table.js';
import { SECTIONS } from './entries.js';

function readable(found: string): string {
  const value = tryRational(found);
  if (!value || found.length <= 3) return found;
  return `${found.length <= 7 ? `${found} ` : ''}≈ ${toDouble(value).toFixed(4)}`;
}

const started = performance.now();
for (const [title, entries] of Object.entries(SECTIONS)) {
  const rows = [['entry', 'published', 'found here', 'standing', 'how']];
  for (const [name, published, standing, experiment] of entries) {
    const { found, how, isUpperBound } = await experiment();
    const order = tryRational(found)?.compare(parseNonNegative(published, name));
    const isContradicted = order === undefined || order === (isUpperBound ? 1 : -1);
    const isAsStated = isContradicted === (standing === 'refuted');
    if (!isAsStated) process.exitCode = 1;
    rows.push([name, published, readable(found), isAsStated ? standing : 'DISAGREES', how]);
  }
  console.log(`${title}\n${table(rows)}\n`);
}
console.log('proved: established here for all sizes.');
console.log(
  'cited: the run covers some sizes, weights or rules, so the published figure rests on its source.',
);
console.log('refuted: the rule, as it is written here, has an instance below the figure or an illegal move.');
console.log(`Done in ${Math.round((performance.now() - started) / 1000)} s.`);
