import { serial } from '../../../src/base/parallel';
import { sharedCopy } from '../../../src/base/shared-arrays';
import { makeCloud } from '../../../src/geometry/points/make-cloud';
import { seededRandom } from '../../../src/geometry/random';

export const cloudOf = (points, attributes = {}) => makeCloud(sharedCopy(points.flat()), attributes, serial);

export function scatter(count, point, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => point(random, i));
}

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
export const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
