/**
 * The one least-squares solver: it finds the control values c for which Σ Nₖ cₖ ÷ Σ Nₖ is nearest to the samples.
 *
 *     const elements = extractElements({ kind, degree, knotsU, knotsV, domain });
 *     const samples = { parameters, values, channels: 3 };       // [count × 2] and [count × 3]; `weights` may follow
 *     const { controls } = await fitLeastSquares(elements, samples, { fairing: 0.01 }, parallel);
 *     const spline = { ...elements.basis, points: controls, origin };
 *
 * A B-spline that is closed in u passes `unknowns: closedUnknowns(basis)`. Samples may come in any order, but are
 * fastest where neighbours follow each other. Functions may be dependent, lack data, or not sum to one. Whatever neither
 * data nor fairing decides keeps its `start`. To solve several times for the same samples, call `sumMoments` once
 * and then `solveMoments`.
 */
import type { Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { inWorkspace } from '../simd/simd';
import type { Elements } from '../spline/elements';
import { conjugateGradients, incompleteCholesky } from './conjugate-gradients';
import { meanValue, sumMoments, totalSquares, type ElementMoments } from './moments';
import { assemble, type Fairing } from './normal-equations';
import type { Samples } from './samples';
import { numberUnknowns } from './unknowns';

export { closedUnknowns } from './unknowns';
export type { Samples };

export interface FitOptions extends Fairing {
  /** [functions]: those with the same number share one control value. */
  readonly unknowns?: ArrayLike<number>;
  /** [functions × channels]: a guess. The default is the samples' mean. */
  readonly start?: Float64Array;
  /** Stop within about this share of the RMS residual from the exact solution. The default is 1e-5. */
  readonly precision?: number;
}

export interface Solution {
  /** [functions × channels], shared */
  readonly controls: Float64Array;
  /** Of conjugate gradients, over all channels. */
  readonly iterations: number;
}

export async function fitLeastSquares(
  elements: Elements,
  samples: Samples,
  options: FitOptions,
  parallel: Parallel,
): Promise<Solution> {
  return solveMoments(elements, await sumMoments(elements, samples, parallel), options, parallel);
}

export async function solveMoments(
  elements: Elements,
  moments: ElementMoments,
  { unknowns, start, precision = 1e-5, ...fairing }: FitOptions,
  parallel: Parallel,
): Promise<Solution> {
  const { channels } = moments;
  const numbering = numberUnknowns(elements, unknowns);
  const { rows, size } = numbering;
  return inWorkspace(async (workspace) => {
    const { entries, ridge, sides } = await assemble({ ...fairing, elements, moments, numbering }, workspace, parallel);
    const factor = await incompleteCholesky(size, entries, workspace, parallel);
    const [controls, x] = [sharedFloat64(channels * rows.length), workspace.scratch.float64(size)];
    let iterations = 0;
    for (let channel = 0; channel < channels; channel++) {
      x.fill(start ? 0 : meanValue(moments, channel));
      if (start) for (let k = 0; k < rows.length; k++) x[rows[k]] = start[channels * k + channel];
      const side = sides.subarray(channel * size, (channel + 1) * size);
      const squares = totalSquares(moments, channel) + pullTowards(x, ridge, side);
      iterations += await conjugateGradients({ factor, side, squares, precision }, x, workspace, parallel);
      for (let k = 0; k < rows.length; k++) controls[channels * k + channel] = x[rows[k]];
    }
    return { controls, iterations };
  });
}

/** Returns what the pull adds to the misfit of zero. */
function pullTowards(x: Float64Array, ridge: Float64Array, side: Float64Array): number {
  let squares = 0;
  for (let row = 0; row < x.length; row++) {
    side[row] += ridge[row] * x[row];
    squares += ridge[row] * x[row] * x[row];
  }
  return squares;
}
