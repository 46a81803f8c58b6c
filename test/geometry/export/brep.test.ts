import fc from 'fast-check';
import { expect, test } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { brepOf, endsOf, shellsOf } from '../../../src/geometry/export/brep';
import { exactPatches } from '../../../src/geometry/export/exact-patches';
import { boxOf } from '../../../src/geometry/export/nurbs';
import { seededRandom } from '../../../src/geometry/random';
import { hasData } from '../../../src/geometry/spline/support';
import { functionsOf, surfaceOf, tensorBasis } from '../spline/by-definition';
import { hills, ragged, randomSupport, ridge, RING, splineOver, step, tube, wild } from './splines';

const forSeeds = (check, numRuns = 12) => fc.assert(fc.asyncProperty(fc.nat(), check), { seed: 7, numRuns });

function patchPoint(patch, u, v) {
  const values = functionsOf({ kind: 'bspline', ...patch })(u, v).map((value, k) => value * (patch.weights?.[k] ?? 1));
  const sum = values.reduce((a, b) => a + b);
  return [0, 1, 2].map((axis) =>
    values.reduce((total, value, k) => total + (value * patch.points[3 * k + axis]) / sum, 0),
  );
}

const signedArea = (loop) => loop.map(endsOf).reduce((sum, [a, b]) => sum + (a[0] * b[1] - a[1] * b[0]) / 2, 0);

test.each([
  ['T-splines', (seed) => wild(seed, 25)],
  [
    'B-splines with repeated knots',
    (seed) => splineOver(tensorBasis(seededRandom(seed), 12), (u, v) => [u, v, Math.sin(40 * u * v)]),
  ],
])('patches tile %s, and equal them by definition', (_, make) =>
  forSeeds(async (seed) => {
    const spline = make(seed);
    const patches = await exactPatches(spline, serial);
    const boxes = patches.map(boxOf);
    expect(boxes.reduce((sum, [u0, u1, v0, v1]) => sum + (u1 - u0) * (v1 - v0), 0)).toBeCloseTo(1, 12);
    const [truth, random] = [surfaceOf(spline, spline.points), seededRandom(seed)];
    boxes.forEach(([u0, u1, v0, v1], k) => {
      for (let n = 0; n < 4; n++) {
        const [u, v] = [u0 + random.uniform() * (u1 - u0), v0 + random.uniform() * (v1 - v0)];
        patchPoint(patches[k], u, v).forEach((value, axis) => expect(value).toBeCloseTo(truth(u, v)[axis], 10));
      }
    });
  }),
);

test('weights are positive even where all functions vanish', () =>
  forSeeds(async (seed) => {
    const patches = await exactPatches(ragged(seed), serial);
    expect(patches.length).toBeGreaterThan(0);
    for (const { weights = [], points } of patches) {
      expect([...weights].every((weight) => weight > 0) && points.every(Number.isFinite)).toBe(true);
    }
  }));

test('faces are joined where the surface is continuous, and only there', async () => {
  expect(shellsOf(await brepOf(ridge(), false, serial)).map((shell) => shell.length)).toEqual([4]);
  expect(shellsOf(await brepOf(step(), false, serial))).toEqual([[0], [1]]);
  const { edges } = await brepOf(tube(), false, serial);
  expect(edges.map(({ sides }) => sides.length).sort()).toEqual([1, 1, 2]);
});

test('a ring keeps its hole and its island, and nothing more', async () => {
  const { faces } = await brepOf(hills({ support: RING }), true, serial);
  expect(faces.map(({ loops }) => loops.length)).toEqual([2, 1]);
  const area = faces.flatMap(({ loops }) => loops).reduce((sum, loop) => sum + signedArea(loop), 0);
  expect(49 * area).toBeCloseTo(
    RING.cells.reduce((a, b) => a + b),
    9,
  );
});

test('trimmed loops are closed, never touch themselves, and keep all data', () =>
  forSeeds(async (seed) => {
    const support = randomSupport(seed);
    const { faces, edges } = await brepOf({ ...wild(seed, 25), support }, true, serial);
    for (const { loops } of faces) {
      expect(loops.map((loop) => Math.sign(signedArea(loop)))).toEqual(loops.map((_, k) => (k ? -1 : 1)));
      const starts = loops.flat().map((side) => String(endsOf(side)[0]));
      expect(new Set(starts).size).toBe(starts.length);
      const vertex = ({ edge, from, to }, isEnd) => edges[edge][from < to === isEnd ? 'end' : 'start'];
      for (const loop of loops)
        loop.forEach((side, k) => expect(vertex(side, true)).toBe(vertex(loop[(k + 1) % loop.length], false)));
    }
    const uprights = faces.flatMap(({ loops }) => loops.flat()).filter(({ along }) => along === 1);
    const random = seededRandom(seed);
    for (let n = 0; n < 200; n++) {
      const [u, v] = [random.uniform(), random.uniform()];
      const crossed = uprights.filter(({ fixed, from, to }) => fixed > u && from < v !== to < v);
      if (hasData(support, u, v)) expect(crossed.length % 2).toBe(1);
    }
  }));
