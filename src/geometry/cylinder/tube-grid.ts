import { sharedFloat64 } from '../../base/shared-arrays';
import type { SplineEvaluator } from '../spline/evaluate';
import { add, cross, length, pointAt, subtract, ZERO, type Vec3 } from '../vector';
import type { TubeGrid } from './tube-spline';

/** Places a grid by column and row, as u and v from 0 to 1. Past v's ends, the surface goes straight on. */
export function sampleTube(
  evaluator: SplineEvaluator,
  us: readonly number[],
  rows: number,
  vAt: (column: number, row: number) => number,
): TubeGrid {
  const columns = us.length;
  const [u0, u1, v0, v1] = evaluator.spline.domain;
  const points = sharedFloat64(3 * columns * rows);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const v = vAt(column, row);
      const beyond = v < 0 ? v : v > 1 ? v - 1 : 0;
      evaluator.evaluate(u0 + us[column] * (u1 - u0), v0 + (v - beyond) * (v1 - v0), beyond ? 1 : 0);
      for (let axis = 0; axis < 3; axis++)
        points[at++] = evaluator.point[axis] + beyond * (v1 - v0) * evaluator.dv[axis];
    }
  }
  return { columns, rows, points };
}

/** Even in u and v, from edge to edge. */
export function evenGrid(evaluator: SplineEvaluator, columns: number, rows: number): TubeGrid {
  const us = Array.from({ length: columns }, (_, column) => column / columns);
  return sampleTube(evaluator, us, rows, (_, row) => row / (rows - 1));
}

/** The mean distance from each column to the next, and from each row to the next. */
export function meanSteps({ columns, rows, points }: TubeGrid): { around: Float64Array; along: Float64Array } {
  const [around, along] = [new Float64Array(columns), new Float64Array(rows - 1)];
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      around[column] += distanceBetween(points, at, row * columns + ((column + 1) % columns)) / rows;
      if (row < rows - 1) along[row] += distanceBetween(points, at, at + columns) / columns;
    }
  }
  return { around, along };
}

/** The area that a row encloses. */
export function meanRowArea({ columns, rows, points }: TubeGrid): number {
  let sum = 0;
  for (let first = 0; first < columns * rows; first += columns) {
    const corner = (k: number): Vec3 => subtract(pointAt(points, first + k), pointAt(points, first));
    let twice = ZERO;
    for (let k = 2; k < columns; k++) twice = add(twice, cross(corner(k - 1), corner(k)));
    sum += length(twice) / 2;
  }
  return sum / rows;
}

/** A cell's corners, in order round it, as offsets into its grid's points. */
export function cornersOf(columns: number, cell: number): number[] {
  const right = cell % columns === columns - 1 ? cell + 1 - columns : cell + 1;
  return [3 * cell, 3 * right, 3 * (right + columns), 3 * (cell + columns)];
}

export function distanceBetween(points: Float64Array, a: number, b: number): number {
  const x = points[3 * a] - points[3 * b];
  const y = points[3 * a + 1] - points[3 * b + 1];
  const z = points[3 * a + 2] - points[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** Outward unit normals from the points `span` steps to each side; zero at a pole. */
export function gridNormals({ columns, rows, points }: TubeGrid, span = 1): Float64Array {
  const normals = sharedFloat64(points.length);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at += 3) {
      const left = 3 * (row * columns + ((column + columns - span) % columns));
      const right = 3 * (row * columns + ((column + span) % columns));
      const down = 3 * (Math.max(0, row - span) * columns + column);
      const up = 3 * (Math.min(rows - 1, row + span) * columns + column);
      const ax = points[right] - points[left];
      const ay = points[right + 1] - points[left + 1];
      const az = points[right + 2] - points[left + 2];
      const bx = points[up] - points[down];
      const by = points[up + 1] - points[down + 1];
      const bz = points[up + 2] - points[down + 2];
      const x = ay * bz - az * by;
      const y = az * bx - ax * bz;
      const z = ax * by - ay * bx;
      const size = Math.sqrt(x * x + y * y + z * z);
      if (!(size > 1e-9 * (bx * bx + by * by + bz * bz))) continue;
      normals[at] = x / size;
      normals[at + 1] = y / size;
      normals[at + 2] = z / size;
    }
  }
  return normals;
}
