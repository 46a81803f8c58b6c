import { formatCount, formatNumber } from '../../src/base/text';
import { UsageError, UserError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import { directionVector, param } from '../../src/engine/param';
import { numberPort, optional } from '../../src/engine/port';
import { planeNormal } from '../../src/geometry/height-field/choose-up';
import { chooseRadius } from '../../src/geometry/hull/choose-radius';
import { farthestDistance, viewpointAlong, visiblePoints } from '../../src/geometry/hull/visible-points';
import { momentsOf } from '../../src/geometry/points/moments';
import { selectPoints } from '../../src/geometry/points/rearrange';
import { checkOneUnit } from '../../src/geometry/prepare/metric-frame';
import { pointAt, subtract } from '../../src/geometry/vector';
import { pointsPort } from '../ports';

export const hiddenPointRemovalNode = defineNode({
  type: 'cylinder/hidden-point-removal',
  version: 1,
  title: 'Hidden point removal',
  help: 'Keeps the points that can be seen from a direction or a viewpoint. It needs no mesh and no normals.',
  inputs: { points: pointsPort, radius: optional(numberPort) },
  outputs: { points: pointsPort },
  params: {
    direction: param.direction({
      label: 'Seen from',
      help: 'The side that the viewer is on, far away: z looks down from above. auto faces the broad side of the scan.',
      default: 'z',
    }),
    viewpoint: param.numbers({
      label: 'Viewpoint',
      help: "The viewer's x, y and z, which may be inside the scan. Empty takes the direction.",
      default: [],
      length: 3,
      min: -1e15,
      max: 1e15,
      unit: 'length',
    }),
    radius: param.numberOrAuto({
      label: 'Radius',
      help: "Of the mirroring sphere: a larger one keeps more points. auto goes by the scan's spacing and noise, or takes the wired radius.",
      default: 'auto',
      above: 0,
      max: 1e40,
      unit: 'length',
    }),
  },
  async run({ points: cloud, radius: wired }, { direction, viewpoint: given, radius: asked }, { parallel, summarize }) {
    checkOneUnit(cloud);
    const { positions } = cloud;
    const side = directionVector(direction);
    const viewpoint =
      given.length > 0
        ? subtract(pointAt(given, 0), cloud.origin)
        : viewpointAlong(side === 'auto' ? planeNormal(await momentsOf(positions, parallel)) : side, cloud.box);
    const least = await farthestDistance(positions, viewpoint, parallel);
    if (asked !== 'auto' && asked < least) {
      throw new UsageError(
        `The radius ${formatNumber(asked)} does not reach the farthest point, ${formatNumber(least)} from the viewer. Raise it, or set it to auto.`,
      );
    }
    const wanted = asked === 'auto' ? (wired ?? (await chooseRadius(cloud, viewpoint, parallel))) : asked;
    const radius = Math.max(least, wanted);
    const visible = await visiblePoints(positions, viewpoint, radius, parallel);
    if (visible.length === 0) throw new UserError('Every point is at the viewpoint itself. Move the viewpoint.');
    summarize(`${formatCount(visible.length)} of ${formatCount(cloud.count)} seen, radius ${formatNumber(radius)}`);
    return { points: await selectPoints(cloud, visible, parallel) };
  },
});
