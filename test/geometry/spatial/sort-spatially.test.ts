import { expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { sharedFloat64 } from '../../../src/base/shared-arrays';
import { boundsOf } from '../../../src/geometry/points/bounds';
import { seededRandom } from '../../../src/geometry/random';
import { sortSpatially } from '../../../src/geometry/spatial/sort-spatially';

/** In a unit square, but for the first `strays`. */
async function sortedSquare(count, axes, strays = 0) {
  const random = seededRandom(count);
  const positions = sharedFloat64(3 * count).map((_, at) =>
    at < 3 * strays ? 1e9 : at % 3 < 2 ? random.uniform() : 0,
  );
  const box = strays ? await boundsOf(positions, serial) : { min: [0, 0, 0], max: [1, 1, 0] };
  return { positions, ...(await sortSpatially(positions, { box, axes }, serial)) };
}

it.each([2, 3])('keeps each cell of a halved lattice in one run, across buckets, in %d dimensions', async (axes) => {
  const { points } = await sortedSquare(100_000, axes);
  const cellOf = (i) => 64 * Math.floor(64 * points[3 * i]) + Math.floor(64 * points[3 * i + 1]);
  let runs = 1;
  for (let i = 1; i < 100_000; i++) runs += Number(cellOf(i) !== cellOf(i - 1));
  expect(runs).toBe(64 * 64);
});

it.each([60_000, 1_100_000])('keeps all of %d points, and near their neighbours, beside a far stray', async (count) => {
  const { positions, points, order } = await sortedSquare(count, 2, 1);
  expect(
    order
      .slice()
      .sort()
      .every((index, i) => index === i),
  ).toBe(true);
  expect(points.every((value, at) => value === positions[3 * order[Math.floor(at / 3)] + (at % 3)])).toBe(true);
  let path = 0;
  for (let at = 3; at < points.length; at += 3)
    path += Math.min(1, Math.hypot(points[at] - points[at - 3], points[at + 1] - points[at - 2]));
  expect(path).toBeLessThan(1.1 * Math.sqrt(count));
});
