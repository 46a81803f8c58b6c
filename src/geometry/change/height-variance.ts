import { inChunks } from '../../base/parallel';
import { sharedFloat32, sharedFloat64 } from '../../base/shared-arrays';
import { sumMoments } from '../least-squares/moments';
import { assemble } from '../least-squares/normal-equations';
import { heightSamples } from '../least-squares/samples';
import { numberUnknowns } from '../least-squares/unknowns';
import { inWorkspace } from '../simd/simd';
import type { Fitter } from '../tspline/auto/fitter';
import { withHeights, type HeightTSpline, type TSpace } from '../tspline/height-tspline';

/** A fitted quantity and its variance, on one mesh. */
export interface Estimate {
  readonly tspline: HeightTSpline;
  readonly variance: HeightTSpline;
}

/** The scan's overall noise counts as this many points under each function, for those that have few of their own. */
const BORROWED_POINTS = 0.5;
const FEWEST_POINTS = 0.05;

/**
 * How far noise moves the fitter's last surface: Σ Nₖ σₖ² ÷ mₖ, where mₖ = Σ Nₖ over the points is how many of them a
 * control point has to itself, and σₖ² the variance of their residuals. Summed over the points, Σ Nₖ ÷ mₖ is the number
 * of control points, as the true leverages' sum is. So it rises with roughness, at borders and towards gaps.
 */
export async function heightVariance(
  space: TSpace,
  { domain, residuals, outliers, parallel }: Fitter,
): Promise<HeightTSpline> {
  const { elements } = space;
  const [weights, values] = [sharedFloat32(domain.count), sharedFloat32(domain.count)];
  // In units of the noise, or single precision would not hold the squares of every scan.
  await inChunks(parallel, domain.count, (start, end) => {
    for (let i = start; i < end; i++) {
      weights[i] = 1 - outliers[i];
      values[i] = outliers[i] ? 0 : (residuals[i] / domain.noise) ** 2;
    }
  });
  const samples = { ...heightSamples(domain.points, domain.footprint), values, valueStride: 1, weights };
  const numbering = numberUnknowns(elements);
  const moments = await sumMoments(elements, samples, parallel);
  const [points, squares] = await inWorkspace(async (workspace) => {
    const { sides } = await assemble({ elements, moments, numbering }, workspace, parallel);
    const [ones, rowSums] = [1, 0].map((value) => workspace.scratch.float64(numbering.size).fill(value));
    workspace.simd.multiplyMatrix(ones.byteOffset, rowSums.byteOffset);
    return [rowSums.slice(), sides.slice()];
  });
  const freedoms = points.map((count) => Math.max(0, count - 1));
  const sum = (list: Float64Array): number => list.reduce((a, b) => a + b);
  const overall = Math.max(1, sum(squares) / Math.max(1, sum(freedoms)));
  const variances = sharedFloat64(numbering.size);
  numbering.rows.forEach((row, k) => {
    const local = (Math.max(0, squares[row]) + BORROWED_POINTS * overall) / (freedoms[row] + BORROWED_POINTS);
    variances[k] = (domain.noise ** 2 * Math.max(1, local)) / Math.max(FEWEST_POINTS, points[row]);
  });
  return withHeights(space, variances);
}
