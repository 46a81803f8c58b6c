import { chunkRange, defineKernel } from '../../base/parallel';
import type { Vec3 } from '../vector';

export const gatherKernel = defineKernel<{
  from: Float64Array;
  indices: Uint32Array;
  origin: Vec3;
  to: Float64Array;
}>('points/gather', ({ from, indices, origin: [x, y, z], to }, chunk) => {
  const [start, end] = chunkRange(chunk, indices.length);
  for (let i = start; i < end; i++) {
    const source = 3 * indices[i];
    to[3 * i] = from[source] - x;
    to[3 * i + 1] = from[source + 1] - y;
    to[3 * i + 2] = from[source + 2] - z;
  }
});

export const affineKernel = defineKernel<{ from: Float64Array; rows: readonly Vec3[]; shift: Vec3; to: Float64Array }>(
  'points/affine',
  ({ from, rows, shift, to }, chunk) => {
    const [start, end] = chunkRange(chunk, from.length / 3);
    for (let axis = 0; axis < 3; axis++) {
      const [a, b, c] = rows[axis];
      const offset = shift[axis];
      for (let i = 3 * start; i < 3 * end; i += 3) {
        to[i + axis] = a * from[i] + b * from[i + 1] + c * from[i + 2] + offset;
      }
    }
  },
);
