import { inChunks, type Parallel } from '../../base/parallel';
import { sharedUint32 } from '../../base/shared-arrays';
import { diagonalOf } from '../points/bounds';
import type { PointCloud } from '../points/point-cloud';
import { indicesWhere, selectPoints } from '../points/rearrange';
import { DistinctPoints } from './distinct-points';

/** Cubes any smaller than this share of the scan only tell apart what doubles do. */
const FINEST = 2 ** -52;
/** Keeps rounding from scattering the rows of a raster that lie on the cubes' faces. */
const NUDGE = 1e-6;

/**
 * Keeps one point in each cube of side `size`, counted from the least corner of the cloud: the one nearest to the mean
 * of the cube's points. It is a measured point, so its colour and class hold, and edges are not rounded off.
 */
export async function thinByVoxels(cloud: PointCloud, size: number, parallel: Parallel): Promise<PointCloud> {
  const { count, positions, box } = cloud;
  const side = Math.max(size, FINEST * diagonalOf(box)) || 1;
  const voxels = new DistinctPoints(count);
  const voxelOf = sharedUint32(count);
  const step = (point: number, axis: number): number =>
    Math.floor((positions[3 * point + axis] - box.min[axis]) / side + NUDGE);
  await inChunks(parallel, count, (start, end) => {
    for (let point = start; point < end; point++)
      voxelOf[point] = voxels.add(step(point, 0), step(point, 1), step(point, 2));
  });
  const chosen = await nearestToMeans(positions, voxelOf, voxels.count, parallel);
  return selectPoints(
    cloud,
    await indicesWhere(count, (point) => chosen[voxelOf[point]] === point, parallel),
    parallel,
  );
}

async function nearestToMeans(
  positions: Float64Array,
  voxelOf: Uint32Array,
  voxels: number,
  parallel: Parallel,
): Promise<Uint32Array> {
  const sums = new Float64Array(3 * voxels);
  const members = new Uint32Array(voxels);
  await inChunks(parallel, voxelOf.length, (start, end) => {
    for (let point = start; point < end; point++) {
      members[voxelOf[point]]++;
      for (let axis = 0; axis < 3; axis++) sums[3 * voxelOf[point] + axis] += positions[3 * point + axis];
    }
  });
  const nearest = new Float64Array(voxels).fill(Infinity);
  const chosen = new Uint32Array(voxels);
  await inChunks(parallel, voxelOf.length, (start, end) => {
    for (let point = start; point < end; point++) {
      const voxel = voxelOf[point];
      let square = 0;
      for (let axis = 0; axis < 3; axis++)
        square += (positions[3 * point + axis] - sums[3 * voxel + axis] / members[voxel]) ** 2;
      if (square >= nearest[voxel]) continue;
      nearest[voxel] = square;
      chosen[voxel] = point;
    }
  });
  return chosen;
}
