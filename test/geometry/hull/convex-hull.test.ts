import fc from 'fast-check';
import { expect, test } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { hullVertices } from '../../../src/geometry/hull/convex-hull';
import { orientation } from '../../../src/geometry/hull/orientation';
import { cross, dot, subtract } from '../../../src/geometry/vector';
import { randomRows } from '../../support/clouds';
import { tilted } from '../../support/tubes';

const verticesOf = async (rows) => [...(await hullVertices(Float64Array.from(rows.flat()), serial))];

/** The corners of every triangle that has all points on one side. */
function byAllTriangles(rows) {
  const flags = rows.map(() => 0);
  for (let a = 0; a < rows.length; a++) {
    for (let b = 0; b < a; b++) {
      for (let c = 0; c < b; c++) {
        const normal = cross(subtract(rows[b], rows[a]), subtract(rows[c], rows[a]));
        const sides = rows.map((point) => dot(normal, subtract(point, rows[a])));
        if (Math.min(...sides) > -1e-14 || Math.max(...sides) < 1e-14) flags[a] = flags[b] = flags[c] = 1;
      }
    }
  }
  return flags;
}

test('the orientation is exact where rounding would decide', () => {
  const side = (nudge) =>
    orientation(Float64Array.of(12, 12, 0, 24, 24, 0, 12, 12, 7, 0.5 + nudge, 0.5, 3), 0, 1, 2, 3);
  expect([2 ** -53, 0, -(2 ** -54)].map((nudge) => Math.sign(side(nudge)) + 0)).toEqual([1, 0, -1]);
});

test('the vertices are those that a search of all triangles finds, at any scale', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer(),
      fc.integer({ min: 4, max: 30 }),
      fc.constantFrom(1e-7, 1, 1e7),
      async (seed, count, size) => {
        const rows = randomRows(count, seed);
        expect(await verticesOf(rows.map((row) => row.map((part) => size * part)))).toEqual(byAllTriangles(rows));
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

test('on a lattice with doubled and coplanar points, it keeps every extreme point once and no inner one', async () => {
  const point = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(fc.array(point, { minLength: 1, maxLength: 80 }), async (rows) => {
      const flags = await verticesOf(rows);
      const kept = rows.filter((_, i) => flags[i]);
      expect(new Set(kept.map(String)).size).toBe(kept.length);
      for (const row of randomRows(40, 3)) {
        const way = subtract(row as never, [0.5, 0.5, 0.5]);
        const reach = (points) => Math.max(...points.map((each) => dot(each, way)));
        expect(reach(kept)).toBe(reach(rows));
      }
    }),
    { seed: 2, numRuns: 60 },
  );
  const cube = Array.from({ length: 125 }, (_, k) => [k % 5, Math.floor(k / 5) % 5, Math.floor(k / 25)]);
  const flags = await verticesOf(cube);
  expect(flags).toEqual(cube.map((row) => Number(row.every((part) => part % 4 === 0))));
});

test('a flat cloud has the vertices of its outline, and a line its ends', async () => {
  const square = [[0, 0, 2], [1, 0, 2], [1, 1, 2], [0, 1, 2], ...randomRows(50, 1, () => 2)];
  expect(await verticesOf(square)).toEqual(square.map((_, i) => Number(i < 4)));
  expect(await verticesOf(square.map((point) => tilted(point as never, 1, 2)))).toEqual(
    square.map((_, i) => Number(i < 4)),
  );
  expect(await verticesOf([2, 0, 1, 3].map((t) => [t, t, t]))).toEqual([0, 1, 0, 1]);
});

test('every point of a large sphere is a vertex', async () => {
  const rows = randomRows(20_000, 5).map(([s, t]) => {
    const [z, across] = [2 * s - 1, 2 * Math.sqrt(s - s * s)];
    return [across * Math.cos(2 * Math.PI * t), across * Math.sin(2 * Math.PI * t), z];
  });
  expect((await verticesOf(rows)).includes(0)).toBe(false);
});
