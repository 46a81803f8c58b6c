import { chunkRange, defineKernel } from '../../base/parallel';
import { Scratch, simd } from '../simd/simd';
import type { Vec3 } from '../vector';

/** Sums of x, y, z, xx, xy, xz, yy, yz, zz about `centre`, nine per chunk. */
export const momentsKernel = defineKernel<{ positions: Float64Array; centre: Vec3; sums: Float64Array }>(
  'points/moments',
  ({ positions, centre, sums }, chunk) => {
    const [start, end] = chunkRange(chunk, positions.length / 3);
    const scratch = new Scratch();
    const own = scratch.float64(9);
    simd.pointMoments(scratch.copy(positions.subarray(3 * start, 3 * end)), end - start, ...centre, own.byteOffset);
    sums.set(own, 9 * chunk);
  },
);
