import { expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { closedUnknowns, fitLeastSquares } from '../../../src/geometry/least-squares/fit-least-squares';
import { seededRandom } from '../../../src/geometry/random';
import { extractElements } from '../../../src/geometry/spline/elements';
import { basisOf, functionsOf, surfaceOf, tensorBasis, wildBasis } from '../spline/by-definition';
import { forSeeds } from '../spline/for-seeds';

function draw(random, count, valuesAt, isKept = undefined) {
  const places = Array.from({ length: count }, () => [random.uniform(), random.uniform()]).filter(
    (p) => isKept?.(...p) ?? true,
  );
  const values = Float64Array.from(places.flatMap((place) => valuesAt(...place)));
  return { places, parameters: Float64Array.from(places.flat()), values, channels: values.length / places.length };
}

async function fit(basis, samples, options = {}) {
  const { controls } = await fitLeastSquares(extractElements(basis), samples, options, serial);
  return { controls, at: surfaceOf(basis, controls, samples.channels) };
}

const evenKnots = (cells) => Array.from({ length: cells + 7 }, (_, k) => (k - 3) / cells);

it.each([
  ['a B-spline', tensorBasis],
  ['functions that do not sum to one', wildBasis],
])('leaves weighted residuals that are orthogonal to %s', (_, makeBasis) =>
  forSeeds(async (random) => {
    const basis = makeBasis(random);
    const samples = draw(random, 600, (u, v) => [Math.sin(9 * u * v), random.normal()]);
    const weights = Float64Array.from(samples.places, () => 2 * random.uniform());
    const { controls, at } = await fit(basis, { ...samples, weights }, { precision: 1e-9 });
    const gradient = new Float64Array(controls.length);
    const functionsAt = functionsOf(basis);
    samples.places.forEach((place, i) => {
      const [values, fitted] = [functionsAt(...place), at(...place)];
      const share = weights[i] / values.reduce((a, b) => a + b);
      gradient.forEach((_, k) => {
        gradient[k] += share * values[k >> 1] * (fitted[k & 1] - samples.values[2 * i + (k & 1)]);
      });
    });
    expect(Math.max(...gradient.map(Math.abs))).toBeLessThan(1e-4);
  }),
);

it('reproduces a bicubic, from more samples than one task takes', async () => {
  const cubic = (u, v) => [u ** 3 * v ** 3 - 2 * u * v * v + 5];
  const { at } = await fit(basisOf('bspline', evenKnots(1), evenKnots(3)), draw(seededRandom(1), 80_000, cubic));
  for (const u of [0, 0.3, 0.99]) expect(at(u, 0.7)[0]).toBeCloseTo(cubic(u, 0.7)[0], 7);
});

it('keeps a constant under firm fairing, on any functions', () =>
  forSeeds(async (random) => {
    const samples = draw(random, 30, () => [7, -2, 0]);
    const { at } = await fit(wildBasis(random), samples, { fairing: 1, tension: 1 });
    at(random.uniform(), random.uniform()).forEach((value, c) => expect(value).toBeCloseTo([7, -2, 0][c], 6));
  }));

it('carries a plane across a gap', async () => {
  const plane = (u, v) => [3 * u - 2 * v];
  const samples = draw(seededRandom(2), 4000, plane, (u, v) => Math.hypot(u - 0.5, v - 0.5) > 0.35);
  const { at } = await fit(basisOf('bspline', evenKnots(20), evenKnots(20)), samples, { fairing: 0.01, aspect: 2 });
  expect(at(0.55, 0.4)[0]).toBeCloseTo(plane(0.55, 0.4)[0], 6);
});

it('fairs alike whether or not it has to divide by the sum', async () => {
  const bezier = wildBasis(seededRandom(1), 0);
  const twice = basisOf('tspline', [...bezier.knotsU, ...bezier.knotsU], [...bezier.knotsV, ...bezier.knotsV]);
  const samples = draw(seededRandom(4), 200, (u, v) => [u * u + u * v - 2 * v * v]);
  const options = { fairing: 5, tension: 20, aspect: 1.5 };
  const [once, doubled] = [await fit(bezier, samples, options), await fit(twice, samples, options)];
  expect(Math.abs(once.at(0.9, 0.1)[0] - 0.88)).toBeGreaterThan(0.05);
  expect(doubled.at(0.9, 0.1)[0]).toBeCloseTo(once.at(0.9, 0.1)[0], 2);
});

it('leaves functions without data at their start', async () => {
  const samples = draw(
    seededRandom(5),
    900,
    () => [1],
    (u) => u < 0.3,
  );
  const start = new Float64Array(13 * 13).fill(4);
  const { controls, at } = await fit(basisOf('bspline', evenKnots(10), evenKnots(10)), samples, { start });
  expect(controls[12]).toBe(4);
  expect(at(0.1, 0.5)[0]).toBeCloseTo(1, 5);
});

it.each([3, 12])('closes a tube of %i columns', async (cells) => {
  const basis = basisOf('bspline', evenKnots(cells), evenKnots(2));
  const samples = draw(seededRandom(6), 2000, (u, v) => [Math.cos(2 * Math.PI * u), Math.sin(2 * Math.PI * u), v]);
  const { controls, at } = await fit(basis, samples, { unknowns: closedUnknowns(basis) });
  expect(controls.slice(3 * cells, 3 * cells + 9)).toEqual(controls.slice(0, 9));
  expect(Math.abs(at(0, 0.4)[0] - 1)).toBeLessThan(8 / cells ** 4);
  expect(at(0.2, 0.4)[2]).toBeCloseTo(0.4, 7);
});

it('stays finite with one sample, and with none', async () => {
  for (const count of [0, 1]) {
    const samples = { ...draw(seededRandom(7), count, () => [2]), channels: 1 };
    const { at } = await fit(tensorBasis(seededRandom(1)), samples, { fairing: 0.01 });
    expect(at(0.5, 0.5)[0]).toBeCloseTo(2 * count, 3);
  }
});
