import type { Parallel } from '../../base/parallel';
import { UsageError } from '../../base/user-error';
import { worldBox } from '../points/bounds';
import type { PointCloud } from '../points/point-cloud';
import { add, scale as scaled, subtract, ZERO, type Vec3 } from '../vector';
import { checkOneUnit } from './metric-frame';
import { isIdentity, movePoints, timesRows, type Motion } from './move-points';

export interface Transform {
  readonly scale: Vec3;
  /** Degrees about x, then y, then z, each anticlockwise as seen from the axis's tip. */
  readonly rotate: Vec3;
  readonly translate: Vec3;
  /** What stays in place while scaling and turning: zero, or the middle of the cloud's box. */
  readonly about: 'origin' | 'centre';
}

/** Scales, then turns, then moves. The unit is kept; the coordinate system only while x and y stay as they are. */
export async function transform(cloud: PointCloud, given: Transform, parallel: Parallel): Promise<PointCloud> {
  const { scale, rotate, translate, about } = given;
  if (scale.includes(0)) throw new UsageError('A scale of 0 would flatten the scan. Use 1 to leave an axis as it is.');
  if (rotate[0] % 180 !== 0 || rotate[1] % 180 !== 0) checkOneUnit(cloud);
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const along = (other: number): number => (other === axis ? scale[axis] : 0);
    return rotate.reduce(turn, [along(0), along(1), along(2)]);
  });
  const row = (axis: number): Vec3 => [x[axis], y[axis], z[axis]];
  const rows = [row(0), row(1), row(2)] as const;
  const { min, max } = worldBox(cloud);
  const pivot = about === 'centre' ? scaled(add(min, max), 0.5) : ZERO;
  const motion: Motion = { rows, shift: add(translate, subtract(pivot, timesRows(rows, pivot))) };
  if (isIdentity(motion)) return cloud;
  const { crs, ...units } = cloud.georeference;
  const keepsPlace = isIdentity(motion, 2);
  return movePoints(cloud, motion, { ...units, ...(keepsPlace && crs && { crs }) }, parallel);
}

function turn(point: Vec3, degrees: number, axis: number): Vec3 {
  // Quarter turns are exact.
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [Math.cos, Math.sin].map((of) => exact(of((degrees * Math.PI) / 180)));
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
  const turned: [number, number, number] = [...point];
  turned[first] = cos * point[first] - sin * point[second];
  turned[second] = sin * point[first] + cos * point[second];
  return turned;
}
