import type { Parallel } from '../../base/parallel';
import { counted } from '../../base/text';
import { UserError } from '../../base/user-error';
import { symmetricEigen } from '../algebra/symmetric-eigen';
import type { Sampling } from '../height-field/estimate-sampling';
import { axesAbout, turnToWorld, type Axes } from '../height-field/footprint';
import { boundsOf } from '../points/bounds';
import { momentsOf } from '../points/moments';
import type { Box, Georeference, PointCloud } from '../points/point-cloud';
import { affine } from '../points/rearrange';
import { timesRows } from '../prepare/move-points';
import { spacingAndNoise } from '../prepare/spacing-and-noise';
import type { BoxTree } from '../spatial/box-tree';
import { add, cross, scale, subtract, ZERO, type Vec3 } from '../vector';
import { cloudOf, generousSpacing, treeOf } from './even-sample';

/** An axis, and an even sample of the scan in local coordinates: x and y across the axis, z along it. */
export interface TubeFrame {
  /** Local (0, 0, 0) in the scan's own coordinates. */
  readonly origin: Vec3;
  readonly axes: Axes;
  readonly sample: BoxTree;
  readonly box: Box;
  readonly sampling: Sampling;
  /** A place with no sample point this near has no data. */
  readonly reach: number;
  readonly georeference: Georeference;
}

const REACH_SPACINGS = 1.75;
const FEWEST_POINTS = 16;

/** Local x is where the scan is broadest, so that turning a scan turns its frame with it. */
export async function tubeFrame(
  cloud: PointCloud,
  sample: Float64Array,
  axis: Vec3,
  parallel: Parallel,
): Promise<TubeFrame> {
  const about = axesAbout(axis);
  const { mean, covariance } = await momentsOf(await affine(sample, about, ZERO, parallel), parallel);
  const [[xx, xy], [, yy]] = covariance;
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  const broadest = turnToWorld(about, [Math.cos(angle), Math.sin(angle), 0]);
  const axes: Axes = [broadest, cross(about[2], broadest), about[2]];
  const centre = turnToWorld(about, mean);
  const local = await affine(sample, axes, scale(timesRows(axes, centre), -1), parallel);
  const box = await boundsOf(local, parallel);
  const [width, , height] = subtract(box.max, box.min);
  if (height <= 1e-6 * width) {
    throw new UserError('The scan is flat and has no length along this axis. Set "axis" to auto or to another axis.');
  }
  const { points, leaves, boxes } = await treeOf(local, parallel);
  const tree = { points, leaves, boxes };
  return {
    origin: add(cloud.origin, centre),
    axes,
    sample: tree,
    box,
    sampling: await spacingAndNoise(await cloudOf(points, parallel), parallel),
    reach: REACH_SPACINGS * generousSpacing(tree),
    georeference: cloud.georeference,
  };
}

/** `sample` is the even sample of a scan with `count` points. */
export async function requireShape(sample: Float64Array, count: number, parallel: Parallel): Promise<void> {
  const mend = `A tube needs at least ${FEWEST_POINTS} distinct points that are not on one line.`;
  if (count < FEWEST_POINTS) throw new UserError(`The scan has only ${counted(count, 'point')}. ${mend}`);
  if (sample.length < 3 * FEWEST_POINTS) {
    throw new UserError(
      `The scan's ${counted(count, 'point')} are in only ${counted(sample.length / 3, 'place')}. ${mend}`,
    );
  }
  const [longest, second] = symmetricEigen((await momentsOf(sample, parallel)).covariance).values;
  if (second <= 1e-12 * longest) throw new UserError(`The scan's ${counted(count, 'point')} lie on one line. ${mend}`);
}
