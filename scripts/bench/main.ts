/** `npm run bench [-- PART…]`. Run it on idle cores. Each part checks its answers, and fails if they disagree. */
import { availableParallelism, cpus } from 'node:os';

const PARTS = [
  'minimax',
  'overheads',
  'peers',
  'sharpness',
  'any-weights',
  'large-instances',
  'real-rules',
  'play',
  'prove',
  'tiered',
  'tune',
  'bound',
  'redis',
  'duel',
  'baseline',
];

const asked = process.argv.slice(2);
const unknown = asked.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${PARTS.join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const part of asked.length > 0 ? asked : PARTS) {
  console.log(`\n## ${part}\n`);
  await (await import(`./${part}.js`)).default();
}
