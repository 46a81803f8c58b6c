import type { Parallel } from '../../base/parallel';
import type { Workspace } from '../simd/simd';

/** Over the workspace's matrix. Its vectors are in the workspace too. */
export interface Solving {
  readonly factor: number;
  readonly side: Float64Array;
  /** The misfit of x = 0. That of any x is this - 2 x·side + x·matrix x. */
  readonly squares: number;
  readonly precision: number;
}

/** Every step lowers the misfit. By then, what still moves is the middle of wide gaps. */
const MOST_ITERATIONS = 400;
const ROUNDING = 1e-28;
const ROWS_PER_TURN = 16_384;
const FIRST_SHIFT = 1e-4;

/**
 * Returns where the factor is. Dropping the entries outside the matrix's pattern can drive a pivot below zero; then
 * the diagonal is raised and the work starts again (Manteuffel 1980).
 */
export async function incompleteCholesky(
  size: number,
  entries: number,
  { simd, scratch }: Workspace,
  parallel: Parallel,
): Promise<number> {
  const [factor, dense] = [scratch.float64(entries).byteOffset, scratch.float64(size).fill(0).byteOffset];
  for (let shift = 0; shift < 1e4; shift = Math.max(FIRST_SHIFT, 4 * shift)) {
    let isSound = true;
    for (let row = 0; row < size && isSound; row += ROWS_PER_TURN) {
      isSound = simd.factorRows(row, Math.min(size, row + ROWS_PER_TURN), shift, factor, dense) === 1;
      await parallel.pause();
    }
    if (isSound) return factor;
  }
  throw new Error('the normal equations are not finite');
}

/** Improves `guess` in place, and returns the number of steps. */
export async function conjugateGradients(
  { factor, side: given, squares, precision }: Solving,
  guess: Float64Array,
  { simd, scratch }: Workspace,
  parallel: Parallel,
): Promise<number> {
  const { multiplyMatrix, applyFactor, combine, innerProduct: inner } = simd;
  const [x, side] = [guess.byteOffset, given.byteOffset];
  const [residual, eased, direction, image] = [0, 1, 2, 3].map(() => scratch.float64(guess.length).fill(0).byteOffset);
  multiplyMatrix(x, image);
  combine(residual, side, -1, image);
  let misfit = squares - inner(x, side) - inner(x, residual);
  let step = 0;
  for (let before = Infinity; step < MOST_ITERATIONS; step++) {
    applyFactor(factor, residual, eased);
    // About the misfit that is still to be lost.
    const ahead = inner(residual, eased);
    if (!(ahead > precision ** 2 * Math.max(0, misfit - 1e-13 * squares) + ROUNDING * squares)) break;
    combine(direction, eased, ahead / before, direction);
    multiplyMatrix(direction, image);
    const length = ahead / inner(direction, image);
    if (!(length > 0 && length < Infinity)) break;
    combine(x, x, length, direction);
    combine(residual, residual, -length, image);
    misfit -= length * ahead;
    before = ahead;
    await parallel.pause();
  }
  scratch.freeFrom(residual);
  return step;
}
