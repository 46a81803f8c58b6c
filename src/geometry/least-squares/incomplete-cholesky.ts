import type { Parallel } from '../../base/parallel';
import type { SparseMatrix } from './sparse-matrix';

const ROWS_PER_TURN = 16_384;
const FIRST_SHIFT = 1e-4;
/** A pivot this far below its diagonal is rounding error. */
const LEAST_PIVOT = 1e-13;

/**
 * L with the matrix's own pattern, so that L Lᵀ is near it. Its diagonal is stored inverted. Dropping the other entries
 * can drive a pivot below zero; then the diagonal is raised and the work starts again (Manteuffel 1980).
 */
export async function incompleteCholesky(matrix: SparseMatrix, parallel: Parallel): Promise<SparseMatrix> {
  const size = matrix.starts.length - 1;
  const factor = { ...matrix, values: new Float64Array(matrix.values.length) };
  const dense = new Float64Array(size);
  for (let shift = 0; shift < 1e4; shift = Math.max(FIRST_SHIFT, 4 * shift)) {
    let isSound = true;
    for (let row = 0; row < size && isSound; row += ROWS_PER_TURN) {
      isSound = factorRows(matrix, factor.values, dense, shift, row, Math.min(size, row + ROWS_PER_TURN));
      await parallel.pause();
    }
    if (isSound) return factor;
  }
  throw new Error('the normal equations are not finite');
}

function factorRows(
  { starts, columns, values }: SparseMatrix,
  factor: Float64Array,
  dense: Float64Array,
  shift: number,
  first: number,
  end: number,
): boolean {
  for (let row = first; row < end; row++) {
    const diagonal = starts[row + 1] - 1;
    let pivot = values[diagonal] * (1 + shift);
    for (let at = starts[row]; at < diagonal; at++) {
      const column = columns[at];
      const last = starts[column + 1] - 1;
      let sum = values[at];
      for (let k = starts[column]; k < last; k++) sum -= factor[k] * dense[columns[k]];
      sum *= factor[last];
      factor[at] = dense[column] = sum;
      pivot -= sum * sum;
    }
    for (let at = starts[row]; at < diagonal; at++) dense[columns[at]] = 0;
    if (!(pivot > LEAST_PIVOT * values[diagonal])) return false;
    factor[diagonal] = 1 / Math.sqrt(pivot);
  }
  return true;
}

/** Solves L Lᵀ out = side. */
export function applyFactor({ starts, columns, values }: SparseMatrix, side: Float64Array, out: Float64Array): void {
  for (let row = 0; row < side.length; row++) {
    const diagonal = starts[row + 1] - 1;
    let sum = side[row];
    for (let at = starts[row]; at < diagonal; at++) sum -= values[at] * out[columns[at]];
    out[row] = sum * values[diagonal];
  }
  for (let row = side.length - 1; row >= 0; row--) {
    const diagonal = starts[row + 1] - 1;
    const own = (out[row] *= values[diagonal]);
    for (let at = starts[row]; at < diagonal; at++) out[columns[at]] -= values[at] * own;
  }
}
