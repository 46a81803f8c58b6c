import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import type { Weight } from '../projection/weights';
import { subtract } from '../vector';
import { projectAlongKernel, RAYS_PER_CHUNK } from './project-along.kernel';
import type { TubeFrame } from './tube-frame';

/** Data farther off than this share of the scan's thickness is another wall. */
const FARTHEST = 0.2;

/** How far each start ([count × 3], shared) is from the cloud along its unit direction; NaN where that has no data. */
export async function projectAlong(
  { sample, reach, box }: TubeFrame,
  rays: { starts: Float64Array; directions: Float64Array },
  weight: Weight,
  parallel: Parallel,
): Promise<Float64Array> {
  const distances = sharedFloat64(rays.starts.length / 3);
  const farthest = Math.max(2 * reach, FARTHEST * subtract(box.max, box.min)[1]);
  const args = { ...rays, tree: sample, weight, reach, farthest, distances };
  await parallel.forEach(projectAlongKernel, args, chunkCount(distances.length, RAYS_PER_CHUNK));
  return distances;
}
