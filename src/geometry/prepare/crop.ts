import type { Parallel } from '../../base/parallel';
import { UsageError, UserError } from '../../base/user-error';
import { worldBox } from '../points/bounds';
import type { Box, PointCloud } from '../points/point-cloud';
import { indicesWhere, selectPoints } from '../points/rearrange';
import { subtract } from '../vector';

/** `box` is in the scan's own coordinates, and may be infinite. Its faces count as inside. */
export async function crop(
  cloud: PointCloud,
  box: Box,
  keep: 'inside' | 'outside',
  parallel: Parallel,
): Promise<PointCloud> {
  const reversed = [0, 1, 2].find((axis) => box.min[axis] > box.max[axis]);
  if (reversed !== undefined) {
    throw new UsageError(
      `The range of ${'xyz'[reversed]} is ${box.min[reversed]},${box.max[reversed]}. Give the least value first.`,
    );
  }
  const { positions, origin } = cloud;
  const [[west, south, bottom], [east, north, top]] = [subtract(box.min, origin), subtract(box.max, origin)];
  const wanted = keep === 'inside';
  const isKept = (point: number): boolean => {
    const x = positions[3 * point];
    const y = positions[3 * point + 1];
    const z = positions[3 * point + 2];
    return (x >= west && x <= east && y >= south && y <= north && z >= bottom && z <= top) === wanted;
  };
  const indices = await indicesWhere(cloud.count, isKept, parallel);
  if (indices.length > 0) return selectPoints(cloud, indices, parallel);
  const { min, max } = worldBox(cloud);
  const short = (value: number): number => Number(value.toPrecision(9));
  const spans = [0, 1, 2].map((axis) => `${'xyz'[axis]} from ${short(min[axis])} to ${short(max[axis])}`);
  throw new UserError(`No point lies ${keep} the box. The scan has ${spans.join(', ')}: change the box to suit.`);
}
