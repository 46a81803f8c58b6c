import type { PointCloud } from '../../../geometry/points/point-cloud';
import { looksGeographic } from '../../../geometry/prepare/metric-frame';

/** Relief of this many times the width would be absurd in the unit of x and y. */
const ABSURD_RELIEF = 30;
const OFFER = 'for a local frame in metres, set metric=true.';

export function unitWarnings(cloud: PointCloud): string[] {
  const { unit, verticalUnit } = cloud.georeference;
  if (unit === 'degree') {
    return [`x and y are degrees of longitude and latitude, so slopes and distances are distorted; ${OFFER}`];
  }
  if (unit && verticalUnit) {
    return [`x and y are in ${unit} but z is in ${verticalUnit}, so slopes and distances are distorted; ${OFFER}`];
  }
  if (!unit && looksGeographic(cloud, ABSURD_RELIEF)) {
    return [`The file states no unit, but x and y look like longitude and latitude. If they are, then ${OFFER}`];
  }
  return [];
}

/** What had to be assumed, or could not be, to put a cloud into metres. */
export function assumptionWarnings(read: PointCloud, inMetres: PointCloud): string[] {
  if (read.georeference.unit) return [];
  return inMetres.georeference.unit
    ? ['The file states no unit, so x and y were taken as longitude and latitude, and z as metres.']
    : ['The file states no unit, and x and y do not look like degrees, so metric=true changed nothing.'];
}
