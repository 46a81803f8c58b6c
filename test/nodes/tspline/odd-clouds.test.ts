import { describe, expect, it } from 'vitest';
import { runGraph } from '../../support/graphs';
import { noisyRows, scanWriter } from './scans';

const { scanOf } = scanWriter();
const wave = (x, y) => 0.1 * Math.sin(2 * x + y);
const rows = noisyRows(wave, { count: 1500 });
const scaled = (factor) => rows.map((row) => row.map((value) => factor * value));
const crowded = rows
  .map(([x, y], i) => (i % 10 ? [x / 50 - 1, y / 50 - 1] : [x, y]))
  .map(([x, y]) => [x, y, wave(x, y)]);

describe.each(['least-squares', 'mta', 'auto', 'deformation'])('the graph %s', (graph) => {
  const run = async (points) =>
    (await runGraph(graph, Array(graph === 'deformation' ? 2 : 1).fill(scanOf(points)))).report;

  it.each([
    ['flat', rows.map(([x, y]) => [x, y, 7]), 1e-9],
    ['level at zero', rows.map(([x, y]) => [x, y, 0]), 1e-9],
    ['a tilted plane', rows.map(([x, y]) => [x, y, 0.3 * x - 0.1 * y]), 1e-9],
    ['doubled', [...rows, ...rows], 0.004],
    ['tiny', scaled(1e-7), 0.004e-7],
    ['huge', scaled(1e7), 0.004e7],
    ['crowded into a corner', crowded, 0.001],
    ['a long strip', rows.map(([x, y, z]) => [5000 * x, y, z]), 0.06],
    ['two lines', rows.map(([x], i) => [x, i % 2, wave(x, i % 2)]), 0.001],
    ['three points', rows.slice(0, 3), 1e-6],
    ['ten points', rows.slice(0, 10), 0.05],
    ['five places, many times over', rows.map(([, , z], i) => [...rows[i % 5].slice(0, 2), z / 100]), 0.001],
  ])('fits a cloud that is %s', async (_, points, rms) => {
    const { errors, fit, change } = await run(points);
    expect(errors).toEqual([]);
    expect(fit.rms).toBeLessThan(rms);
    expect(fit.controlPoints).toBeLessThan(graph === 'mta' ? 4000 : 1500);
    if (change) expect([change.gained, change.lost, change.significantShare]).toEqual([0, 0, 0]);
  });

  it.each([
    ['two points', rows.slice(0, 2), /only 2 points/],
    ['one place', rows.map(() => [1, 2, 3]), /same place/],
    ['a line', rows.map(([x]) => [x, 2 * x, 3 * x]), /one line/],
  ])('refuses %s', async (_, points, message) => {
    expect((await run(points)).errors).toEqual([expect.stringMatching(message)]);
  });
});
