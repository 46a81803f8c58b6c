import { chunkCount, columnSums, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import type { FitDomain } from '../height-field/fit-domain';
import { requireSameDomain, type HeightSurface } from '../height-field/height-surface';
import type { BoxTree } from '../spatial/box-tree';
import { deviationKernel, nearestKernel, QUERIES_PER_CHUNK } from './deviation.kernel';

/** Of the heights of the data points over the surface. */
export interface Deviation {
  readonly rms: number;
  readonly max: number;
  /** How many points are farther off than the tolerance. */
  readonly outside: number;
}

/** Also fills `residuals` (shared, one per point; positive above the surface) when given. */
export async function measureDeviation(
  surface: HeightSurface,
  domain: FitDomain,
  { tolerance = Infinity, residuals }: { tolerance?: number; residuals?: Float64Array },
  parallel: Parallel,
): Promise<Deviation> {
  requireSameDomain(surface, domain);
  const chunks = chunkCount(domain.count);
  const sums = sharedFloat64(3 * chunks);
  await parallel.forEach(deviationKernel, { surface, tree: domain, tolerance, sums, residuals }, chunks);
  const [squares, , outside] = columnSums(sums, 3);
  const max = sums.reduce((most, value, at) => (at % 3 === 1 ? Math.max(most, value) : most), 0);
  return { rms: Math.sqrt(squares / domain.count), max, outside };
}

export async function nearestSquares(
  tree: BoxTree,
  queries: Float64Array,
  axes: 2 | 3,
  parallel: Parallel,
): Promise<Float64Array> {
  const squares = sharedFloat64(queries.length / 3);
  await parallel.forEach(
    nearestKernel,
    { tree, queries, axes, squares },
    chunkCount(squares.length, QUERIES_PER_CHUNK),
  );
  return squares;
}
