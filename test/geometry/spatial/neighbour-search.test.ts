import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { sharedCopy } from '../../../src/base/shared-arrays';
import { boundsOf } from '../../../src/geometry/points/bounds';
import { buildBoxTree } from '../../../src/geometry/spatial/box-tree';
import { NeighbourSearch } from '../../../src/geometry/spatial/neighbour-search';
import { sortSpatially } from '../../../src/geometry/spatial/sort-spatially';
import { randomRows } from '../../support/clouds';

async function sorted(rows, axes) {
  const positions = sharedCopy(rows.flat());
  return sortSpatially(positions, { box: await boundsOf(positions, serial), axes }, serial);
}

const SHAPES = {
  even: (row) => row,
  'with a far stray': (row, i) => (i === 0 ? [1e9, 1e9, 0] : row),
  doubled: (row) => row.map((value) => Math.round(3 * value)),
  'a strip': ([x, y, z]) => [1000 * x, y, z],
};

describe('the spatial index', () => {
  it('keeps every point, and finds the neighbours that brute force does', async () => {
    const cases = fc.tuple(
      fc.nat(),
      fc.integer({ min: 1, max: 1500 }),
      fc.integer({ min: 1, max: 70 }),
      fc.constantFrom(2, 3),
      fc.constantFrom(...Object.values(SHAPES)),
    );
    await fc.assert(
      fc.asyncProperty(cases, async ([seed, count, k, axes, shape]) => {
        const rows = randomRows(count, seed).map(shape);
        const { points, order } = await sorted(rows, axes);
        expect(new Set(order).size).toBe(count);
        expect([...points]).toEqual([...order].flatMap((index) => rows[index]));
        const search = new NeighbourSearch(await buildBoxTree(points, serial), k, axes);
        for (const query of randomRows(4, seed + 1)) {
          search.find(...query);
          const squareTo = (row) =>
            row.slice(0, axes).reduce((sum, value, axis) => sum + (value - query[axis]) ** 2, 0);
          const rising = (squares) => squares.sort((a, b) => a - b);
          expect(rising([...search.indices].map((index) => squareTo(rows[order[index]])))).toEqual(
            rising(rows.map(squareTo)).slice(0, k),
          );
        }
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it.each([2, 3])('orders the cells of a grid in %d dimensions along an unbroken curve', async (axes) => {
    const side = axes === 2 ? 64 : 16;
    const rows = Array.from({ length: 4096 }, (_, i) => [
      i % side,
      Math.floor(i / side) % side,
      Math.floor(i / side ** 2),
    ]);
    const box = { min: [-0.5, -0.5, -0.5], max: [side - 0.5, side - 0.5, side - 0.5] };
    const { order } = await sortSpatially(sharedCopy(rows.flat()), { box, axes }, serial);
    const steps = [...order.subarray(1)].map((index, i) =>
      Math.hypot(...rows[index].map((value, axis) => value - rows[order[i]][axis])),
    );
    expect(new Set(steps)).toEqual(new Set([1]));
  });
});
