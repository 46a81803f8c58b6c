import { expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { fitDomain } from '../../../src/geometry/height-field/fit-domain';
import { sampleScan } from '../../../src/geometry/samples/sample-scan';
import { fitTSpline } from '../../../src/geometry/tspline/fit-tspline';
import { markCells } from '../../../src/geometry/tspline/mark-cells';
import { boxOf, cellsOf } from '../../../src/geometry/tspline/mesh/t-mesh';
import { mtaStep } from '../../../src/geometry/tspline/mta-step';
import { refineSurface } from '../../../src/geometry/tspline/refine-surface';
import { startingSurface } from '../../../src/geometry/tspline/starting-surface';
import { functionsOf } from '../spline/by-definition';

const THRESHOLD = 0.03;

it('marks and steps as the formulas say, point by point', async () => {
  // More points than one task takes, so that two tasks share an element.
  const domain = await fitDomain(await sampleScan('dam-gap', { points: 36_000 }, serial), {}, serial);
  let surface = await fitTSpline(await startingSurface(domain, 4, serial), domain, 0, serial);
  for (let round = 0; round < 2; round++) {
    surface = await refineSurface(surface, (await markCells(surface, domain, THRESHOLD, serial)).cells, serial);
  }
  const { heights, elements, mesh } = surface.tspline;
  const functionsAt = functionsOf(elements.basis);
  const [tops, bottoms, moves] = [0, 1, 2].map(() => new Float64Array(heights.length));
  const outside = [];
  for (let i = 0; i < domain.count; i++) {
    const [x, y, z] = domain.points.subarray(3 * i, 3 * i + 3);
    const [u, v] = [x / domain.footprint.width, y / domain.footprint.depth].map((at) => Math.min(at, 1 - 1e-14));
    const w = functionsAt(u, v);
    const residual = z - w.reduce((sum, value, k) => sum + value * heights[k], 0);
    const squares = w.reduce((sum, value) => sum + value * value, 0);
    if (Math.abs(residual) > THRESHOLD) outside.push([u, v]);
    w.forEach((value, k) => {
      tops[k] += value ** 2 * ((value * residual) / squares);
      bottoms[k] += value ** 2;
      if (value > 0 && Math.abs(residual) > THRESHOLD) moves[k] = 1;
    });
  }
  const holdsTwo = ([u0, u1, v0, v1]) => outside.filter(([u, v]) => u >= u0 && u < u1 && v >= v0 && v < v1).length >= 2;
  const { cells } = await markCells(surface, domain, THRESHOLD, serial);
  expect([...cells]).toEqual(cellsOf(mesh).filter((cell) => holdsTwo(boxOf(mesh, cell))));
  const stepped = await mtaStep(surface, domain, THRESHOLD, serial);
  expect(stepped.moved).toBeGreaterThan(20);
  expect(stepped.moved).toBeLessThan(heights.length);
  stepped.surface.tspline.heights.forEach((height, k) => {
    expect(height).toBeCloseTo(heights[k] + (moves[k] ? tops[k] / bottoms[k] : 0), 11);
  });
});
