import { sharedFloat64 } from '../../base/shared-arrays';
import { turnToWorld } from '../height-field/footprint';
import { timesRows } from '../prepare/move-points';
import type { Basis } from '../spline/elements';
import type { Spline } from '../spline/spline';
import { add, pointAt, subtract, ZERO, type Vec3 } from '../vector';
import { interpolateInPlace } from './interpolate';
import type { TubeFrame } from './tube-frame';

/** Rows that run round the tube, anticlockwise, from the bottom up. */
export interface TubeGrid {
  readonly columns: number;
  readonly rows: number;
  /** [rows × columns × 3] */
  readonly points: Float64Array;
}

/** Whether the bottom and the top end in a single point. */
export type Poles = readonly [bottom: boolean, top: boolean];

/** Uniform on the unit square: periodic in u with `around` distinct columns, and clamped in v with `along` rows. */
export function tubeBasis(around: number, along: number): Basis {
  return {
    kind: 'bspline',
    degree: [3, 3],
    knotsU: Float64Array.from({ length: around + 7 }, (_, k) => (k - 3) / around),
    knotsV: Float64Array.from({ length: along + 4 }, (_, k) => Math.max(0, Math.min(1, (k - 3) / (along - 3)))),
    domain: [0, 1, 0, 1],
  };
}

/** The surface that passes through point (i, j) at u = i ÷ columns and v = j ÷ (rows - 1). */
export function interpolateTube({ columns, rows, points: given }: TubeGrid): Spline {
  const net = given.slice();
  const width = 3 * columns;
  for (let k = 0; k < 3 * rows; k++) interpolateInPlace(net, width * Math.floor(k / 3) + (k % 3), 3, columns, true);
  for (let k = 0; k < width; k++) interpolateInPlace(net, k, width, rows, false);
  const points = sharedFloat64((width + 9) * (rows + 2));
  for (let row = 0, to = 0; row < rows + 2; row++) {
    // Clamping puts one more row a third of the way from each end row to the next.
    const from = width * Math.max(0, Math.min(rows - 1, row - 1));
    const towards = row === 1 ? width : row === rows ? -width : 0;
    for (let k = 0; k < width + 9; k++) {
      const at = from + ((k + width - 3) % width);
      points[to++] = net[at] + (net[at + towards] - net[at]) / 3;
    }
  }
  return { ...tubeBasis(columns, rows + 2), points, origin: ZERO, closedU: true };
}

export function polesOf({ points, knotsU }: Spline): Poles {
  const width = 3 * (knotsU.length - 4);
  const size = points.reduce((most, value, at) => Math.max(most, Math.abs(value - points[at % 3])), 0);
  const isOnePoint = (row: Float64Array): boolean =>
    row.every((value, at) => Math.abs(value - row[at % 3]) <= 1e-9 * size);
  return [isOnePoint(points.subarray(0, width)), isOnePoint(points.subarray(-width))];
}

export function fromFrame(local: Spline, { origin, axes }: TubeFrame): Spline {
  return { ...local, origin, points: mapPoints(local.points, (point) => turnToWorld(axes, point)) };
}

export function intoFrame(spline: Spline, { origin, axes }: TubeFrame): Spline {
  const shift = subtract(spline.origin, origin);
  return { ...spline, origin: ZERO, points: mapPoints(spline.points, (point) => timesRows(axes, add(point, shift))) };
}

function mapPoints(points: Float64Array, move: (point: Vec3) => Vec3): Float64Array {
  const moved = sharedFloat64(points.length);
  for (let i = 0; i < points.length / 3; i++) moved.set(move(pointAt(points, i)), 3 * i);
  return moved;
}
