import { serial } from '../../src/base/parallel';
import { sharedFloat64 } from '../../src/base/shared-arrays';
import { makeCloud } from '../../src/geometry/points/make-cloud';
import { seededRandom } from '../../src/geometry/random';

/** Franke's test function (1979), over the unit square. */
export function franke(x, y) {
  const [a, b] = [9 * x, 9 * y];
  return (
    0.75 * Math.exp(-((a - 2) ** 2 + (b - 2) ** 2) / 4) +
    0.75 * Math.exp(-((a + 1) ** 2) / 49 - (b + 1) / 10) +
    0.5 * Math.exp(-((a - 7) ** 2 + (b - 3) ** 2) / 4) -
    0.2 * Math.exp(-((a - 4) ** 2) - (b - 7) ** 2)
  );
}

/** [count × 3], uniformly random over the unit square. */
export function frankePoints(count, { noise = 0.003, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const points = sharedFloat64(3 * count);
  for (let i = 0; i < count; i++) {
    const x = (points[3 * i] = random.uniform());
    const y = (points[3 * i + 1] = random.uniform());
    points[3 * i + 2] = franke(x, y) + noise * random.normal();
  }
  return points;
}

export const frankeCloud = (count, options = {}) => makeCloud(frankePoints(count, options), {}, serial);
