import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/geometry/random';
import { extractElements, findElement } from '../../../src/geometry/spline/elements';
import { SplineEvaluator } from '../../../src/geometry/spline/evaluate';
import { basisOf, localKnots, surfaceOf, tensorBasis, wildBasis } from './by-definition';
import { forSeeds } from './for-seeds';

function withPoints(basis, random) {
  const points = Float64Array.from({ length: 3 * localKnots(basis).length }, () => random.normal());
  return { ...basis, points, origin: [0, 0, 0] };
}

describe.each([
  ['a B-spline with repeated knots', tensorBasis],
  ['unrelated local knots', wildBasis],
])('%s', (_, makeBasis) => {
  it('is tiled by elements that are found again', () =>
    forSeeds((random) => {
      const elements = extractElements(makeBasis(random));
      let area = 0;
      for (let e = 0; e < elements.count; e++) {
        const [u0, u1, v0, v1] = elements.boxes.subarray(4 * e, 4 * e + 4);
        area += (u1 - u0) * (v1 - v0);
        expect([findElement(elements, u0, v0), findElement(elements, u1 - 1e-9, v1 - 1e-9)]).toEqual([e, e]);
      }
      expect(area).toBeCloseTo(1, 12);
    }));

  it('evaluates as the definition does, on knots too', () =>
    forSeeds((random) => {
      const spline = withPoints(makeBasis(random), random);
      const [evaluator, exact] = [new SplineEvaluator(spline), surfaceOf(spline, spline.points)];
      for (let k = 0; k < 40; k++) {
        const [u, v] = [0, 1].map(() => (k % 2 ? random.uniform() : Math.floor(40 * random.uniform()) / 40));
        evaluator.evaluate(u, v);
        exact(u, v).forEach((value, axis) => expect(evaluator.point[axis]).toBeCloseTo(value, 11));
      }
    }));

  it('has the derivatives that differences give', () =>
    forSeeds((random) => {
      const spline = withPoints(makeBasis(random), random);
      const [evaluator, exact] = [new SplineEvaluator(spline), surfaceOf(spline, spline.points)];
      const [u, v] = [0, 1].map(() => (Math.floor(40 * random.uniform()) + 0.5) / 40);
      const h = 1e-5;
      const at = (i, j) => exact(u + i * h, v + j * h)[2];
      evaluator.evaluate(u, v, 2);
      const differences = {
        du: (at(1, 0) - at(-1, 0)) / (2 * h),
        dv: (at(0, 1) - at(0, -1)) / (2 * h),
        duu: (at(1, 0) - 2 * at(0, 0) + at(-1, 0)) / h ** 2,
        dvv: (at(0, 1) - 2 * at(0, 0) + at(0, -1)) / h ** 2,
        duv: (at(1, 1) - at(1, -1) - at(-1, 1) + at(-1, -1)) / (4 * h ** 2),
      };
      for (const [name, value] of Object.entries(differences)) {
        expect(Math.abs(evaluator[name][2] - value)).toBeLessThan(1e-3 * (1 + Math.abs(value)));
      }
    }));
});

it('cuts a tensor mesh given by local knots nowhere else', () =>
  forSeeds((random) => {
    const tensor = tensorBasis(random);
    const knots = localKnots(tensor);
    const local = basisOf('tspline', ...[0, 1].map((axis) => knots.flatMap((pair) => pair[axis])));
    expect(extractElements(local).count).toBe(extractElements(tensor).count);
  }));

it('gives the far corner to the last span, and wraps a closed direction', () => {
  const random = seededRandom(3);
  const spline = withPoints(tensorBasis(random), random);
  const evaluator = new SplineEvaluator({ ...spline, closedU: true });
  evaluator.evaluate(1, 7);
  expect(evaluator.point[2]).toBeCloseTo(spline.points.at(-1), 12);
  evaluator.evaluate(-0.7, 0.4);
  expect(evaluator.point[0]).toBeCloseTo(surfaceOf(spline, spline.points)(0.3, 0.4)[0], 12);
});

it('says where no function reaches', () => {
  const knots = [0, 0.1, 0.2, 0.3, 0.4];
  const evaluator = new SplineEvaluator({ ...basisOf('tspline', knots, knots), points: Float64Array.of(1, 2, 3) });
  expect(evaluator.evaluate(0, 0)).toBe(true);
  expect(evaluator.point[1]).toBeCloseTo(2, 9);
  expect(evaluator.evaluate(0.9, 0.9)).toBe(false);
});

it('refuses other degrees and broken knots', () => {
  const basis = tensorBasis(seededRandom(1));
  expect(() => extractElements({ ...basis, degree: [2, 3] })).toThrow(/degree 2 × 3/);
  expect(() => extractElements({ ...basis, knotsU: basis.knotsU.slice().reverse() })).toThrow(/falling knots/);
});
