/** Rules whose views seldom repeat: minimax beside a plain script, and `--weights any` beside another build. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Fraction, toDouble } from '../../engine/rational.js';
import { table } from '../text/table.js';
import {
  asUserFile,
  baselineCli,
  mustAgree,
  scratchFolder,
  searchProcess,
  showSeconds,
  showTimes,
  timed,
} from './measure.js';

const EDGES = 11;
const SECONDS = 10;

interface Share {
  share: number;
}
interface PlainVertex {
  edges: Share[];
}

function load({ edges }: PlainVertex): number {
  let sum = 0;
  for (const { share } of edges) sum += share;
  return sum;
}

/** The script calls this, and the rule file is made from its text. */
function level({ edge, u }: { edge: Share; u: PlainVertex }): void {
  const held = load(u);
  const share = 0.75 * Math.exp(-held);
  if (held + share > 1) for (const old of u.edges) old.share *= (1 - share) / held;
  edge.share = share;
}

/** Its shares change smoothly with the weights, so no two weights draw the same response. */
const SMOOTH = `respond({ edge, u }) {
  const value = u.edges.reduce((sum, old) => sum + old.share * old.weight, 0);
  edge.share = 0.75 * Math.exp(-value / edge.weight);
  let excess = load(u) + edge.share - 1;
  for (const old of u.edges.toSorted((a, b) => a.weight - b.weight)) {
    const cut = Math.max(0, Math.min(old.share, excess));
    old.share -= cut;
    excess -= cut;
  }
}`;

function ruleFile(name: string, fields: string): string {
  const file = join(scratchFolder(), `${name}.ts`);
  writeFileSync(
    file,
    `import { load } from 'edgeduel';\nexport default { name: '${name}', graph: 'tree', ${fields} };`,
  );
  return file;
}

/** The worst ratio over every arrival order of a growing tree, in doubles, with undo. Edge i brings vertex i + 1. */
function plainScript(maxEdges: number): number {
  const vertices = Array.from({ length: maxEdges + 1 }, (): PlainVertex => ({ edges: [] }));
  const parents = new Int32Array(maxEdges + 1);
  const isMatched = new Uint8Array(maxEdges + 1);
  const optimum = (size: number): number => {
    let matched = 0;
    isMatched.fill(0);
    for (let child = size; child > 0; child--) {
      if (isMatched[child] || isMatched[parents[child]]) continue;
      isMatched[parents[child]] = 1;
      matched++;
    }
    return matched;
  };
  let worst = 1;
  const grow = (size: number, alg: number): void => {
    for (let parent = 0; parent <= size; parent++) {
      const [u, v] = [vertices[parent], vertices[size + 1]];
      const before = u.edges.map(({ share }) => share);
      const others = alg - load(u);
      const edge = { share: 0 };
      level({ edge, u });
      u.edges.push(edge);
      v.edges.push(edge);
      parents[size + 1] = parent;
      const after = others + load(u);
      worst = Math.min(worst, after / optimum(size + 1));
      if (size + 1 < maxEdges) grow(size + 1, after);
      v.edges.pop();
      u.edges.pop();
      for (let at = 0; at < before.length; at++) u.edges[at].share = before[at];
    }
  };
  grow(0, 0);
  return worst;
}

async function exactSearch(baseline: string | undefined): Promise<string> {
  const plain = await timed(() => plainScript(EDGES));
  const file = ruleFile('level', `respond: ${level}`);
  const rows = [
    [`level, trees of ${EDGES} edges, one worker`, 'time', 'against the script', 'peak'],
    ['a plain script', showSeconds(plain.seconds), '', ''],
  ];
  for (const cli of baseline ? [undefined, baseline] : [undefined]) {
    const { result, seconds, peakMb } = await searchProcess(file, `--max-edges ${EDGES} --workers 1`, cli);
    const isClose = Math.abs(toDouble(new Fraction(result.ratio)) - plain.value) < 1e-6;
    mustAgree(`level, where the script has ${plain.value}`, [true, true], [result.exact, isClose]);
    rows.push([
      cli ? 'baseline' : 'edgeduel',
      showSeconds(seconds),
      showTimes(plain.seconds / seconds),
      `${peakMb} MB`,
    ]);
  }
  return table(rows);
}

async function anyWeights(baseline: string | undefined): Promise<string> {
  const flags = `--graph tree --strategy mcts --weights any --max-edges 60 --seed 1 --workers 1 --time ${SECONDS}`;
  const rateOf = async (file: string, cli?: string): Promise<number> => {
    const { stats } = (await searchProcess(file, flags, cli)).result;
    return Math.round((stats.iterations as number) / stats.seconds);
  };
  const rows = [['--weights any, 60 edges, one worker', 'iterations a second', 'baseline', 'against it']];
  for (const [name, file] of [
    ['a smooth real rule', ruleFile('smooth', `weighted: true, ${SMOOTH}`)],
    ...['tree-any-weights', 'two-thresholds', 'ordinal-halves'].map((name) => [name, asUserFile(name)]),
  ]) {
    const [now, before] = [await rateOf(file), baseline && (await rateOf(file, baseline))];
    rows.push([name, String(now), String(before ?? ''), before ? showTimes(now / before) : '']);
  }
  return table(rows);
}

export default async function realRules(): Promise<void> {
  const baseline = baselineCli();
  if (!baseline)
    console.log('Set EDGEDUEL_BASELINE to a built checkout of another version, to time it too.\n');
  console.log(`${await exactSearch(baseline)}\n`);
  console.log(await anyWeights(baseline));
}
