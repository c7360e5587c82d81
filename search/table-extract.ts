/**
 * The entries of minimax's table that save the most work, in a form that a checkpoint can hold. Without them a
 * resumed search would walk again through positions that it had already cleared by another path.
 */
import { builtHash } from '../catalog/content-hash.js';
import type { MinimaxTask } from './minimax/task.js';
import { SharedTable } from './shared-table.js';

const MAX_ENTRIES = 200_000;
/** Three words of key and one byte of worth. */
const ENTRY_BYTES = 13;
/** Reading more of a large table would hold up the search. */
const MAX_PLACES = 2 ** 24;
const SAMPLE_PLACES = 2 ** 18;

export interface TableExtract {
  /** What an entry means is settled by this code and by the sweep, so it is used under no other. */
  validFor: string;
  entries: string;
}

type Sweep = Pick<MinimaxTask, 'sweep' | 'expectedEntries'>;

/** A sweep's name starts with a word that is new on every resume. */
const validity = ({ sweep }: Sweep): string =>
  `${builtHash(['engine', 'search'])}${sweep.replace(/^\S+/, '')}`;

/** Other threads may go on writing: an entry read halfway through a write is one more random key. */
export function extractTable(memory: SharedArrayBuffer, task: Sweep): TableExtract {
  const table = new SharedTable(memory, task.sweep, task.expectedEntries);
  const places = Math.min(MAX_PLACES, table.places);

  // Keys are spread evenly, so the start of the table tells how many there are of each worth.
  const sampled = Math.min(places, SAMPLE_PLACES);
  const counts = new Float64Array(256);
  for (let at = 0; at < sampled; at++) counts[table.worthAt(at)] += places / sampled;
  let least = 255;
  let above = 0;
  while (least > 1 && above + counts[least] < MAX_ENTRIES) above += counts[least--];
  let roomForLeast = MAX_ENTRIES - above;

  const bytes = Buffer.allocUnsafe(MAX_ENTRIES * ENTRY_BYTES);
  let end = 0;
  for (let at = 0; at < places && end < bytes.length; at++) {
    const worth = table.worthAt(at);
    if (worth < least || (worth === least && roomForLeast-- <= 0)) continue;
    for (let word = 0; word < 3; word++) end = bytes.writeInt32LE(table.keyAt(at, word), end);
    bytes[end++] = worth;
  }
  return { validFor: validity(task), entries: bytes.toString('base64', 0, end) };
}

/** Sound only for a plan whose snapshot is no older than the extract, since its bar must be at least as low. */
export function restoreTable(memory: SharedArrayBuffer, task: Sweep, extract: TableExtract): void {
  if (extract.validFor !== validity(task)) return;
  const table = new SharedTable(memory, task.sweep, task.expectedEntries);
  const bytes = Buffer.from(extract.entries, 'base64');
  for (let at = 0; at + ENTRY_BYTES <= bytes.length; at += ENTRY_BYTES) {
    table.add(bytes.readInt32LE(at), bytes.readInt32LE(at + 4), bytes.readInt32LE(at + 8), bytes[at + 12]);
  }
}
