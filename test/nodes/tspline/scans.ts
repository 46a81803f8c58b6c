import { seededRandom } from '../../../src/geometry/random';
import { TRUE_SURFACES } from '../../../src/geometry/samples/true-surfaces';
import { xyzText } from '../../support/clouds';
import { scratchFolder } from '../../support/scratch';

export const { dam } = TRUE_SURFACES;

/** Random places in [-1, 1]², with normal noise in z. `height` is also given the random sequence. */
export function noisyRows(height, { count = 20_000, seed = 1, noise = 0.003 } = {}) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const [x, y] = [2 * random.uniform() - 1, 2 * random.uniform() - 1];
    return [x, y, height(x, y, random) + noise * random.normal()];
  });
}

/** Writes rows to a scan file, and gives its path. Call it at the top level. */
export function scanWriter() {
  const scratch = scratchFolder();
  let files = 0;
  return { scratch, scanOf: (rows) => scratch.write(`scan-${files++}.xyz`, xyzText(rows)) };
}

/** `at(x, y)` on an even grid over a square about a centre. */
export function overSquare([x, y], half, at, steps = 40) {
  const place = (k) => half * ((2 * k) / steps - 1);
  return Array.from({ length: (steps + 1) ** 2 }, (_, k) =>
    at(x + place(k % (steps + 1)), y + place(Math.floor(k / (steps + 1)))),
  );
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const rmsOf = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
