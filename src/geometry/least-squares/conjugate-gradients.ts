import type { Parallel } from '../../base/parallel';
import { applyFactor } from './incomplete-cholesky';
import { inner, multiply, type SparseMatrix } from './sparse-matrix';

export interface Problem {
  readonly matrix: SparseMatrix;
  readonly factor: SparseMatrix;
  readonly side: Float64Array;
  /** The misfit of x = 0. That of any x is this - 2 x·side + x·matrix x. */
  readonly squares: number;
  readonly precision: number;
}

/** Every step lowers the misfit. By then, what still moves is the middle of wide gaps. */
const MOST_ITERATIONS = 400;
const ROUNDING = 1e-28;

/** Improves `x` in place, and returns the number of steps. */
export async function conjugateGradients(
  { matrix, factor, side, squares, precision }: Problem,
  x: Float64Array,
  parallel: Parallel,
): Promise<number> {
  const [residual, eased, direction, image] = [0, 1, 2, 3].map(() => new Float64Array(x.length));
  multiply(matrix, x, image);
  combine(residual, side, -1, image);
  let misfit = squares - inner(x, side) - inner(x, residual);
  for (let step = 0, before = Infinity; step < MOST_ITERATIONS; step++) {
    applyFactor(factor, residual, eased);
    // About the misfit that is still to be lost.
    const ahead = inner(residual, eased);
    if (!(ahead > precision ** 2 * Math.max(0, misfit - 1e-13 * squares) + ROUNDING * squares)) return step;
    combine(direction, eased, ahead / before, direction);
    multiply(matrix, direction, image);
    const length = ahead / inner(direction, image);
    if (!(length > 0 && length < Infinity)) return step;
    combine(x, x, length, direction);
    combine(residual, residual, -length, image);
    misfit -= length * ahead;
    before = ahead;
    await parallel.pause();
  }
  return MOST_ITERATIONS;
}

function combine(out: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = a[i] + factor * b[i];
}
