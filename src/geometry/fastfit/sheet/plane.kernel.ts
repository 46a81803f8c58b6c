import { chunkRange, defineKernel } from '../../../base/parallel';
import type { Axes } from '../../height-field/footprint';
import type { Vec3 } from '../../vector';

interface Turning {
  readonly points: Float64Array;
  readonly axes: Axes;
  /** In the turned axes. */
  readonly corner: Vec3;
}

interface Binning extends Turning {
  readonly columns: number;
  readonly rows: number;
  readonly scale: readonly [number, number];
  readonly cellOf: Uint32Array;
}

function along(points: Float64Array, at: number, axis: Vec3): number {
  return points[at] * axis[0] + points[at + 1] * axis[1] + points[at + 2] * axis[2];
}

/** Leaves six numbers for each chunk: the least of its turned points on each axis, then the greatest. */
export const turnedBoundsKernel = defineKernel<Omit<Turning, 'corner'> & { bounds: Float64Array }>(
  'fastfit/turned-bounds',
  ({ points, axes, bounds }, chunk) => {
    const [start, end] = chunkRange(chunk, points.length / 3);
    axes.forEach((axis, k) => {
      let least = Infinity;
      let greatest = -Infinity;
      for (let i = start; i < end; i++) {
        const value = along(points, 3 * i, axis);
        if (value < least) least = value;
        if (value > greatest) greatest = value;
      }
      bounds[6 * chunk + k] = least;
      bounds[6 * chunk + 3 + k] = greatest;
    });
  },
);

export const binKernel = defineKernel<Binning>('fastfit/bin', (args, chunk) => {
  const { points, axes, corner, columns, rows, scale, cellOf } = args;
  const [start, end] = chunkRange(chunk, cellOf.length);
  for (let i = start; i < end; i++) {
    const column = Math.min(columns - 1, ((along(points, 3 * i, axes[0]) - corner[0]) * scale[0]) | 0);
    const row = Math.min(rows - 1, ((along(points, 3 * i, axes[1]) - corner[1]) * scale[1]) | 0);
    cellOf[i] = row * columns + column;
  }
});

/** In place, since a second copy of a large scan would double what the method needs. */
export const turnKernel = defineKernel<Turning>('fastfit/turn', ({ points, axes, corner }, chunk) => {
  const [start, end] = chunkRange(chunk, points.length / 3);
  for (let at = 3 * start; at < 3 * end; at += 3) {
    const x = along(points, at, axes[0]);
    const y = along(points, at, axes[1]);
    points[at + 2] = along(points, at, axes[2]) - corner[2];
    points[at] = x - corner[0];
    points[at + 1] = y - corner[1];
  }
});
