import { chunkRange, defineKernel } from '../../base/parallel';
import { Scratch, simd } from '../simd/simd';

/** [groups × 6]: min x, y, z, max x, y, z of each `size` points in turn. It is scratch, so copy it at once. */
export function boxesOf(points: Float64Array, size = points.length / 3, groups = 1): Float64Array {
  const scratch = new Scratch();
  const boxes = scratch.float64(6 * groups);
  simd.writeBoxes(scratch.copy(points), points.length / 3, size, groups, boxes.byteOffset);
  return boxes;
}

export const boundsKernel = defineKernel<{ positions: Float64Array; boxes: Float64Array }>(
  'points/bounds',
  ({ positions, boxes }, chunk) => {
    const [start, end] = chunkRange(chunk, positions.length / 3);
    boxes.set(boxesOf(positions.subarray(3 * start, 3 * end)), 6 * chunk);
  },
);

export const shiftKernel = defineKernel<{ positions: Float64Array; origin: readonly number[] }>(
  'points/shift',
  ({ positions, origin: [x, y, z] }, chunk) => {
    const [start, end] = chunkRange(chunk, positions.length / 3);
    for (let i = 3 * start; i < 3 * end; i += 3) {
      positions[i] -= x;
      positions[i + 1] -= y;
      positions[i + 2] -= z;
    }
  },
);
