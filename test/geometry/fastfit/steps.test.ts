import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { parameterize } from '../../../src/geometry/fastfit/sheet/parameterize';
import { segment } from '../../../src/geometry/fastfit/sheet/segment';
import { cellsAt, countIn } from '../../../src/geometry/fastfit/sheet/sheet';
import { patchSpline } from '../../../src/geometry/fastfit/split/patch-spline';
import { seededRandom } from '../../../src/geometry/random';
import { SplineEvaluator } from '../../../src/geometry/spline/evaluate';
import { hasData } from '../../../src/geometry/spline/support';
import { cloudOf, randomRows } from '../../support/clouds';
import { fastFit } from '../../support/fastfit';
import { franke } from '../../support/franke';
import { surfaceOf } from '../spline/by-definition';
import { gridCloud, largestOf, rmsOf } from './grids';

const sheetOf = async (cloud, by = 'auto') => parameterize(await cloud, by, serial);
const fitOne = async (cloud, options = {}) => (await fastFit(await cloud, options))[0];
const controlsOf = ({ fit }) => fit.surface.spline.points.length / 3;

/** A camera's frame, from the depth at each pixel. */
function frame(width, height, depthAt) {
  const point = (a, b) => {
    const z = depthAt(a, b);
    return z && [((a - width / 2) * z) / 525, ((b - height / 2) * z) / 525, z];
  };
  return gridCloud(width, height, point, 'depth');
}

function noisyMap(height, seed = 1) {
  const random = seededRandom(seed);
  const point = (a, b) => [a / 100, b / 100, height(a / 100, b / 100) + 0.002 * random.normal()];
  return gridCloud(100, 100, (a, b) => (Math.hypot(a - 20, b - 70) < 9 ? undefined : point(a, b)));
}

describe('parameterize', () => {
  it('finds the grid of a z-map that came as shuffled, rounded rows', async () => {
    const rows = Array.from({ length: 1200 }, (_, k) => (k * 7) % 1200).map((cell) => {
      const [x, y] = [(cell % 40) / 39, Math.floor(cell / 40) / 29];
      return [Number(x.toFixed(5)), Number(y.toFixed(5)), cell];
    });
    const { kind, columns, rows: down, points, frame } = await sheetOf(cloudOf(rows));
    expect([kind, columns, down]).toEqual(['heights', 40, 30]);
    expect(points.filter((_, at) => at % 3 === 2).every((z, cell) => z + frame.origin[2] === cell)).toBe(true);
  });

  it('takes the principal plane of a wall, and puts the surface back where the wall is', async () => {
    const rows = randomRows(3000, 2, (x, y) => 0.05 * Math.sin(3 * x + y)).map(([s, t, d]) => [s + d, s - d + 500, t]);
    const { fit, patches } = await fitOne(cloudOf(rows));
    expect(Math.abs(patches.sheet.frame.axes[2][2])).toBeLessThan(0.1);
    const { spline } = fit.surface;
    const middle = surfaceOf(spline, spline.points)(spline.domain[1] / 2, spline.domain[3] / 2);
    const [x, y, z] = middle.map((value, k) => value + spline.origin[k]);
    expect((x - y + 500) / 2).toBeCloseTo(0.05 * Math.sin((3 * (x + y - 500)) / 2 + z), 3);
  });

  it('measures the noise, on a grid and off it', async () => {
    const random = seededRandom(3);
    const scattered = cloudOf(randomRows(10_000, 1, (x, y) => franke(x, y) + 0.002 * random.normal()));
    for (const cloud of [scattered, noisyMap(franke)]) expect((await sheetOf(cloud)).noise / 0.002).toBeCloseTo(1, 1);
  });

  it('says so when a grid is asked of scattered points', async () => {
    await expect(sheetOf(cloudOf(randomRows(50, 1)), 'grid')).rejects.toThrow(/not organized/);
  });
});

