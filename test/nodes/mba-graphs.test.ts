import { describe, expect, it } from 'vitest';
import { loadSurfaces, readScan } from '../../src/library';
import { randomRows, xyzText } from '../support/clouds';
import { franke } from '../support/franke';
import { runGraph } from '../support/graphs';
import { hasRealData, realFile } from '../support/real-data';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();

async function expectReference(scans, settings, figures) {
  for (const [graph, rms] of Object.entries(figures)) {
    const { report } = await runGraph(graph, scans, { tolerance: 0, ...settings });
    expect(report.fit.rms).toBeLessThan(1.03 * rms);
    expect(report.fit.rms).toBeGreaterThan(0.9 * rms);
  }
}

describe('the graphs mba and mba-projection', () => {
  it('reach the reference figures on the dam', () =>
    expectReference([], { sample: 'dam', levels: 5 }, { mba: 0.0097, 'mba-projection': 0.0057 }));

  it.skipIf(!hasRealData).each([
    ['st_helens.asc', 6, 22.87, 19.65],
    ['st_helens.asc', 8, 5.329, 4.756],
    ['bun000.ply', 6, 0.001831, 0.001682],
  ])('reach the reference figures on %s with %d levels', (scan, levels, mba, projected) =>
    expectReference([realFile('scans', scan)], { levels }, { mba, 'mba-projection': projected }),
  );

  it('stop at the first level that is within tolerance', async () => {
    const { iterations, fit } = (await runGraph('mba', [], { tolerance: 1 })).report;
    expect(iterations.map(({ rms }) => rms <= 1)).toEqual([false, false, false, false, true]);
    expect(fit).toMatchObject({ toleranceMet: true, controlPoints: 19 * 19 });
  });

  it('stop by themselves at the noise, or before the lattice outruns the points', async () => {
    const noisy = (await runGraph('mba-projection', [], { sample: 'dam' })).report.fit;
    expect(noisy.toleranceMet).toBe(true);
    expect(Math.abs(noisy.rms / 0.003 - 1)).toBeLessThan(0.1);
    const exact = (
      await runGraph('mba', [scratch.write('exact.xyz', xyzText(randomRows(2000, 1, (x, y) => 0.1 * x * y)))])
    ).report;
    expect(exact.fit.controlPoints).toBe(35 * 35);
    expect(exact.warnings).toEqual([expect.stringMatching(/more control points than the scan has points/)]);
  });

  it('keep millimetres at coordinates of 5,000,000, from the scan to the file', async () => {
    const rows = randomRows(4000, 1, franke).map(([x, y, z]) => [5e6 + x, 5e6 + y, 5e6 + 0.002 * z]);
    const scan = scratch.write('far.xyz', xyzText(rows));
    const { report } = await runGraph('mba-projection', [scan], { outputs: 'json', levels: 6 }, scratch.path('far'));
    const [surface] = await loadSurfaces(scratch.path('far', 'surface.json'));
    const { min, max } = await readScan(scan);
    const squares = rows.map(([x, y, z]) => {
      const point = surface.pointAt((x - min[0]) / (max[0] - min[0]), (y - min[1]) / (max[1] - min[1]));
      expect(Math.hypot(point[0] - x, point[1] - y)).toBeLessThan(1e-8);
      return (point[2] - z) ** 2;
    });
    expect(report.fit.rms).toBeLessThan(1e-5);
    expect(Math.sqrt(squares.reduce((a, b) => a + b) / rows.length)).toBeCloseTo(report.fit.rms, 9);
  });
});
