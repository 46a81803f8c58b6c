import { sharedFloat64 } from '../../base/shared-arrays';
import type { Footprint } from './footprint';
import { writeHeights, type HeightSurface } from './height-surface';

/** Points of a surface in even rows and columns, from edge to edge. */
export interface SurfaceGrid {
  readonly footprint: Footprint;
  readonly columns: number;
  readonly rows: number;
  /** [rows × columns × 3], local, u fastest */
  readonly points: Float64Array;
}

export function sampleGrid(surface: HeightSurface, columns: number, rows: number): SurfaceGrid {
  const { footprint } = surface;
  const points = sharedFloat64(3 * columns * rows);
  const heights = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    const first = row * columns;
    for (let column = 0; column < columns; column++) {
      points[3 * (first + column)] = footprint.width * (column / (columns - 1));
      points[3 * (first + column) + 1] = footprint.depth * (row / (rows - 1));
    }
    writeHeights(surface, points, first, first + columns, heights);
    for (let column = 0; column < columns; column++) points[3 * (first + column) + 2] = heights[column];
  }
  return { footprint, columns, rows, points };
}
