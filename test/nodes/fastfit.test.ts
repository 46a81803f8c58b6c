import { readFileSync } from 'node:fs';
import { decode, encode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { connectionPort, patchesPort, sheetPort } from '../../nodes/fastfit/ports';
import { surfacePort } from '../../nodes/ports';
import { serial } from '../../src/base/parallel';
import { extractElements } from '../../src/geometry/spline/elements';
import { fitLeastSquares } from '../../src/geometry/least-squares/fit-least-squares';
import { seededRandom } from '../../src/geometry/random';
import { SplineEvaluator } from '../../src/geometry/spline/evaluate';
import { rmsOf } from '../geometry/fastfit/grids';
import { basisOf } from '../geometry/spline/by-definition';
import { randomRows, xyzText } from '../support/clouds';
import { franke } from '../support/franke';
import { runGraph } from '../support/graphs';
import { hasRealData, realFile } from '../support/real-data';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const layerNamed = (layers, name) => layers.find((layer) => layer.name === name);

function png(name, width, height, colourAt) {
  const pixels = Array.from({ length: width * height }, (_, i) => colourAt(i % width, Math.floor(i / width)));
  return scratch.write(name, encode({ width, height, channels: 3, data: Uint8Array.from(pixels.flat()) }));
}

function longestSide({ positions, indices }, axis) {
  return indices.reduce((most, vertex, at) => {
    const next = indices[at % 3 === 2 ? at - 2 : at + 1];
    return Math.max(most, Math.abs(positions[3 * vertex + axis] - positions[3 * next + axis]));
  }, 0);
}

describe('fastfit', () => {
  it('fits its sample to the noise, and shows the step in red with no skirt over it or the holes', async () => {
    const { report, output } = await runGraph('fastfit');
    expect(report.fit).toMatchObject({ measure: 'parametric', leftOut: 0, toleranceMet: null });
    expect(report.fit.rms).toBeLessThan(0.0032);
    expect(report.fit.controlPoints).toBeLessThan(500);
    const layers = await surfacePort.preview(output('measure', 'surfaces')[0], serial);
    expect(layers.map(({ name }) => name)).toEqual(['Surface', 'T-mesh', 'Broken edges']);
    const { origin, positions, indices } = layers[0];
    expect(longestSide(layers[0], 2)).toBeLessThan(0.02);
    const fromHole = (i) => Math.hypot(origin[0] + positions[3 * i] - 0.22, origin[1] + positions[3 * i + 1] - 0.72);
    expect(indices.every((vertex) => fromHole(vertex) > 0.07)).toBe(true);
    const previews = [
      [sheetPort, 'parameterize', 'sheet', 'Points'],
      [patchesPort, 'split', 'patches', 'Surface'],
      [connectionPort, 'knots', 'connection', 'Broken edges'],
    ];
    for (const [port, node, name, layer] of previews) {
      const { positions } = layerNamed(await port.preview(output(node, name)[0], serial), layer);
      expect(positions.length > 0 && positions.every((value) => Math.abs(value) < 1.1)).toBe(true);
    }
  });

  it('splits again until a tolerance is met', async () => {
    const scan = scratch.write('franke.xyz', xyzText(randomRows(6000, 1, franke)));
    const { report } = await runGraph('fastfit', [scan], { threshold: 0.05, tolerance: 0.002 });
    expect(report.iterations[0].max).toBeGreaterThan(0.002);
    expect(report.fit).toMatchObject({ toleranceMet: true, outside: 0 });
    expect(report.fit.max).toBeLessThan(0.002);
    expect(report.fit.controlPoints).toBeLessThan(1500);
  });

  it('gives up at once on a tolerance far below the noise', async () => {
    const { report } = await runGraph('fastfit', [], { tolerance: 1e-9 });
    expect([report.fit.toleranceMet, report.iterations.length]).toEqual([false, 1]);
  });

  it('ends with a warning where a tolerance cannot be met', async () => {
    const rows = randomRows(100, 1, () => 0).flatMap(([x, y]) => [0, 0.001].map((z) => [x, y, z]));
    const { report } = await runGraph('fastfit', [scratch.write('two.xyz', xyzText(rows))], { tolerance: 1e-5 });
    expect(report.fit.toleranceMet).toBe(false);
    expect(report.warnings.join()).toMatch(/tolerance is not met/);
  });
});

describe('fastfit-depth', () => {
  it('gives a surface for each part of its sample, and accounts for every point', async () => {
    const { report, output } = await runGraph('fastfit-depth');
    expect(output('measure', 'surfaces')).toHaveLength(3);
    expect(report.fit.points + report.fit.leftOut).toBe(report.inputs[0].points);
    expect(report.warnings.join()).toContain(`leave out ${report.fit.leftOut} points`);
  });
});

describe('fastfit-image', () => {
  it('writes the picture that its PSNR is of', async () => {
    const colourAt = (a, b) => [2 * a, Math.round(128 + 100 * Math.sin(a / 4 + b / 9)), b < 23 ? 10 : 240];
    const { report } = await runGraph('fastfit-image', [png('a.png', 90, 50, colourAt)], {}, scratch.path('a'));
    const { width, height, data } = decode(readFileSync(scratch.path('a', 'surface.png')));
    expect([width, height]).toEqual([90, 50]);
    const errors = [...data].map(
      (value, at) => value - colourAt(Math.floor(at / 3) % 90, Math.floor(at / 270))[at % 3],
    );
    expect(Math.abs(report.fit.psnr - 20 * Math.log10(255 / rmsOf(errors)))).toBeLessThan(0.5);
    expect(report.fit.psnr).toBeGreaterThan(35);
  });

  it('keeps a hard edge hard at any zoom, and previews flat and upright', async () => {
    const scan = png('b.png', 40, 30, (_, b) => (b < 13 ? [255, 0, 0] : [0, 0, 255]));
    const { output } = await runGraph('fastfit-image', [scan], { zoom: 4 }, scratch.path('b'));
    const { width, height, data } = decode(readFileSync(scratch.path('b', 'surface.png')));
    expect([width, height]).toEqual([160, 120]);
    expect([51, 52].map((row) => data[3 * (160 * row + 80)])).toEqual([255, 0]);
    const [{ origin, positions, colors }] = await surfacePort.preview(output('measure', 'surfaces')[0], serial);
    expect([...origin, ...colors.subarray(0, 3)]).toEqual([0, 29, 0, 255, 0, 0]);
    expect(positions.every((value, at) => at % 3 < 2 || value === 0)).toBe(true);
  });

  it.each([
    [1, 1],
    [1, 9],
    [2, 2],
  ])('rebuilds a picture of %i × %i', async (width, height) => {
    const out = scratch.path(`${width}-${height}`);
    await runGraph('fastfit-image', [png('c.png', width, height, () => [9, 99, 199])], {}, out);
    const picture = decode(readFileSync(`${out}/surface.png`));
    expect([picture.width, picture.height, ...picture.data.subarray(-3)]).toEqual([width, height, 9, 99, 199]);
  });

  it('refuses a zoom that would not fit in memory', async () => {
    const { report } = await runGraph('fastfit-image', [png('d.png', 20, 20, () => [0, 0, 0])], { zoom: 1000 });
    expect(report.errors.join()).toMatch(/Lower "zoom"/);
  });
});

describe.each(['fastfit', 'fastfit-depth', 'fastfit-image'])('%s on degenerate clouds', (graph) => {
  const hill = randomRows(1500, 3, (x, y) => 0.2 * Math.sin(3 * x) * y);
  const random = seededRandom(1);
  const run = async (rows) => (await runGraph(graph, [scratch.write('odd.xyz', xyzText(rows))])).report;

  it.each([
    ['three points', hill.slice(0, 3), 1],
    ['flat', hill.map(([x, y]) => [x, y, 5]), 1],
    ['doubled', [...hill, ...hill], 1],
    ['tiny', hill.map((row) => row.map((value) => value * 1e-7)), 1e-7],
    ['huge', hill.map((row) => row.map((value) => value * 1e7)), 1e7],
    ['in a corner', hill.map(([x, y]) => (random.uniform() < 0.9 ? [x / 1e3, y / 1e3, 0] : [x, y, x * y])), 1],
    ['a thin strip', hill.map(([x, y, z]) => [x, y / 1e5, z / 1e5]), 1],
  ])('fits %s', async (_, rows, size) => {
    const { errors, fit } = await run(rows);
    expect(errors).toEqual([]);
    expect(fit.rms).toBeLessThan(0.002 * size);
    expect(fit.points).toBeGreaterThan(0.99 * rows.length);
  });

  it.each([
    ['two points', hill.slice(0, 2), /too few/],
    ['one place', hill.map(() => [1, 2, 3]), /one place/],
    ['a line', hill.map(([x]) => [x, 2 * x, -x]), /one line/],
  ])('explains %s', async (_, rows, message) => expect((await run(rows)).errors.join()).toMatch(message));
});

/** The distances of a sheet's points from a uniform B-spline with about this many control points. */
async function uniformErrors({ columns, rows, starts, points }, controlPoints) {
  const across = Math.round(Math.sqrt((controlPoints * columns) / rows));
  const knots = (count) => Array.from({ length: count + 4 }, (_, k) => (k - 3) / (count - 3));
  const elements = extractElements(basisOf('bspline', knots(across), knots(Math.round(controlPoints / across))));
  const parameters = new Float64Array((2 * points.length) / 3);
  for (let cell = 0; cell < columns * rows; cell++) {
    if (starts[cell + 1] === starts[cell]) continue;
    parameters.set([(cell % columns) / (columns - 1), Math.floor(cell / columns) / (rows - 1)], 2 * starts[cell]);
  }
  const samples = { parameters, values: points, channels: 3 };
  const { controls } = await fitLeastSquares(elements, samples, { fairing: 1e-6, precision: 0.01 }, serial);
  const evaluator = new SplineEvaluator({ ...elements.basis, points: controls }, elements);
  return new Float64Array(points.length / 3).map((_, i) => {
    evaluator.evaluate(parameters[2 * i], parameters[2 * i + 1]);
    const { point } = evaluator;
    return Math.hypot(point[0] - points[3 * i], point[1] - points[3 * i + 1], point[2] - points[3 * i + 2]);
  });
}

describe.skipIf(!hasRealData)('on real scans', () => {
  const run = (graph, name, settings = {}) => runGraph(graph, [realFile('scans', name)], settings);

  it.each([
    ['kinect_milk_carton.pcd', {}, 4500, 0.0091],
    ['kinect_office1.pcd', {}, 7000, 0.05],
    ['tum_depth.png', { depthScale: 5000 }, 7000, 0.03],
    ['desk_depth.png', { fx: 520.9, fy: 521, cx: 325.1, cy: 249.7, depthScale: 5000 }, 7000, 0.03],
  ])('%s has under half the error of a uniform B-spline', async (name, settings, mostControls, mostRms) => {
    const { report, output } = await run('fastfit-depth', name, settings);
    const { controlPoints, points, rms } = report.fit;
    const best = Math.ceil(0.97 * report.inputs[0].points);
    expect(points).toBeGreaterThan(best);
    expect(controlPoints).toBeLessThan(mostControls);
    expect(rms).toBeLessThan(mostRms);
    const errors = Float64Array.from(
      output('measure', 'fits').flatMap(({ residuals }) => [...residuals].map(Math.abs)),
    );
    const uniform = await uniformErrors(output('parameterize', 'sheet')[0], controlPoints);
    expect(rmsOf(errors.sort().subarray(0, best))).toBeLessThan(rmsOf(uniform) / 2);
  });

  it('astronaut.png is 2 dB above a uniform B-spline', async () => {
    const { report, output } = await run('fastfit-image', 'astronaut.png');
    const uniform = await uniformErrors(output('parameterize', 'sheet')[0], report.fit.controlPoints);
    expect(20 * Math.log10(rmsOf(uniform) / report.fit.rms)).toBeGreaterThan(2);
  });

  it.each([
    ['srtm_1025.png', 8],
    ['bun000.ply', 0.0005],
  ])('%s fits', async (name, mostRms) => {
    const { report } = await run('fastfit', name);
    expect(report.fit.rms).toBeLessThan(mostRms);
    expect(report.fit.points).toBeGreaterThan(0.999 * report.inputs[0].points);
  });
});
