import { chunkCount, columnSums, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { add, pointAt, type Vec3 } from '../vector';
import { momentsKernel } from './moments.kernel';

export interface Moments {
  readonly mean: Vec3;
  readonly covariance: readonly [Vec3, Vec3, Vec3];
}

export async function momentsOf(positions: Float64Array, parallel: Parallel): Promise<Moments> {
  const count = positions.length / 3;
  const centre = pointAt(positions, count >> 1);
  const sums = sharedFloat64(9 * chunkCount(count));
  await parallel.forEach(momentsKernel, { positions, centre, sums }, chunkCount(count));
  const [x, y, z, xx, xy, xz, yy, yz, zz] = columnSums(sums, 9).map((sum) => sum / count);
  return {
    mean: add(centre, [x, y, z]),
    covariance: [
      [xx - x * x, xy - x * y, xz - x * z],
      [xy - x * y, yy - y * y, yz - y * z],
      [xz - x * z, yz - y * z, zz - z * z],
    ],
  };
}
