import { chunkRange, defineKernel } from '../../base/parallel';
import { ElementMatrix, pairIndex, type ElementProblem } from './element-matrix';
import type { Pattern } from './pattern';
import type { SparseMatrix } from './sparse-matrix';

export const ROWS_PER_CHUNK = 4096;
/** A pull towards the starting guess, as a share of each function's size: far above rounding, far below any data. */
const RIDGE = 1e-11;

export interface NormalEquations {
  /** With the ridge on its diagonal. */
  readonly matrix: SparseMatrix;
  readonly ridge: Float64Array;
  /** [channels × size] */
  readonly sides: Float64Array;
}

type Args = NormalEquations & { readonly problem: ElementProblem; readonly pattern: Pattern };

/** A chunk owns its rows, and works out every element that touches them. */
export const assembleKernel = defineKernel<Args>('least-squares/assemble', (args, chunk) => {
  const { problem, pattern, matrix, ridge } = args;
  const { starts, count } = problem.elements;
  const [first, end] = chunkRange(chunk, ridge.length, ROWS_PER_CHUNK);
  const local = new ElementMatrix(problem, pattern.mostEntries);
  for (let element = 0; element < count; element++) {
    let entry = starts[element];
    if (entry === starts[element + 1] || pattern.rows[starts[element + 1] - 1] < first) continue;
    while (pattern.rows[entry] < first) entry++;
    if (pattern.rows[entry] >= end) continue;
    local.load(element);
    for (; entry < starts[element + 1] && pattern.rows[entry] < end; entry++)
      addRow(args, local, starts[element], entry);
  }
  for (let row = first; row < end; row++) {
    const diagonal = matrix.starts[row + 1] - 1;
    ridge[row] = RIDGE * (ridge[row] + Math.abs(matrix.values[diagonal])) || RIDGE;
    matrix.values[diagonal] += ridge[row];
  }
});

function addRow({ pattern, matrix, ridge, sides }: Args, local: ElementMatrix, first: number, entry: number): void {
  const { rows, entries } = pattern;
  const { columns, values } = matrix;
  const row = rows[entry];
  const own = entries[entry];
  for (let other = first, at = matrix.starts[row]; other <= entry; other++) {
    const column = rows[other];
    while (columns[at] !== column) at++;
    // Two functions of one unknown meet on the diagonal from both sides.
    values[at] += (column === row && other < entry ? 2 : 1) * local.values[pairIndex(own, entries[other])];
  }
  ridge[row] += local.sizes[own];
  const channels = sides.length / ridge.length;
  for (let channel = 0; channel < channels; channel++) {
    sides[channel * ridge.length + row] += local.sides[channels * own + channel];
  }
}
