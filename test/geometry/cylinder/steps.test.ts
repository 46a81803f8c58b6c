import fc from 'fast-check';
import { expect, test } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { findAxis } from '../../../src/geometry/cylinder/find-axis';
import { findFolds } from '../../../src/geometry/cylinder/folds';
import { parameterize } from '../../../src/geometry/cylinder/parameterize';
import { withoutLoops, type Point } from '../../../src/geometry/cylinder/ring';
import { interpolateTube, polesOf } from '../../../src/geometry/cylinder/tube-spline';
import { unroll } from '../../../src/geometry/cylinder/unroll';
import { closestPoints } from '../../../src/geometry/spline/closest-point';
import { dot } from '../../../src/geometry/vector';
import { cloudOf, randomRows } from '../../support/clouds';
import { tilted, tubePoints } from '../../support/tubes';
import { surfaceOf } from '../spline/by-definition';

function tube(pointAt, columns = 32, rows = 21) {
  const at = (k) => pointAt((2 * Math.PI * (k % columns)) / columns, Math.floor(k / columns) / (rows - 1));
  return interpolateTube({
    columns,
    rows,
    points: Float64Array.from(Array.from({ length: columns * rows }, (_, k) => at(k)).flat()),
  });
}

const pipe = tube((angle, v) => [Math.cos(angle), Math.sin(angle), 3 * v]);
const ball = tube((angle, v) => [
  ...[Math.cos(angle), Math.sin(angle)].map((part) => part * Math.sin(Math.PI * v)),
  -Math.cos(Math.PI * v),
]);

test('the interpolated surface passes through its grid', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 3, max: 7 }), fc.integer({ min: 2, max: 6 }), (seed, columns, rows) => {
      const grid = randomRows(columns * rows, seed);
      const spline = interpolateTube({ columns, rows, points: Float64Array.from(grid.flat()) });
      const at = surfaceOf(spline, spline.points);
      grid.forEach((point, k) => {
        const found = at((k % columns) / columns, Math.min(1 - 1e-12, Math.floor(k / columns) / (rows - 1)));
        point.forEach((part, axis) => expect(found[axis]).toBeCloseTo(part, 8));
      });
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('a loop is cut out of a ring', () => {
  const ring = Array.from({ length: 20 }, (_, k): Point => [
    Math.cos((Math.PI * k) / 10),
    Math.sin((Math.PI * k) / 10),
  ]);
  expect(withoutLoops(ring)).toBe(ring);
  expect(withoutLoops([...ring.slice(0, 5), ring[6], ring[5], ...ring.slice(7)])).toEqual([
    ...ring.slice(0, 5),
    ...ring.slice(7),
  ]);
});

test('a sound tube has no folds, with or without poles', async () => {
  expect([polesOf(pipe), polesOf(ball)]).toEqual([
    [false, false],
    [true, true],
  ]);
  for (const spline of [pipe, ball]) {
    const { flipped, crossing } = await findFolds(spline, serial);
    expect([flipped.includes(1), crossing.includes(1)]).toEqual([false, false]);
  }
});

test('a figure of eight crosses itself at its waist, and only there', async () => {
  const eight = tube((angle, v) => [
    Math.cos(angle + 0.03),
    Math.sin(2 * angle + 0.06) / 2,
    v + 0.01 * Math.sin(angle),
  ]);
  const { crossing, corners } = await findFolds(eight, serial);
  const xs = [...crossing.keys()].filter((cell) => crossing[cell]).map((cell) => Math.abs(corners.points[3 * cell]));
  expect(xs.length).toBeGreaterThanOrEqual(corners.rows);
  expect(Math.max(...xs)).toBeLessThan(0.15);
});

test('a wall that runs back over itself has flipped normals', async () => {
  const pleated = tube(
    (angle, v) => [Math.cos(angle), Math.sin(angle), v + (Math.abs(v - 0.5) < 0.01 ? 0.12 : 0)],
    32,
    41,
  );
  const { flipped, corners } = await findFolds(pleated, serial);
  const vs = [...flipped.keys()].filter((cell) => flipped[cell]).map((cell) => cell / flipped.length);
  expect(vs.length).toBeGreaterThanOrEqual(corners.columns);
  expect(vs.every((v) => Math.abs(v - 0.5) < 0.1)).toBe(true);
});

test('projection leaves a pole by the right meridian, and has the right sign on it', async () => {
  const points = Float64Array.of(-0.3, 0, -1.2, 0, -0.3, 0.8, 0, 0, 1.5, 0, 0, -1.5, 0, 0, 0.9, 0, 0, -0.9);
  const start = Float64Array.of(0, 0, 0.25, 1, 0, 1, 0, 0, 0, 1, 0, 0);
  const { distances } = await closestPoints(ball, points, { start }, serial);
  [Math.hypot(0.3, 1.2), Math.hypot(0.3, 0.8), 1.5, 1.5, 0.9, 0.9].forEach((radius, i) =>
    expect(distances[i]).toBeCloseTo(radius - 1, 3),
  );
});

test('a dent is unrolled to its place and depth', async () => {
  const dented = tubePoints((z, angle) => 1 - 0.05 * Math.exp(-((z - 2) ** 2 + (angle - 1.5) ** 2) / 0.1), 3, {
    noise: 0,
  });
  const fit = await parameterize({ kind: 'free', spline: pipe, georeference: {} }, await cloudOf(dented), serial);
  const { values, columns, rows, girth, length } = await unroll(fit, serial);
  const deepest = values.indexOf(Math.min(...values));
  expect(values[deepest]).toBeCloseTo(-0.05, 2);
  expect(Math.hypot(girth - 2 * Math.PI, length - 3)).toBeLessThan(0.01);
  expect(
    Math.hypot((girth * (deepest % columns)) / columns - 1.5, (length * Math.floor(deepest / columns)) / rows - 2),
  ).toBeLessThan(0.2);
});

const shoulders = (z, angle) =>
  0.35 + Math.hypot(1.1 * Math.cos(angle), 0.3 * Math.sin(angle)) / (1 + Math.exp(12 * (z - 0.6)));

test.each([
  ['a short wide ring', tubePoints(() => 2, 0.6)],
  ['a pipe that is as spread along as across', tubePoints(() => 1, Math.sqrt(6))],
  ['a long pipe', tubePoints(() => 0.1, 20)],
  ['half a pipe', tubePoints(() => 1, 2, { turns: 0.5 })],
  ['a cone', tubePoints((z) => 1 - 0.5 * z, 1.5)],
  ['broad shoulders under a neck', tubePoints(shoulders, 1.5)],
])('the axis of %s is found, however it leans', async (_, rows) => {
  for (const angles of [
    [0.44, 0],
    [1.1, 2],
  ]) {
    const lean = (point) => tilted(point, angles[0], angles[1]);
    const axis = await findAxis(Float64Array.from(rows.flatMap(lean)), serial);
    expect(Math.abs(dot(axis, lean([0, 0, 1]) as never))).toBeGreaterThan(Math.cos(0.1));
  }
});
