import { serial } from '../../src/base/parallel';
import { sharedCopy } from '../../src/base/shared-arrays';
import { writeHeights } from '../../src/geometry/height-field/height-surface';
import { addLevel } from '../../src/geometry/mba/add-level';
import { fitPlane } from '../../src/geometry/mba/fit-plane';
import { makeCloud } from '../../src/geometry/points/make-cloud';
import { seededRandom } from '../../src/geometry/random';

export const cloudOf = (rows, attributes = {}) => makeCloud(sharedCopy(rows.flat()), attributes, serial);

/** Over the unit square; without `height`, in the unit cube. */
export function randomRows(count, seed, height = undefined) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const [x, y] = [random.uniform(), random.uniform()];
    return [x, y, height ? height(x, y) : random.uniform()];
  });
}

export const xyzText = (rows) => rows.map((row) => `${row.join(' ')}\n`).join('');

export async function mbaSurface(domain, levels, startCells = 1, average = 'standard') {
  let surface = await fitPlane(domain, startCells, serial);
  for (let level = 0; level < levels; level++) surface = await addLevel(surface, domain, average, serial);
  return surface;
}

/** Of an upright height field, in the scan's own coordinates. */
export function heightOf(surface, x, y) {
  const { origin } = surface.footprint;
  const out = new Float64Array(1);
  writeHeights(surface, Float64Array.of(x - origin[0], y - origin[1], 0), 0, 1, out);
  return origin[2] + out[0];
}
