import { chunkRange, defineKernel } from '../../base/parallel';

/** Writes the box of points `start` to `end` - 1 as min x, y, z, max x, y, z. */
export function writeBox(positions: Float64Array, start: number, end: number, boxes: Float64Array, at: number): void {
  let minX = Infinity;
  let minY = Infinity;
  let minZ = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  let maxZ = -Infinity;
  for (let i = 3 * start; i < 3 * end; i += 3) {
    const x = positions[i];
    const y = positions[i + 1];
    const z = positions[i + 2];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
    if (z < minZ) minZ = z;
    if (z > maxZ) maxZ = z;
  }
  boxes[at] = minX;
  boxes[at + 1] = minY;
  boxes[at + 2] = minZ;
  boxes[at + 3] = maxX;
  boxes[at + 4] = maxY;
  boxes[at + 5] = maxZ;
}

export const boundsKernel = defineKernel<{ positions: Float64Array; boxes: Float64Array }>(
  'points/bounds',
  ({ positions, boxes }, chunk) => {
    const [start, end] = chunkRange(chunk, positions.length / 3);
    writeBox(positions, start, end, boxes, 6 * chunk);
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
