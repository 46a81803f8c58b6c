import type { Parallel } from '../../base/parallel';
import { symmetricEigen } from '../algebra/symmetric-eigen';
import { boundsOf } from '../points/bounds';
import type { Moments } from '../points/moments';
import { affine, gather, spreadIndices } from '../points/rearrange';
import { buildBoxTree } from '../spatial/box-tree';
import { sortedPoints } from '../spatial/sort-spatially';
import { normalize, ZERO, type Vec3 } from '../vector';
import { estimateSampling } from './estimate-sampling';
import { axesAbout, UNIT_AXES } from './footprint';

const SAMPLE_POINTS = 20_000;
/** Heights that scatter by more than this share of their whole spread are not one sheet over x and y. */
const FOLDED = 0.02;
const CLEARLY_BETTER = 3;

/** The normal of the best plane, with its largest component positive. */
export function planeNormal({ covariance }: Moments): Vec3 {
  const normal = symmetricEigen(covariance).vectors[2];
  const sign = Math.sign(normal.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
  const cleaned = (axis: number): number => (Math.abs(normal[axis]) < 1e-12 ? 0 : sign * normal[axis]);
  return normalize([cleaned(0), cleaned(1), cleaned(2)]);
}

export function isOneSheet(scatterOverXy: number, { covariance }: Moments): boolean {
  return scatterOverXy <= FOLDED * Math.sqrt(covariance[2][2]);
}

/** z whenever the scan is a height field over x and y, however steep. For a wall or an overhang, its plane's normal. */
export async function chooseUp(positions: Float64Array, moments: Moments, parallel: Parallel): Promise<Vec3> {
  const normal = planeNormal(moments);
  if (Math.abs(normal[2]) > 0.9) return UNIT_AXES.z;
  const sample = await gather(positions, spreadIndices(positions.length / 3, SAMPLE_POINTS), parallel);
  const [[xx, xy], [, yy]] = moments.covariance;
  const isEdgeOn = xx * yy - xy * xy <= 1e-12 * (xx + yy) ** 2;
  if (isEdgeOn) return normal;
  const overXy = await scatterAlong(UNIT_AXES.z, sample, parallel);
  if (isOneSheet(overXy, moments)) return UNIT_AXES.z;
  return overXy > CLEARLY_BETTER * (await scatterAlong(normal, sample, parallel)) ? normal : UNIT_AXES.z;
}

/** How far the points are from being one sheet as seen along `up`, in their own unit. */
export async function scatterAlong(up: Vec3, sample: Float64Array, parallel: Parallel): Promise<number> {
  const turned = await affine(sample, axesAbout(up), ZERO, parallel);
  const points = await sortedPoints(turned, { box: await boundsOf(turned, parallel), axes: 2 }, parallel);
  return estimateSampling(await buildBoxTree(points, parallel)).scatter;
}
