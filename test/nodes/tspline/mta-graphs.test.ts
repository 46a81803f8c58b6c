import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { markedLayers } from '../../../nodes/tspline/marked-layers';
import { serial } from '../../../src/base/parallel';
import { sampleScan } from '../../../src/geometry/samples/sample-scan';
import { surfaceOf } from '../../geometry/spline/by-definition';
import { heightOf } from '../../support/clouds';
import { runGraph } from '../../support/graphs';
import { dam, largest, noisyRows, overSquare, rmsOf, scanWriter } from './scans';

const { scratch, scanOf } = scanWriter();

describe('the graph mta', () => {
  it.each([
    ['dam', {}, 1090, 0.0008],
    ['dam', { iterations: 8, lsIterations: 8 }, 510, 0.0006],
    ['dam-sharp', {}, 2330, 0.0017],
    ['dam-outliers', {}, 6300, 0.017],
  ])('reaches the reference figures on %s with %o', async (sample, settings, controlPoints, trueRms) => {
    const { report } = await runGraph('mta', [], { threshold: 0.01, 'scan.sample': sample, ...settings });
    expect(report.fit.controlPoints).toBeLessThan(1.15 * controlPoints);
    expect(report.fit.controlPoints).toBeGreaterThan(0.75 * controlPoints);
    expect(report.iterations.at(-1).trueRms).toBeLessThan(1.1 * trueRms);
    expect(report.iterations.map((row) => row.controlPoints).slice(0, 3)).toEqual([49, 77, 121]);
    expect(report.iterations.at(-1)).toMatchObject({ outside: report.fit.outside, max: report.fit.max });
  });

  it.each([2, 3])('does so on the dam with seed %i', async (seed) => {
    const { positions } = await sampleScan('dam', { seed }, serial);
    const scan = scanOf(
      Array.from({ length: positions.length / 3 }, (_, i) => [...positions.subarray(3 * i, 3 * i + 3)]),
    );
    for (const [lsIterations, iterations, controlPoints] of [
      [3, 10, 1090],
      [8, 8, 510],
    ]) {
      const { fit } = (await runGraph('mta', [scan], { threshold: 0.01, lsIterations, iterations })).report;
      expect(fit.controlPoints).toBeLessThan(1.15 * controlPoints);
      expect(fit.rms).toBeLessThan(0.00315);
    }
  });

  it.each([
    [0, 4, [0, 4]],
    [3, 2, [2, 0]],
    [2, 5, [2, 3]],
  ])('shares the iterations out with lsIterations=%i and iterations=%i', async (lsIterations, iterations, expected) => {
    const { report } = await runGraph('mta', [], { lsIterations, iterations });
    const runs = ['lsFit', 'mtaStep'].map((id) => report.nodes.find((node) => node.id === id).runs);
    expect([runs, report.iterations.length]).toEqual([expected, iterations]);
    expect(report.warnings).toEqual([expect.stringMatching(/not met.*Raise "iterations"/)]);
  });

  it('writes one T-spline, which has the reported error by the definition of its file', async () => {
    const rows = noisyRows(dam, { count: 3000 }).map(([x, y, z]) => [5e6 + 2 * x, 4e5 + y, 300 + z]);
    const { report } = await runGraph('mta', [scanOf(rows)], { outputs: 'json' }, scratch.path('out'));
    const { surfaces } = JSON.parse(readFileSync(scratch.path('out', 'surface.json'), 'utf8'));
    expect(surfaces.map(({ kind }) => kind)).toEqual(['tspline']);
    const at = surfaceOf(surfaces[0], surfaces[0].points);
    const [least, most] = [at(0, 0), at(1 - 1e-15, 1 - 1e-15)];
    const residuals = rows.map((row) => {
      const point = at(
        ...[0, 1].map((k) => Math.max(0, Math.min(1 - 1e-15, (row[k] - least[k]) / (most[k] - least[k])))),
      );
      expect(Math.hypot(point[0] - row[0], point[1] - row[1])).toBeLessThan(1e-7);
      return row[2] - point[2];
    });
    expect(rmsOf(residuals)).toBeCloseTo(report.fit.rms, 8);
  });

  it('draws the mesh, and crosses that lie on the surface', async () => {
    const { output } = await runGraph('mta', [], { iterations: 4 });
    const [marked] = output('mtaMark', 'cells');
    const layers = await markedLayers(marked, serial);
    expect(layers.map(({ name }) => name)).toEqual(expect.arrayContaining(['T-mesh', 'Marked cells']));
    const { origin, positions } = layers.at(-1);
    const [x, y, z] = origin.map((shift, axis) => shift + positions[300 + axis]);
    expect(z).toBeCloseTo(heightOf(marked.surface, x, y), 5);
  });
});

describe('the graph least-squares', () => {
  it('reproduces a bicubic without fairing', async () => {
    const scan = scanOf(noisyRows((x, y) => x ** 3 * y ** 2 - y ** 3, { count: 2000, noise: 0 }));
    const { fit } = (await runGraph('least-squares', [scan], { controlsU: 9, controlsV: 6, fairing: 0 })).report;
    expect(fit.controlPoints).toBe(54);
    expect(fit.max).toBeLessThan(1e-7);
  });

  it('stays calm over a gap many cells wide', async () => {
    const wave = (x, y) => 0.2 * Math.sin(x + y);
    const scan = scanOf(noisyRows(wave).filter(([x, y]) => Math.hypot(x, y) > 0.3));
    const [surface] = (await runGraph('least-squares', [scan], { controlsU: 50 })).output('fit', 'surface');
    expect(surface.lattice.cellsV).toBe(47);
    expect(largest(overSquare([0, 0], 0.3, (x, y) => heightOf(surface, x, y) - wave(x, y)))).toBeLessThan(0.025);
  });

  it('refuses more control points than it can solve for', async () => {
    const { report } = await runGraph('least-squares', [], { controlsU: 5000, controlsV: 5000 });
    expect(report.errors).toEqual([expect.stringMatching(/Lower "controlsU"/)]);
  });
});