describe('segment', () => {
  it('gives the parts that a flood fill finds, and loses no point', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const random = seededRandom(seed);
        const depths = Array.from(
          { length: 400 },
          () => [undefined, 1, 1, 1, 1, 1, 2, 2][Math.floor(8 * random.uniform())],
        );
        const seen = new Set();
        const flood = (a, b, depth) => {
          if (a < 0 || a > 19 || seen.has(20 * b + a) || !depth || depths[20 * b + a] !== depth) return 0;
          seen.add(20 * b + a);
          return 1 + flood(a + 1, b, depth) + flood(a - 1, b, depth) + flood(a, b + 1, depth) + flood(a, b - 1, depth);
        };
        const sizes = depths.map((depth, cell) => flood(cell % 20, Math.floor(cell / 20), depth));
        const sheet = { ...(await sheetOf(frame(20, 20, (a, b) => depths[20 * b + a]))), noise: 0.002 };
        const parts = await segment(sheet, { distance: 0.02, fewest: 2 }, serial);
        expect(parts.map(({ points }) => points.length / 3)).toEqual(sizes.filter((n) => n > 1).sort((a, b) => b - a));
        expect(parts[0].leftOut.length / 3).toBe(sizes.filter((n) => n === 1).length);
      }),
      { seed: 1, numRuns: 25 },
    ));

  it("keeps the frame's columns and rows as u and v, and marks each segment's own pixels", async () => {
    const isNear = (a, b) => Math.hypot(a - 50, b - 30) < 15;
    const { spline } = (await fastFit(await frame(80, 60, (a, b) => (isNear(a, b) ? 1 : 2))))[1].fit.surface;
    expect(spline.domain).toEqual([36, 64, 16, 44]);
    const point = surfaceOf(spline, spline.points)(55, 25).map((value, k) => value + spline.origin[k]);
    [15 / 525, -5 / 525, 1].forEach((value, k) => expect(point[k]).toBeCloseTo(value, 5));
    for (let a = 36; a <= 64; a++) expect(hasData(spline.support, (a - 36) / 28, 4 / 28)).toBe(isNear(a, 20));
  });
});

describe('Bézier split', () => {
  it('leaves a bicubic in its 4 × 4 blocks, and the fit is exact', async () => {
    const part = await fitOne(
      gridCloud(80, 64, (a, b) => ((a - 30) ** 3 * (b - 20) ** 2) / 1e7),
      { fairing: 0 },
    );
    expect([part.patches.count, controlsOf(part)]).toEqual([16, 49]);
    expect(largestOf(part.fit.residuals)).toBeLessThan(1e-5);
  });

  it('tiles the raster with patches that are each within the threshold', async () => {
    const { patches } = await fitOne(noisyMap(franke), { threshold: 0.009 });
    const { sheet, count, boxes } = patches;
    const evaluator = new SplineEvaluator(patchSpline(patches));
    const counts = Array.from({ length: count }, (_, k) => countIn(sheet, cellsAt(boxes, k)));
    expect(counts.reduce((a, b) => a + b)).toBe(sheet.points.length / 3);
    expect(count).toBeGreaterThan(16);
    for (let at = 0; at < sheet.points.length; at += 3) {
      evaluator.evaluate(100 * sheet.points[at], 100 * sheet.points[at + 1]);
      expect(Math.abs(evaluator.point[2] - sheet.points[at + 2])).toBeLessThan(0.009);
    }
  });

  it('lets a far wall be rougher than a near one, unless told not to', async () => {
    const wall = (z) => frame(96, 96, (a, b) => z + 0.02 * Math.sin(a / 3) * Math.sin(b / 3));
    const patchesOf = async (z, byDepth) => (await fitOne(wall(z), { threshold: 0.005, byDepth })).patches.count;
    const far = await patchesOf(5, true);
    expect(await patchesOf(1, true)).toBeGreaterThan(4 * far);
    expect(await patchesOf(5, false)).toBeGreaterThan(4 * far);
  });

  it('leaves out a spike, and keeps it to be shown', async () => {
    const { patches, fit } = await fitOne(noisyMap((x, y) => Number(x === 0.6 && y === 0.4)));
    expect([...patches.sheet.leftOut].map((value) => value.toFixed(1))).toEqual(['0.6', '0.4', '1.0']);
    expect(largestOf(fit.residuals)).toBeLessThan(0.01);
  });

  it('saves control points along a slanted step by leaving out no more than it may', async () => {
    const step = (x, y) => 0.3 * Number(x + 0.6 * y > 0.9);
    const [all, most] = [await fitOne(noisyMap(step)), await fitOne(noisyMap(step), { leaveOut: 0.01 })];
    expect(all.patches.sheet.leftOut).toHaveLength(0);
    expect(most.patches.sheet.leftOut.length / 3).toBeLessThan(100);
    expect(controlsOf(most)).toBeLessThan(controlsOf(all) / 2);
  });

  it('does not follow every jump of a forest', async () => {
    const random = seededRandom(4);
    const forest = (x) => (x < 0.4 && random.uniform() < 0.5 ? random.uniform() : 0.001 * random.normal());
    expect(controlsOf(await fitOne(cloudOf(randomRows(8000, 2, forest))))).toBeLessThan(8000);
  });
});

