/** DIMACS: `p KIND VERTICES EDGES`, then `e U V` or `a U V WEIGHT`. PACE's files leave out the letter. */
import { count } from '../../engine/verdict/scope.js';
import { linesOf } from '../lines.js';
import { nameOf, quote, type Reading } from '../reading.js';

export function read(text: string, reading: Reading): void {
  let [graphs, declared, found, vertexLines, vertices] = [0, 0, 0, 0, Infinity];
  for (const [line, number] of linesOf(text)) {
    if (/^\s*[c#%]/.test(line)) continue;
    const fields = line.trim().split(/\s+/, 8);
    if (fields[0] === 'p') {
      if (++graphs !== reading.pick) continue;
      declared = Number(fields.at(-1));
      if (fields[1] === 'cnf' || !Number.isInteger(declared)) {
        throw reading.error(`${quote(line)} announces no graph. Write "p edge VERTICES EDGES".`, number);
      }
      reading.checkSize(declared);
      // A bipartite graph may count its two sides apart.
      vertices = fields.slice(2, -1).reduce((sum, count) => sum + Number(count), 0) || Infinity;
      continue;
    }
    if (Math.max(graphs, 1) !== reading.pick) continue;
    // These say how a geometric graph was made.
    if (/^[dx]$/.test(fields[0])) continue;
    if (/^[nv]$/.test(fields[0])) {
      vertexLines++;
      continue;
    }
    const [u, v, weight, extra] = /^[ea]$/.test(fields[0]) ? fields.slice(1) : fields;
    if (!/^\d+ \d+$/.test(`${u} ${v}`)) {
      throw reading.error(`${quote(line)} is no DIMACS edge. Write "e U V" with vertex numbers.`, number);
    }
    const highest = Math.max(Number(u), Number(v));
    if (highest > vertices) {
      throw reading.error(
        `vertex ${highest} is past the ${vertices} that the "p" line announces. Correct one of them.`,
        number,
      );
    }
    if (extra !== undefined && !reading.options.unweighted) {
      throw reading.error(
        'the edge has several numbers. Keep one as its weight, or give --unweighted.',
        number,
      );
    }
    found++;
    reading.add(nameOf(u.replace(/^0+\B/, '')), nameOf(v.replace(/^0+\B/, '')), weight, number);
  }
  reading.holds(Math.max(graphs, 1));
  if (vertexLines > 0) reading.warn(`skipped ${count(vertexLines, 'line')} of vertex data.`);

  if (graphs > 0 && found !== declared) {
    reading.warn(`it announces ${count(declared, 'edge')} and has ${found}. Check that the file is whole.`);
  }
}
