import { chunkCount, inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { median } from '../algebra/quantile';
import type { Sampling } from '../height-field/estimate-sampling';
import { diagonalOf } from '../points/bounds';
import type { Box } from '../points/point-cloud';
import { indicesWhere, spreadIndices } from '../points/rearrange';
import { add, length, normalize, pointAt, scale, subtract, ZERO, type Vec3 } from '../vector';
import { hullVertices } from './convex-hull';
import { flipKernel } from './flip.kernel';

/** From this many diagonals away, the rays are parallel to within a third of a degree. */
const FAR = 100;
const WIDEST_PROBE_SPACINGS = 4;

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

/**
 * At a distance D, a radius R shows the points that a round tip of radius D² ÷ 2R can touch. That tip should be too
 * blunt to slip between the points, and sharp enough to reach into their noise.
 */
export function suitableRadius(positions: Float64Array, viewpoint: Vec3, { spacing, noise }: Sampling): number {
  const distanceTo = (i: number): number => length(subtract(pointAt(positions, i), viewpoint));
  const distance = median(Array.from(spreadIndices(positions.length / 3, 500), distanceTo));
  const tip = spacing * Math.min(WIDEST_PROBE_SPACINGS, spacing / noise);
  return tip > 0 ? distance ** 2 / (2 * tip) : distance;
}
