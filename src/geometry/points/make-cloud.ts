import { chunkCount, type Parallel } from '../../base/parallel';
import { UserError } from '../../base/user-error';
import { subtract, type Vec3 } from '../vector';
import { boundsOf } from './bounds';
import { shiftKernel } from './bounds.kernel';
import type { PointCloud } from './point-cloud';

export type CloudAttributes = Partial<Pick<PointCloud, 'colors' | 'classes' | 'grid' | 'georeference' | 'truth'>>;

/** Past this, the squares and fourth powers that fitting takes would overflow. */
const LARGEST_COORDINATE = 1e30;

/**
 * Makes a cloud from finite points in the scan's own coordinates. It takes over `positions` ([count × 3], shared)
 * and shifts them in place to a local origin.
 */
export async function makeCloud(
  positions: Float64Array,
  attributes: CloudAttributes,
  parallel: Parallel,
): Promise<PointCloud> {
  const count = positions.length / 3;
  if (count === 0) throw new UserError('The scan has no valid points. Check that it is the file you meant.');
  const { min, max } = await boundsOf(positions, parallel);
  const extreme = [...min, ...max].find((value) => Math.abs(value) > LARGEST_COORDINATE);
  if (extreme !== undefined) {
    throw new UserError(
      `The scan has a coordinate of ${extreme.toExponential(2)}, so it is damaged or holds no-data values as ` +
        'points. Export it again without them.',
    );
  }
  const origin: Vec3 = [localOrigin(min[0], max[0]), localOrigin(min[1], max[1]), localOrigin(min[2], max[2])];
  if (origin.some(Boolean)) await parallel.forEach(shiftKernel, { positions, origin }, chunkCount(count));
  const box = { min: subtract(min, origin), max: subtract(max, origin) };
  return { ...attributes, georeference: attributes.georeference ?? {}, count, origin, positions, box };
}

/**
 * Zero, or a round value within a factor of two of every coordinate. Subtracting such a value is exact (Sterbenz's
 * lemma), so adding it back gives the file's own numbers.
 */
function localOrigin(min: number, max: number): number {
  if (min === max) return min;
  const step = 10 ** Math.floor(Math.log10(max - min));
  const middle = Math.round((min + max) / 2 / step) * step;
  const isNear = (value: number): boolean => value / middle >= 0.5 && value / middle <= 2;
  return isNear(min) && isNear(max) ? middle : 0;
}
