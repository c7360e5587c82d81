/** Matrix Market: a square matrix is a graph, and a rectangular one a bipartite graph of rows and columns. */
import type { VertexName } from '../../engine/game/instance.js';
import { tryRational } from '../../engine/rational.js';
import { linesOf } from '../lines.js';
import { quote, type Reading } from '../reading.js';

const BANNER = /^\s*%+\s*MatrixMarket\s+matrix\s+(coordinate|array)\s+(\S+)[ \t]*(\S*)/i;

/** The places of a dense matrix's values: down each column, and in a symmetric one from the diagonal on. */
function* densePlaces(rows: number, columns: number, symmetry: string): Generator<[number, number]> {
  for (let column = 1; column <= columns && rows > 0; column++) {
    const top = symmetry === 'general' ? 1 : column + (symmetry.startsWith('skew') ? 1 : 0);
    for (let row = top; row <= rows; row++) yield [row, column];
  }
}

export function read(text: string, reading: Reading): void {
  reading.holds(1);
  const [, storage = 'coordinate', field, symmetry] = BANNER.exec(text.slice(0, 200).toLowerCase()) ?? [];
  if (field === 'complex' && !reading.options.unweighted) {
    throw reading.error('the matrix is complex, and a weight must be real. Give --unweighted.');
  }
  const isDense = storage === 'array';
  let size: number[] | undefined;
  let places: Generator<[number, number]> | undefined;
  let found = 0;
  const isAsked = reading.isTwoSided;
  // Rows and columns get their own marks below.
  reading.isTwoSided = false;
  for (const [line, number] of linesOf(text)) {
    if (/^\s*%/.test(line)) continue;
    const fields = line.trim().split(/\s+/, 5);
    if (!size) {
      if (fields.length !== (isDense ? 2 : 3) || !fields.every((part) => /^\d{1,15}$/.test(part))) {
        throw reading.error(
          `${quote(line)} is not the size of a matrix. Add that, or give --format edgelist.`,
          number,
        );
      }
      size = fields.map(Number);
      if (isDense) places = densePlaces(size[0], size[1], symmetry || 'general');
      else reading.checkSize(size[2]);
      if (size[0] !== size[1] && !isAsked)
        reading.warn('the matrix is not square, so its edges join rows r1, … to columns c1, ….');
      continue;
    }
    const [rows, columns] = size;
    const [row, column] = places ? (places.next().value ?? []) : fields.splice(0, 2).map(Number);
    const isInside = (index: number, most: number): boolean =>
      Number.isInteger(index) && index >= 1 && index <= most;
    if (!isInside(row, rows) || !isInside(column, columns) || fields.length > (field === 'complex' ? 2 : 1)) {
      throw reading.error(
        `${quote(line)} is no entry of a ${rows} by ${columns} matrix. Correct it, or give --format edgelist.`,
        number,
      );
    }
    found++;
    if (isDense && fields.every((part) => tryRational(part)?.n === 0n)) continue;
    const [u, v]: VertexName[] = rows === columns && !isAsked ? [row, column] : [`r${row}`, `c${column}`];
    // Fortran writes the exponent of a double with a D.
    const weight = fields[0]?.replace(/d(?=[+-]?\d+$)/i, 'e');
    reading.add(u, v, weight, number);
    // A symmetric matrix is stored by half, and between two sides the other half is other edges.
    if (isAsked && row !== column && /symmetric|hermitian/.test(symmetry ?? '')) {
      reading.add(
        `r${column}`,
        `c${row}`,
        weight && symmetry.startsWith('skew') ? `-${weight}` : weight,
        number,
      );
    }
  }
  if (size && (places ? !places.next().done : found !== size[2])) {
    throw reading.error(
      `the matrix has ${found} entries, which is not what its size says. Check that the file is whole, or give --format edgelist.`,
    );
  }
}
