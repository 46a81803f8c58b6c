import type { Parallel } from '../../base/parallel';
import { UserError } from '../../base/user-error';
import { chooseUp } from '../height-field/choose-up';
import { fitDomain, type FitDomain } from '../height-field/fit-domain';
import { axesAbout, isUpright, type Axes } from '../height-field/footprint';
import { boundsOf } from '../points/bounds';
import { momentsOf } from '../points/moments';
import type { Georeference, PointCloud } from '../points/point-cloud';
import { affine } from '../points/rearrange';
import { dot, ZERO, type Vec3 } from '../vector';

export type Pair<T> = readonly [before: T, after: T];

/** Both scans over the rectangle that they share. `auto` takes the up axis that suits the first. */
export async function commonDomains(
  clouds: Pair<PointCloud>,
  given: Vec3 | 'auto',
  parallel: Parallel,
): Promise<Pair<FitDomain>> {
  requireSameUnits(clouds[0].georeference, clouds[1].georeference);
  const { positions } = clouds[0];
  const up = given === 'auto' ? await chooseUp(positions, await momentsOf(positions, parallel), parallel) : given;
  const [a, b] = [await spanOf(clouds[0], axesAbout(up), parallel), await spanOf(clouds[1], axesAbout(up), parallel)];
  const box = a.map((value, k) => (k < 2 ? Math.max(value, b[k]) : Math.min(value, b[k])));
  if (!(box[0] < box[2] && box[1] < box[3])) {
    // A scan with no area of its own gets the message for that.
    for (const cloud of clouds) await fitDomain(cloud, { up }, parallel);
    const [first, second] = [a, b].map((span) => span.map((value) => Number(value.toPrecision(9))).join(','));
    throw new UserError(
      `The two scans do not overlap: one spans ${first} and the other ${second}. Put them in one coordinate system, ` +
        'or align them first.',
    );
  }
  return [await fitDomain(clouds[0], { up, box }, parallel), await fitDomain(clouds[1], { up, box }, parallel)];
}

/** Least u, least v, greatest u, greatest v. */
async function spanOf({ positions, box, origin }: PointCloud, axes: Axes, parallel: Parallel): Promise<number[]> {
  const { min, max } = isUpright(axes) ? box : await boundsOf(await affine(positions, axes, ZERO, parallel), parallel);
  return [min, max].flatMap((corner) => [0, 1].map((axis) => corner[axis] + dot(origin, axes[axis])));
}

function requireSameUnits(a: Georeference, b: Georeference): void {
  const [first, second] = [a, b].map(({ unit, verticalUnit }) =>
    verticalUnit ? `${unit} with heights in ${verticalUnit}` : unit,
  );
  if (a.unit && b.unit && first !== second) {
    throw new UserError(
      `One scan is in ${first} and the other in ${second}. Set before.metric=true and after.metric=true.`,
    );
  }
}
