import { chunkRange, defineKernel } from '../../base/parallel';
import type { Vec3 } from '../vector';

/** Sums of x, y, z, xx, xy, xz, yy, yz, zz about `centre`, nine per chunk. */
export const momentsKernel = defineKernel<{ positions: Float64Array; centre: Vec3; sums: Float64Array }>(
  'points/moments',
  ({ positions, centre: [cx, cy, cz], sums }, chunk) => {
    const [start, end] = chunkRange(chunk, positions.length / 3);
    const own = new Float64Array(9);
    for (let i = 3 * start; i < 3 * end; i += 3) {
      const x = positions[i] - cx;
      const y = positions[i + 1] - cy;
      const z = positions[i + 2] - cz;
      own[0] += x;
      own[1] += y;
      own[2] += z;
      own[3] += x * x;
      own[4] += x * y;
      own[5] += x * z;
      own[6] += y * y;
      own[7] += y * z;
      own[8] += z * z;
    }
    sums.set(own, 9 * chunk);
  },
);
