import { chunkCount, inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { diagonalOf } from '../points/bounds';
import type { Box } from '../points/point-cloud';
import { indicesWhere } from '../points/rearrange';
import { add, normalize, scale, ZERO, type Vec3 } from '../vector';
import { hullVertices } from './convex-hull';
import { flipKernel } from './flip.kernel';

/** From this many diagonals away, the rays are parallel to within a third of a degree. */
const FAR = 100;

/**
 * Hidden point removal (Katz, Tal and Basri 2007): the indices, rising, of the points that are seen from `viewpoint`.
 * `radius` must be at least `farthestDistance`.
 */
export async function visiblePoints(
  positions: Float64Array,
  viewpoint: Vec3,
  radius: number,
  parallel: Parallel,
): Promise<Uint32Array> {
  const count = positions.length / 3;
  const flipped = sharedFloat64(positions.length);
  await parallel.forEach(flipKernel, { positions, viewpoint, radius, flipped }, chunkCount(count));
  const isVertex = await hullVertices(flipped, parallel, ZERO);
  return indicesWhere(count, (i) => isVertex[i] === 1, parallel);
}

/** A viewpoint far out along `direction`. */
export function viewpointAlong(direction: Vec3, box: Box): Vec3 {
  return add(scale(add(box.min, box.max), 0.5), scale(normalize(direction), FAR * (diagonalOf(box) || 1)));
}

export async function farthestDistance(positions: Float64Array, [x, y, z]: Vec3, parallel: Parallel): Promise<number> {
  let most = 0;
  await inChunks(parallel, positions.length / 3, (start, end) => {
    let square = most;
    for (let at = 3 * start; at < 3 * end; at += 3) {
      square = Math.max(square, (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2);
    }
    most = square;
  });
  return Math.sqrt(most);
}
