import { chunkRange, defineKernel } from '../../base/parallel';
import type { Vec3 } from '../vector';

interface Args {
  readonly positions: Float64Array;
  readonly viewpoint: Vec3;
  readonly radius: number;
  readonly flipped: Float64Array;
}

/** Mirrors each point in the sphere about the viewpoint, which becomes the origin. The sphere's radius becomes 1. */
export const flipKernel = defineKernel<Args>('hull/flip', ({ positions, viewpoint, radius, flipped }, chunk) => {
  const [start, end] = chunkRange(chunk, positions.length / 3);
  for (let at = 3 * start; at < 3 * end; at += 3) {
    const x = positions[at] - viewpoint[0];
    const y = positions[at + 1] - viewpoint[1];
    const z = positions[at + 2] - viewpoint[2];
    const distance = Math.sqrt(x * x + y * y + z * z);
    const factor = distance > 0 ? 2 / distance - 1 / radius : 0;
    flipped[at] = factor * x;
    flipped[at + 1] = factor * y;
    flipped[at + 2] = factor * z;
  }
});
