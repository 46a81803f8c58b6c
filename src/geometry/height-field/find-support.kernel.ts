import { chunkRange, defineKernel } from '../../base/parallel';
import { cellAt } from '../bspline/lattice';
import type { Support } from '../spline/support';

/** Chunks may mark the same cell, but all write the same value. */
export const markSupportKernel = defineKernel<Support & { points: Float64Array; width: number; depth: number }>(
  'height-field/mark-support',
  ({ points, width, depth, columns, rows, cells }, chunk) => {
    const [start, end] = chunkRange(chunk, points.length / 3);
    const [scaleU, scaleV] = [columns / width, rows / depth];
    for (let i = start; i < end; i++) {
      cells[cellAt(points[3 * i + 1] * scaleV, rows) * columns + cellAt(points[3 * i] * scaleU, columns)] = 1;
    }
  },
);
