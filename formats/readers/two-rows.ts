/** Two rows, of first ends and of second ends, in brackets or bare. */
import type { Reading } from '../reading.js';
import { readEdgeIndex } from './array.js';
import { read as readPairs } from './pairs.js';
import { rowsOf } from './rows.js';

export async function read(text: string, reading: Reading): Promise<void> {
  if (/^[^#%]*[[({]/m.test(text.slice(0, 4096))) await readPairs(text, reading);
  else readEdgeIndex([...rowsOf(text.replace(/[,;]/g, ' '))], reading);
}
