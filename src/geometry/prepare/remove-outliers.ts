import { chunkCount, inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import type { PointCloud } from '../points/point-cloud';
import { indicesWhere, selectPoints } from '../points/rearrange';
import { buildBoxTree } from '../spatial/box-tree';
import { sortSpatially } from '../spatial/sort-spatially';
import { subtract } from '../vector';
import { meanDistancesKernel } from './mean-distances.kernel';

export interface OutlierOptions {
  readonly neighbours: number;
  readonly deviations: number;
}

const NEIGHBOURS_PER_CHUNK = 2 ** 16;
/** Distances that differ by rounding alone are equal. */
const ROUNDING = 1e-9;

/**
 * Drops the points whose mean distance to their nearest `neighbours` lies more than `deviations` standard deviations
 * above the mean of all such distances (Rusu and others, 2008).
 */
export async function removeOutliers(
  cloud: PointCloud,
  { neighbours, deviations }: OutlierOptions,
  parallel: Parallel,
): Promise<PointCloud> {
  const { count, positions, box } = cloud;
  if (count < 3) return cloud;
  const [width, depth, height] = subtract(box.max, box.min);
  // A curve through space leaves a terrain in scraps, which takes the search nearly twice as long.
  const axes = 3 * height < Math.min(width, depth) ? 2 : 3;
  const { points, order } = await sortSpatially(positions, { box, axes }, parallel);
  const tree = await buildBoxTree(points, parallel);
  const distances = sharedFloat64(count);
  const pointsPerChunk = Math.ceil(NEIGHBOURS_PER_CHUNK / (neighbours + 8));
  const args = { tree, order, neighbours, pointsPerChunk, distances };
  await parallel.forEach(meanDistancesKernel, args, chunkCount(count, pointsPerChunk));
  const mean = (await sumOfPowers(distances, 0, 1, parallel)) / count;
  const deviation = Math.sqrt((await sumOfPowers(distances, mean, 2, parallel)) / (count - 1));
  const limit = mean * (1 + ROUNDING) + deviations * deviation;
  return selectPoints(cloud, await indicesWhere(count, (point) => distances[point] <= limit, parallel), parallel);
}

async function sumOfPowers(values: Float64Array, about: number, power: 1 | 2, parallel: Parallel): Promise<number> {
  let total = 0;
  await inChunks(parallel, values.length, (start, end) => {
    let sum = 0;
    for (let i = start; i < end; i++) sum += (values[i] - about) * (power === 2 ? values[i] - about : 1);
    total += sum;
  });
  return total;
}