describe('a noisy z-map with a hole and a step', () => {
  const truth = (x, y) => 0.2 * franke(x, y) + 0.2 * Number(x + 0.3 * y > 0.705);

  it.each(['C2', 'C1'])('keeps the step sharp, %s', async (continuity) => {
    const { fit } = await fitOne(noisyMap(truth), { continuity });
    expect(rmsOf(fit.residuals)).toBeLessThan(0.0024);
    const surface = surfaceOf(fit.surface.spline, fit.surface.spline.points);
    expect(surface(55.51, 50)[2] - surface(55.49, 50)[2]).toBeCloseTo(0.2, 1);
    expect(surface(20, 70)[2]).toBeCloseTo(truth(0.2, 0.7), 1);
    for (let at = 0, { breaks } = fit.surface; at < breaks.length; at += 4) {
      expect(Math.abs(breaks[at] + 0.3 * breaks[at + 2] - 70.5)).toBeLessThan(1.5);
    }
  });

  it('is much worse without discontinuities', async () => {
    const { fit } = await fitOne(noisyMap(truth), { discontinuities: false });
    expect(fit.surface.breaks).toHaveLength(0);
    expect(rmsOf(fit.residuals)).toBeGreaterThan(0.006);
    expect(largestOf(fit.residuals)).toBeGreaterThan(0.05);
  });

  it('stays sharp from scattered points too, with no control point running off', async () => {
    const random = seededRandom(6);
    const { fit } = await fitOne(cloudOf(randomRows(10_000, 5, (x, y) => truth(x, y) + 0.002 * random.normal())));
    expect(fit.residuals.length).toBeGreaterThan(9980);
    expect(rmsOf(fit.residuals)).toBeLessThan(0.0024);
    expect(largestOf(fit.surface.spline.points)).toBeLessThan(1.5);
  });

  it('reports the distances that the definition gives', async () => {
    const { surface, points, places, residuals } = (await fitOne(noisyMap(truth))).fit;
    const at = surfaceOf(surface.spline, surface.spline.points);
    for (let i = 0; i < residuals.length; i += 97) {
      const [u, v] = [places[2 * i], places[2 * i + 1]].map((share) => Math.min(99 - 1e-9, Math.round(99 * share)));
      const error = at(u, v).map((value, k) => points[3 * i + k] - value);
      expect(residuals[i]).toBeCloseTo(Math.sign(error[2]) * Math.hypot(...error), 8);
    }
  });

  it('does not take a steep slope for a step', async () => {
    const { fit } = await fitOne(noisyMap((x) => Math.tanh(15 * (x - 0.5))));
    expect(fit.surface.breaks).toHaveLength(0);
  });
});
