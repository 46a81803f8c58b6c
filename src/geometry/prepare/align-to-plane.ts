import type { Parallel } from '../../base/parallel';
import { UserError } from '../../base/user-error';
import { symmetricEigen } from '../algebra/symmetric-eigen';
import { planeNormal } from '../height-field/choose-up';
import { momentsOf } from '../points/moments';
import type { PointCloud } from '../points/point-cloud';
import { add, cross, dot, normalize, scale, subtract, ZERO, type Vec3 } from '../vector';
import { checkOneUnit } from './metric-frame';
import { movePoints, timesRows, type Motion } from './move-points';

export interface Alignment {
  readonly cloud: PointCloud;
  readonly motion: Motion;
  /** Of the points' distances from the plane. */
  readonly rms: number;
}

/** Below this ratio of variances, the points lie on a line as far as doubles can tell. */
const THINNEST = 1e-14;

/**
 * Moves the cloud rigidly so that its least-squares plane is z = 0, with its mean at zero. It turns by the least angle,
 * or with `lengthwise` so that its longest direction is x. Up is the side that a depth camera saw it from, and
 * otherwise the side of the nearest positive axis; `flip` takes the other.
 */
export async function alignToPlane(
  cloud: PointCloud,
  { flip, lengthwise }: { flip: boolean; lengthwise: boolean },
  parallel: Parallel,
): Promise<Alignment> {
  checkOneUnit(cloud);
  const moments = await momentsOf(cloud.positions, parallel);
  const { values, vectors } = symmetricEigen(moments.covariance);
  if (!(values[1] > THINNEST * values[0])) {
    throw new UserError('The points lie on a line or at one spot, so no plane is the best. Use a scan of a surface.');
  }
  const mean = add(cloud.origin, moments.mean);
  const normal = planeNormal(moments);
  const facesAway = cloud.grid?.kind === 'depth' && dot(normal, mean) > 0;
  const up = facesAway === flip ? normal : scale(normal, -1);
  const usual = leastTurnedX(up);
  const x = lengthwise ? scale(vectors[0], dot(vectors[0], usual) < 0 ? -1 : 1) : usual;
  const y = normalize(cross(up, x));
  const rows = [cross(y, up), y, up] as const;
  const motion = { rows, shift: subtract(ZERO, timesRows(rows, mean)) };
  const moved = await movePoints(cloud, motion, { unit: cloud.georeference.unit }, parallel);
  return { cloud: moved, motion, rms: Math.sqrt(Math.max(0, values[2])) };
}

/** Where x goes in the shortest turn from z to `up`, or from -z where that is nearer. */
function leastTurnedX([x, y, z]: Vec3): Vec3 {
  const share = x / (1 + Math.abs(z));
  return [1 - x * share, -y * share, z < 0 ? x : -x];
}
