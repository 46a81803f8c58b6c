import type { Parallel } from '../../base/parallel';
import { makeCloud } from '../points/make-cloud';
import type { Georeference, PointCloud, ScanGrid } from '../points/point-cloud';
import { affine } from '../points/rearrange';
import { add, dot, type Vec3 } from '../vector';

/** A point goes to the matrix with these `rows` times the point, plus `shift`, in the scan's own coordinates. */
export interface Motion {
  readonly rows: readonly [Vec3, Vec3, Vec3];
  readonly shift: Vec3;
}

export function scaling([x, y, z]: Vec3): Motion['rows'] {
  return [
    [x, 0, 0],
    [0, y, 0],
    [0, 0, z],
  ];
}

export const timesRows = (rows: Motion['rows'], point: Vec3): Vec3 => [
  dot(rows[0], point),
  dot(rows[1], point),
  dot(rows[2], point),
];

export async function movePoints(
  cloud: PointCloud,
  motion: Motion,
  georeference: Georeference,
  parallel: Parallel,
): Promise<PointCloud> {
  const { rows, shift } = motion;
  const positions = await affine(cloud.positions, rows, add(timesRows(rows, cloud.origin), shift), parallel);
  const { colors, classes, grid } = cloud;
  return makeCloud(positions, { colors, classes, georeference, grid: grid && movedGrid(grid, motion) }, parallel);
}

/** Whether the first `axes` coordinates of every point stay as they are. */
export function isIdentity({ rows, shift }: Motion, axes = 3): boolean {
  return rows.slice(0, axes).every((row, i) => shift[i] === 0 && row.every((entry, j) => entry === Number(i === j)));
}

/** Heights stay heights while z stays up. A depth frame and a picture are tied to their camera and their pixels. */
function movedGrid(grid: ScanGrid, { rows }: Motion): ScanGrid {
  const isUpright = [rows[0][2], rows[1][2], rows[2][0], rows[2][1]].every((entry) => entry === 0);
  return grid.kind === 'heights' && isUpright ? grid : { ...grid, kind: 'range' };
}
