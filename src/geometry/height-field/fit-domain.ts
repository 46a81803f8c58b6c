import type { Parallel } from '../../base/parallel';
import { counted } from '../../base/text';
import { UserError } from '../../base/user-error';
import { symmetricEigen } from '../algebra/symmetric-eigen';
import { boundsOf, diagonalOf } from '../points/bounds';
import { momentsOf, type Moments } from '../points/moments';
import type { Box, Georeference, PointCloud } from '../points/point-cloud';
import { affine, gather, indicesWhere } from '../points/rearrange';
import { buildBoxTree, type BoxTree } from '../spatial/box-tree';
import { sortedPoints } from '../spatial/sort-spatially';
import type { Support } from '../spline/support';
import { add, dot, subtract, ZERO, type Vec3 } from '../vector';
import { chooseUp, isOneSheet, planeNormal } from './choose-up';
import { estimateSampling, type HeightSampling } from './estimate-sampling';
import { findSupport } from './find-support';
import { axesAbout, isUpright, turnToWorld, UNIT_AXES, type Axes, type Footprint } from './footprint';

/** A scan made ready for height-field fitting: `points` are local to the footprint and sorted by cell. */
export interface FitDomain extends BoxTree, HeightSampling {
  readonly footprint: Footprint;
  readonly support: Support;
  readonly count: number;
  readonly georeference: Georeference;
  /** The generated surface that the points were drawn from, if any. */
  readonly truth?: string;
}

export interface DomainOptions {
  readonly up?: Vec3 | 'auto';
  /** Least u, least v, greatest u, greatest v, in the scan's own coordinates. The default is the points' box. */
  readonly box?: readonly number[];
}

export async function fitDomain(cloud: PointCloud, options: DomainOptions, parallel: Parallel): Promise<FitDomain> {
  const moments = await momentsOf(cloud.positions, parallel);
  requireArea(cloud.count, moments);
  const { up = 'auto', box } = options;
  if (up !== 'auto' || isOverXy(cloud)) return domainAbout(up === 'auto' ? UNIT_AXES.z : up, cloud, box, parallel);
  // Unless it is steep it nearly always is a sheet over x and y, which the domain's own probes then show.
  const isLikelyLevel = !box && Math.abs(planeNormal(moments)[2]) > Math.SQRT1_2;
  const level = isLikelyLevel ? await domainAbout(UNIT_AXES.z, cloud, box, parallel) : undefined;
  if (level && isOneSheet(level.scatter, moments)) return level;
  const chosen = await chooseUp(cloud.positions, moments, parallel);
  return level && chosen === UNIT_AXES.z ? level : domainAbout(chosen, cloud, box, parallel);
}

async function domainAbout(
  up: Vec3,
  cloud: PointCloud,
  given: DomainOptions['box'],
  parallel: Parallel,
): Promise<FitDomain> {
  const axes = axesAbout(up);
  const turned = isUpright(axes) ? cloud.positions : await affine(cloud.positions, axes, ZERO, parallel);
  const whole = isUpright(axes) ? cloud.box : await boundsOf(turned, parallel);
  const { positions, box } = given
    ? await cropped(turned, whole, given, { axes, origin: cloud.origin }, parallel)
    : { positions: turned, box: whole };
  const [width, depth] = subtract(box.max, box.min);
  if (Math.min(width, depth) <= 1e-9 * Math.max(width, depth)) {
    throw new UserError('Seen along the up axis, the points lie on a line. Set "up" to auto or to another axis.');
  }
  const corner: Vec3 = [box.min[0], box.min[1], 0];
  const points = await sortedPoints(positions, { box, axes: 2, origin: corner }, parallel);
  const tree = await buildBoxTree(points, parallel);
  const count = points.length / 3;
  const { spacing: typical, noise, scatter } = estimateSampling(tree);
  const spacing = typical || Math.sqrt((width * depth) / count);
  const footprint = { origin: add(cloud.origin, turnToWorld(axes, corner)), axes, width, depth };
  return {
    ...tree,
    footprint,
    support: await findSupport(points, footprint, spacing, parallel),
    count,
    spacing,
    scatter,
    // Exact data still has the noise of its rounding.
    noise: Math.max(noise, 1e-12 * diagonalOf(whole), 1e-15 * Math.max(...cloud.origin.map(Math.abs))),
    georeference: cloud.georeference,
    truth: isUpright(axes) ? cloud.truth : undefined,
  };
}

/** Here x and y may be in another unit than z, so that the points' shape tells nothing. */
function isOverXy({ grid, georeference }: PointCloud): boolean {
  return grid?.kind === 'heights' || grid?.kind === 'picture' || georeference.unit === 'degree';
}

function requireArea(count: number, { covariance }: Moments): void {
  const mend = 'A surface needs at least three points that are not on one line.';
  if (count < 3) throw new UserError(`The scan has only ${counted(count, 'point')}. ${mend}`);
  const [longest, second] = symmetricEigen(covariance).values;
  if (longest <= 0) throw new UserError(`All ${counted(count, 'point')} are in the same place. ${mend}`);
  if (second <= 1e-14 * longest) throw new UserError(`All ${counted(count, 'point')} lie on one line. ${mend}`);
}

async function cropped(
  turned: Float64Array,
  whole: Box,
  [u0, v0, u1, v1]: readonly number[],
  { axes, origin }: { axes: Axes; origin: Vec3 },
  parallel: Parallel,
): Promise<{ positions: Float64Array; box: Box }> {
  const [atU, atV] = [dot(origin, axes[0]), dot(origin, axes[1])];
  const box: Box = { min: [u0 - atU, v0 - atV, whole.min[2]], max: [u1 - atU, v1 - atV, whole.max[2]] };
  // A point on the edge may have been rounded another way than the box's figure was.
  const slack = 4 * Number.EPSILON * Math.max(...[u0, v0, u1, v1].map(Math.abs));
  const within = (value: number, axis: number): boolean =>
    value >= box.min[axis] - slack && value <= box.max[axis] + slack;
  const isInside = (i: number): boolean => within(turned[3 * i], 0) && within(turned[3 * i + 1], 1);
  const inside = await indicesWhere(turned.length / 3, isInside, parallel);
  if (inside.length < 3) {
    const span = [whole.min[0] + atU, whole.min[1] + atV, whole.max[0] + atU, whole.max[1] + atV];
    const figures = span.map((value) => Number(value.toPrecision(12))).join(',');
    throw new UserError(
      `The box holds ${counted(inside.length, 'point')}. The scan spans ${figures}: give a box there.`,
    );
  }
  return { positions: await gather(turned, inside, parallel), box };
}
