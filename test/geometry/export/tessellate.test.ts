import fc from 'fast-check';
import { expect, test } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { tessellate } from '../../../src/geometry/export/tessellate';
import { SplineEvaluator } from '../../../src/geometry/spline/evaluate';
import { cross, dot, length, normalize, pointAt, subtract } from '../../../src/geometry/vector';
import { basisOf } from '../spline/by-definition';
import { evenKnots, splineOver, heightField, hills, ragged, randomSupport, ridge, step, tube, wild } from './splines';

const meshOf = async (spline, chord = 0.01) => (await tessellate([spline], { chord, trim: true }, serial)).meshes[0];
const trianglesOf = ({ triangles }) => Array.from({ length: triangles.length / 3 }, (_, k) => pointAt(triangles, k));
const normalOf = ({ points }, [a, b, c]) =>
  cross(subtract(pointAt(points, b), pointAt(points, a)), subtract(pointAt(points, c), pointAt(points, a)));

/** The edges that have no twin running the other way. */
function borderOf(mesh) {
  const edges = trianglesOf(mesh).flatMap((ring) => ring.map((vertex, k) => [vertex, ring[(k + 1) % 3]]));
  const known = new Set(edges.map(String));
  expect(known.size).toBe(edges.length);
  return edges.filter(([a, b]) => !known.has(`${b},${a}`));
}

test.each([
  ['a height field', hills(), 0.003],
  ['a rational T-spline', wild(3, 25), 0.01],
  ['a T-spline with very fine parts', ridge(32), 0.02],
])('triangles keep the chord tolerance on %s', async (_, spline, chord) => {
  const mesh = await meshOf(spline, chord);
  const evaluator = new SplineEvaluator(spline);
  let worst = 0;
  trianglesOf(mesh).forEach((ring, triangle) => {
    for (const shares of [
      [1 / 3, 1 / 3, 1 / 3],
      [0.5, 0.5, 0],
      [0, 0.5, 0.5],
      [0.5, 0, 0.5],
    ]) {
      const mix = (values, width, k) =>
        ring.reduce((sum, vertex, i) => sum + shares[i] * values[width * vertex + k], 0);
      evaluator.evaluateIn(mesh.elements[triangle], mix(mesh.parameters, 2, 0), mix(mesh.parameters, 2, 1));
      worst = Math.max(worst, length([0, 1, 2].map((axis) => mix(mesh.points, 3, axis) - evaluator.point[axis])));
    }
  });
  expect(worst).toBeLessThanOrEqual(chord);
  expect(worst).toBeGreaterThan(chord / 4);
});

test('T-junctions and the seam leave no cracks', async () => {
  const isRim = ({ parameters }, [a, b], axis) =>
    [0, 1].some((end) => parameters[2 * a + axis] === end && parameters[2 * b + axis] === end);
  const sheet = await meshOf(ridge(32), 0.05);
  expect(borderOf(sheet).filter((edge) => !isRim(sheet, edge, 0) && !isRim(sheet, edge, 1))).toEqual([]);
  const dented = tube();
  dented.points[3 * (3 * 15 + 4)] += 3;
  const round = await meshOf(dented);
  expect(borderOf(round).filter((edge) => !isRim(round, edge, 1))).toEqual([]);
});

test('a trimmed mesh covers exactly the data, with no crack within', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const support = randomSupport(seed);
      const mesh = await meshOf(hills({ support, width: 9, depth: 7 }), 0.02);
      const cell = (i, j) => (i >= 0 && i < 9 && j >= 0 && j < 7 ? support.cells[9 * j + i] : 0);
      let outline = 0;
      for (let i = -1; i < 9; i++)
        for (let j = -1; j < 7; j++) outline += (cell(i, j) ^ cell(i + 1, j)) + (cell(i, j) ^ cell(i, j + 1));
      const planLength = ([a, b]) =>
        Math.hypot(...subtract(pointAt(mesh.points, a), pointAt(mesh.points, b)).slice(0, 2));
      expect(borderOf(mesh).reduce((sum, edge) => sum + planLength(edge), 0)).toBeCloseTo(outline, 9);
      expect(trianglesOf(mesh).reduce((sum, ring) => sum + normalOf(mesh, ring)[2] / 2, 0)).toBeCloseTo(
        support.cells.reduce((a, b) => a + b),
        9,
      );
    }),
    { seed: 3, numRuns: 8 },
  ));

test('a break has no skirt', async () => {
  const mesh = await meshOf(step());
  for (const ring of trianglesOf(mesh)) expect(normalize(normalOf(mesh, ring))[2]).toBeCloseTo(1, 12);
});

test("normals are the surface's own", async () => {
  const { points, normals } = await meshOf(
    heightField((x, y) => 0.1 * x * y),
    0.05,
  );
  for (let vertex = 0; vertex < points.length / 3; vertex++) {
    const [x, y] = pointAt(points, vertex);
    expect(dot(pointAt(normals, vertex), normalize([-0.1 * y, -0.1 * x, 1]))).toBeCloseTo(1, 6);
  }
});

test.each([
  ['a raster whose rows run south', (u, v) => [u, 50 - v, 100 + (u * v) / 10], 1],
  ['a range scan whose rows run up', (u, v) => [u, v, 100 + (u * v) / 10], 1],
  ['a depth frame', (u, v) => [(u - 4) / 20, (v - 4) / 20, 1].map((part) => part * (2 + u / 8)), -1],
])('triangles face the scanner on %s', async (_, shape, up) => {
  const knots = evenKnots(8).map((knot) => 8 * knot);
  const mesh = await meshOf(splineOver({ ...basisOf('bspline', knots, knots), domain: [0, 8, 0, 8] }, shape));
  for (const ring of trianglesOf(mesh)) {
    expect([normalOf(mesh, ring)[2], mesh.normals[3 * ring[0] + 2]].map(Math.sign)).toEqual([up, up]);
  }
});

test('poles and vanishing functions give finite vertices and whole normals', async () => {
  for (const spline of [tube({ pole: true }), ragged(1)]) {
    const mesh = await meshOf(spline, 0.1);
    expect(mesh.points.every(Number.isFinite)).toBe(true);
    const sizes = Array.from({ length: mesh.normals.length / 3 }, (_, k) => length(pointAt(mesh.normals, k)));
    expect(sizes.every((size) => Math.abs(size - 1) < 1e-6)).toBe(true);
  }
});

test('a tolerance that no file could hold is refused', async () => {
  await expect(meshOf(hills(), 1e-12)).rejects.toThrow(/Raise "chord"/);
});
