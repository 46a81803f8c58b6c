import { describe, expect, it } from 'vitest';
import { heightOf } from '../../support/clouds';
import { runGraph } from '../../support/graphs';
import { hasRealData, realFile } from '../../support/real-data';
import { dam, largest, noisyRows, overSquare, rmsOf, scanWriter } from './scans';

const { scanOf } = scanWriter();

/** `source` is a sample's name, a real scan's, or rows. */
async function auto(source, settings = {}) {
  const isSample = typeof source === 'string' && !source.includes('.');
  const scans = isSample ? [] : [typeof source === 'string' ? realFile('scans', source) : scanOf(source)];
  const { report, output } = await runGraph('auto', scans, { ...(isSample && { 'scan.sample': source }), ...settings });
  expect(report.errors).toEqual([]);
  const [surface] = output('fit', 'surface');
  const errors = (truth, centre = [0, 0], half = 0.99, steps = 100) =>
    overSquare(centre, half, (x, y) => heightOf(surface, x, y) - truth(x, y), steps);
  return { ...report, surface, errors, missed: output('fit', 'missed')[0].cells };
}

describe('the graph auto', () => {
  it('is not pulled by outliers, and counts them', async () => {
    const { fit, errors, warnings } = await auto('dam-outliers');
    expect(rmsOf(errors(dam))).toBeLessThan(0.0012);
    expect(fit.controlPoints).toBeLessThan(900);
    expect(fit.tolerance / 0.003).toBeCloseTo(3.6, 0);
    expect(fit.outliers).toBeGreaterThan(1750);
    expect(fit.outliers).toBeLessThan(2100);
    expect([fit.toleranceMet, warnings]).toEqual([true, [expect.stringMatching(/outliers/)]]);
  });

  it('follows them when it is not robust', async () => {
    const { fit, errors } = await auto('dam-outliers', { robust: false });
    expect([fit.outliers, fit.toleranceMet]).toEqual([0, false]);
    expect(rmsOf(errors(dam))).toBeGreaterThan(0.002);
  });

  it('finds the ground under plants, and past a few wild points', async () => {
    const ground = (x, y) => 0.2 * y * Math.sin(3 * x);
    const rows = noisyRows((x, y, random) => ground(x, y) + (random.uniform() < 0.12 ? 0.3 * random.uniform() : 0));
    for (const k of [5, 600, 7000]) rows[k][2] = -9999;
    expect(rmsOf((await auto(rows, { 'domain.up': 'z' })).errors(ground))).toBeLessThan(0.002);
  });

  it('bridges a gap, and records it', async () => {
    const { errors, surface } = await auto('dam-gap');
    expect(largest(errors(dam, [0, 0], 0.125))).toBeLessThan(0.02);
    const { columns, rows, cells } = surface.support;
    expect([cells[0], cells[(rows >> 1) * columns + (columns >> 1)]]).toEqual([1, 0]);
  });

  it('takes back refinement, and still meets the goal', async () => {
    const { fit, iterations } = await auto('dam', { tolerance: 0.02, coverage: 0.999 });
    expect(fit.outside).toBeLessThanOrEqual(40);
    expect(fit.controlPoints).toBeLessThan(Math.max(...iterations.map((row) => row.controlPoints)));
  });

  it('stops at the noise, and says so', async () => {
    const { fit, warnings, errors } = await auto('dam', { tolerance: 0.003 });
    expect(warnings).toEqual([expect.stringMatching(/not met.*Only 6\d\.?\d*% .*noise is about 0\.003.*whole scan/)]);
    expect(fit.controlPoints).toBeLessThan(900);
    expect(rmsOf(errors(dam))).toBeLessThan(0.001);
  });

  it('says where the tolerance cannot be met', async () => {
    const rough = (x, y, random) => (Math.hypot(x - 0.5, y + 0.4) < 0.2 ? 0.05 * random.normal() : 0);
    const { warnings, missed } = await auto(noisyRows(rough), { tolerance: 0.012 });
    const [, x, y] = /gather near \((\S+), (\S+)\)/.exec(warnings.join());
    expect(Math.hypot(x - 0.5, Number(y) + 0.4)).toBeLessThan(0.2);
    expect(missed.length).toBeGreaterThan(0);
  });

  it('does not ripple beside a step', async () => {
    const { errors } = await auto(noisyRows((x, y) => (x + 0.3 * y > 0 ? 0.3 : 0)));
    expect(largest(errors(() => 0.15, [0, 0], 0.99, 300))).toBeLessThan(0.15 + 0.06 * 0.3);
    expect(largest(errors(() => 0.3, [0.35, 0], 0.2))).toBeLessThan(0.005);
  });

  it('keeps features that are small, whether low or very tall', async () => {
    const knob = (x, y) => 0.05 * Math.exp(-((x - 0.3) ** 2 + y ** 2) / 0.001);
    expect(largest((await auto(noisyRows(knob))).errors(knob, [0.3, 0], 0.1))).toBeLessThan(0.02);
    const tower = (x, y) => (Math.max(Math.abs(x - 0.3), Math.abs(y)) < 0.09 ? 10 : 0);
    expect(largest((await auto(noisyRows(tower), { 'domain.up': 'z' })).errors(tower, [0.3, 0], 0.02))).toBeLessThan(
      0.1,
    );
  });

  it('meets a fine tolerance on exact data', async () => {
    const { fit } = await auto(
      noisyRows((x, y) => 0.1 * Math.exp(-20 * (x * x + y * y)), { noise: 0 }),
      { tolerance: 2e-6 },
    );
    expect(fit.outside).toBeLessThanOrEqual(40);
  });

  it('stretches its cells along corrugations', async () => {
    const { surface } = await auto(noisyRows((_, y) => 0.05 * Math.sin(30 * y)));
    expect(surface.tspline.mesh.cellsV).toBeGreaterThanOrEqual(3 * surface.tspline.mesh.cellsU);
  });

  it.each([
    ['a wall', ([x, y, z]) => [0.6 * x + 0.8 * z, 0.8 * x - 0.6 * z, y]],
    ['a patch tilted by 40°', ([x, y, z]) => [x, y, z + 0.84 * x]],
  ])('fits %s to its noise', async (_, turn) => {
    const { fit } = await auto(noisyRows((x, y) => 0.05 * Math.sin(4 * x) * Math.cos(3 * y)).map(turn));
    expect(fit.toleranceMet).toBe(true);
    expect(fit.rms).toBeLessThan(0.0032);
    expect(fit.controlPoints).toBeLessThan(300);
  });
});

describe.skipIf(!hasRealData)('the graph auto on real scans', () => {
  it.each([
    ['st_helens.asc', { tolerance: 25, coverage: 0.999 }, 4000],
    ['autzen_trim.las', { tolerance: 1, coverage: 0.998, classes: '2' }, 1500],
  ])('puts all but a few points of %s within tolerance', async (scan, settings, most) => {
    const { fit } = await auto(scan, settings);
    expect(1 - fit.outside / fit.points).toBeGreaterThanOrEqual(settings.coverage);
    expect(fit.controlPoints).toBeLessThanOrEqual(most);
  });
});
