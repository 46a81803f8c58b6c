import { worldBox } from '../../../geometry/points/bounds';
import type { PointCloud } from '../../../geometry/points/point-cloud';

const OFFER = 'for a local frame in metres, set metric=true.';

export function unitWarnings(cloud: PointCloud): string[] {
  const { unit, verticalUnit } = cloud.georeference;
  if (unit === 'degree') {
    return [`x and y are degrees of longitude and latitude, so slopes and distances are distorted; ${OFFER}`];
  }
  if (unit && verticalUnit) {
    return [`x and y are in ${unit} but z is in ${verticalUnit}, so slopes and distances are distorted; ${OFFER}`];
  }
  if (!unit && looksGeographic(cloud)) {
    return [`The file states no unit, but x and y look like longitude and latitude. If they are, then ${OFFER}`];
  }
  return [];
}

/** A small patch of the globe's range, away from zero, whose relief would be absurd in the unit of x and y. */
function looksGeographic(cloud: PointCloud): boolean {
  const { min, max } = worldBox(cloud);
  const width = Math.max(max[0] - min[0], max[1] - min[1]);
  const onGlobe = min[0] >= -180 && max[0] <= 360 && min[1] >= -90 && max[1] <= 90;
  const distance = Math.hypot(min[0] + max[0], min[1] + max[1]) / 2;
  return onGlobe && width > 0 && distance > Math.max(2, 2 * width) && max[2] - min[2] > 30 * width;
}
