import fc from 'fast-check';
import { expect, test } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { seededRandom } from '../../../src/geometry/random';
import { closestPoints } from '../../../src/geometry/spline/closest-point';
import { SplineEvaluator } from '../../../src/geometry/spline/evaluate';
import type { Spline } from '../../../src/geometry/spline/spline';

function uniformSpline(columns: number, rows: number, control: (i: number, j: number) => number[]): Spline {
  const knots = (count: number) => Float64Array.from({ length: count + 4 }, (_, k) => k - 3);
  const points = Array.from({ length: columns * rows }, (_, k) => control(k % columns, Math.floor(k / columns)));
  return {
    kind: 'bspline',
    degree: [3, 3],
    knotsU: knots(columns),
    knotsV: knots(rows),
    points: Float64Array.from(points.flat()),
    origin: [0, 0, 0],
    domain: [0, columns - 3, 0, rows - 3],
  };
}

function asTSpline(spline: Spline): Spline {
  const columns = spline.knotsU.length - 4;
  const local = (knots: Float64Array, first: (k: number) => number) =>
    Float64Array.from({ length: (5 * spline.points.length) / 3 }, (_, k) => knots[first(Math.floor(k / 5)) + (k % 5)]);
  const knotsV = local(spline.knotsV, (k) => Math.floor(k / columns));
  return { ...spline, kind: 'tspline', knotsU: local(spline.knotsU, (k) => k % columns), knotsV };
}

const plane = uniformSpline(5, 5, (i, j) => [i - 1 + 0.5 * (j - 1), j - 1, 0]);
const turn = (i: number) => (2 * Math.PI * i) / 40;
const pipe = { ...uniformSpline(43, 6, (i, j) => [Math.cos(turn(i)), Math.sin(turn(i)), j]), closedU: true };

test('distances are signed, and run to the edge or corner from outside the domain', async () => {
  const points = Float64Array.of(1.5, 1, 2, 1.5, 1, -3, 1, -4, 3, -3, -4, 0);
  const { parameters, distances } = await closestPoints(plane, points, {}, serial);
  [2, -3, 5, 5].forEach((distance, i) => expect(distances[i]).toBeCloseTo(distance, 7));
  [1, 1, 1, 1, 1, 0, 0, 0].forEach((parameter, i) => expect(parameters[i]).toBeCloseTo(parameter, 3));
});

test('points may have another origin', async () => {
  const spline = { ...plane, origin: [1e6, 0, 0] as const };
  const { distances } = await closestPoints(spline, Float64Array.of(0, 1, 0), { origin: [1e6 + 1, 0, 7] }, serial);
  expect(distances[0]).toBeCloseTo(7, 9);
});

test('a walk crosses the seam, and a hopeless start is searched again', async () => {
  const radius = (2 + Math.cos(turn(1))) / 3;
  const at = (u: number) => [2 * Math.cos(turn(u + 1)), 2 * Math.sin(turn(u + 1)), 2];
  const points = Float64Array.from([...at(39), ...at(20)]);
  const feet = await closestPoints(pipe, points, { start: Float64Array.of(1, 1, 0, 1), searchBeyond: 1.5 }, serial);
  expect(feet.parameters[0]).toBeCloseTo(39, 2);
  for (const distance of feet.distances) expect(distance).toBeCloseTo(2 - radius, 6);
});

test('a surface shrunk to a point gives the distance to that point', async () => {
  const dot = uniformSpline(4, 4, () => [0, 0, 0]);
  expect((await closestPoints(dot, Float64Array.of(3, 4, 0), {}, serial)).distances[0]).toBe(5);
});

test('no sample of a wavy surface is nearer than the foot', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer(), fc.boolean(), fc.constantFrom(1e-7, 1, 1e7), async (seed, isLocal, size) => {
      const random = seededRandom(seed);
      const tensor = uniformSpline(7, 6, (i, j) => [i, j, 0].map((value) => size * (value + 0.25 * random.normal())));
      const points = Float64Array.from({ length: 60 }, (_, k) => size * [6, 5, 1][k % 3] * random.uniform());
      const { parameters, distances } = await closestPoints(isLocal ? asTSpline(tensor) : tensor, points, {}, serial);
      const evaluator = new SplineEvaluator(tensor);
      distances.forEach((distance, i) => {
        const gap = (u: number, v: number) => {
          evaluator.evaluate(u, v);
          return Math.hypot(...[0, 1, 2].map((k) => evaluator.point[k] - points[3 * i + k])) / size;
        };
        let least = Infinity;
        for (let u = 0; u <= 4; u += 0.125) for (let v = 0; v <= 3; v += 0.125) least = Math.min(least, gap(u, v));
        expect(gap(parameters[2 * i], parameters[2 * i + 1])).toBeCloseTo(Math.abs(distance) / size, 9);
        expect(Math.abs(distance) / size).toBeLessThan(least + 1e-6);
      });
    }),
    { seed: 1, numRuns: 20 },
  );
});
