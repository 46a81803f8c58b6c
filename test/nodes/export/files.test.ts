import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { decode } from 'fast-png';
import { OBJLoader } from 'three/examples/jsm/loaders/OBJLoader.js';
import { PLYLoader } from 'three/examples/jsm/loaders/PLYLoader.js';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { beforeAll, describe, expect, test } from 'vitest';
import { NO_DATA } from '../../../src/formats/report/colour-scale';
import { dot, normalize, pointAt } from '../../../src/geometry/vector';
import { largest, readWithOpenCascade } from '../../formats/cad/readers';
import { hasProgram, outputOf } from '../../formats/gis/programs';
import { runGraph } from '../../support/graphs';
import { hasRealData, realFile } from '../../support/real-data';
import { scratchFolder } from '../../support/scratch';

const scratch = scratchFolder();
const ALL = 'json,html,step,iges,3dm,obj,stl,ply,tif,dxf,geojson';
const hasGdal = hasProgram('gdalinfo');

/** z = 2x + 3y over 10 × 20 from (x0, y0), without its upper right quarter. */
function planeScan(name, x0 = 100, y0 = 50, size = 1) {
  const places = Array.from({ length: 41 * 81 }, (_, k) => [(k % 41) / 4, Math.floor(k / 41) / 4]).filter(
    ([x, y]) => x <= 5 || y <= 10,
  );
  return scratch.write(
    name,
    places.map(([x, y]) => [x0 + x, y0 + y, 350 + 2 * x + 3 * y].map((value) => value * size).join(' ')).join('\n'),
  );
}

const bufferOf = (path) => new Uint8Array(readFileSync(path)).buffer;
const namesOf = ({ files }) => files.map((file) => basename(file));

describe('a scan with an awkward name', () => {
  const name = process.platform === 'win32' ? "it's плотина & 大坝.xyz" : `it's "плотина" <script>&大坝.xyz`;
  const out = (file) => scratch.path('plane', file);
  let run;
  beforeAll(async () => {
    run = await runGraph(
      'mba',
      [planeScan(name)],
      { outputs: ALL, tolerance: 0.01, 'write.contourInterval': 10 },
      scratch.path('plane'),
    );
  });

  test('gives every file', async () => {
    expect([run.report.errors, run.report.warnings, run.files.length]).toEqual([[], [], 12]);
    for (const format of ['step', 'iges']) {
      expect((await readWithOpenCascade(format, readFileSync(out(`surface.${format}`)))).area).toBeCloseTo(
        200 * Math.sqrt(14),
        6,
      );
    }
  });

  test.each([
    ['obj', (path) => new OBJLoader().parse(readFileSync(path, 'utf8')).children[0].geometry],
    ['ply', (path) => new PLYLoader().parse(bufferOf(path)).toNonIndexed()],
    ['stl', (path) => new STLLoader().parse(bufferOf(path))],
  ])('gives a trimmed %s mesh that three.js reads', (ending, read) => {
    const { position, normal } = read(out(`surface.${ending}`)).attributes;
    expect(position.count).toBeGreaterThanOrEqual(12);
    for (let vertex = 0; vertex < position.count; vertex++) {
      const [x, y, z] = pointAt(position.array, vertex);
      expect(z).toBeCloseTo(2 * x + 3 * y, 3);
      expect(x < 106 || y < 61).toBe(true);
      expect(dot(pointAt(normal.array, vertex), normalize([-2, -3, 1]))).toBeCloseTo(1, 5);
    }
  });

  test.skipIf(!hasGdal).each(['geojson', 'dxf'])('gives contours that GDAL reads, as %s (needs gdal-bin)', (ending) => {
    const { features } = JSON.parse(outputOf('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', out(`surface.${ending}`)]));
    const contours = features.filter(({ properties }) => properties.Layer !== 'SECTIONS');
    expect(features.length - contours.length).toBe(ending === 'dxf' ? 2 : 0);
    const levels = new Set(
      contours.flatMap(({ geometry }) => geometry.coordinates.map(([, , z]) => Number(z.toFixed(6)))),
    );
    expect([...levels]).toEqual([360, 370, 380, 390, 400, 410, 420]);
    for (const [x, y, z] of features.flatMap(({ geometry }) => geometry.coordinates))
      expect(z).toBeCloseTo(2 * x + 3 * y, 6);
  });

  test('gives a report that stands alone, with the verdict first and grey where there is no data', () => {
    const page = readFileSync(out('report.html'), 'utf8');
    expect(page).not.toMatch(/<script|https?:|url\(|(src|href)="(?!data:)/);
    expect(page.match(/<h1>(.*)<\/h1>/)[1].replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(name);
    const places = [
      'Within tolerance',
      'Deviation map',
      'Distribution',
      'Knot lines',
      run.report.inputs[0].hash,
      'Settings',
    ].map((text) => page.indexOf(text));
    expect([0, ...places]).toEqual([0, ...places].sort((a, b) => a - b));
    const { width, height, data } = decode(Buffer.from(page.match(/base64,([^"]*)/)[1], 'base64'), { checkCrc: true });
    const colour = (s, t) => pointAt(data, Math.floor(t * height) * width + Math.floor(s * width));
    expect(colour(0.8, 0.2)).toEqual(NO_DATA);
    for (const [s, t] of [
      [0.2, 0.2],
      [0.8, 0.8],
    ])
      expect(colour(s, t)).not.toEqual(NO_DATA);
  });
});

test('survey coordinates keep their precision, or move to a stated origin', async () => {
  const scan = planeScan('far.xyz', 500_000.125, 5_000_000.125);
  const far = await runGraph('mba', [scan], { outputs: 'stl' }, scratch.path('far'));
  expect(far.report.warnings.join()).toContain('write.origin=500000,5000000,');
  expect(readFileSync(scratch.path('far', 'surface.stl'), 'utf8')).toContain('vertex 500000.125 5000000.125 ');
  const near = await runGraph(
    'mba',
    [scan],
    { outputs: 'step,stl,json', 'write.origin': '500000,5000000,350', 'write.trim': 'always' },
    scratch.path('near'),
  );
  expect(near.report.warnings).toEqual([]);
  const text = readFileSync(scratch.path('near', 'surface.step'), 'utf8');
  expect(text).toContain('zero at 500000 5000000 350');
  const { points, area } = await readWithOpenCascade('step', text);
  expect(largest(points.filter((_, at) => at % 3 === 0))).toBeCloseTo(10.125, 8);
  expect(area / Math.sqrt(14)).toBeGreaterThanOrEqual(150);
  expect(area / Math.sqrt(14)).toBeLessThan(160);
  expect(JSON.parse(readFileSync(scratch.path('near', 'surface.json'), 'utf8')).surfaces[0].footprint.origin[0]).toBe(
    500_000.125,
  );
});

test.each([1e-8, 1e6])('every file is finite at a scale of %s', async (size) => {
  const { report, files } = await runGraph(
    'mba',
    [planeScan(`${size}.xyz`, 0, 0, size)],
    { outputs: ALL },
    scratch.path(`${size}`),
  );
  expect([report.errors, files.length]).toEqual([[], 12]);
  for (const file of files.filter((path) => !/\.(tif|3dm|stl|ply)$/.test(path))) {
    expect(readFileSync(file, 'utf8').replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|Infinity/);
  }
});

test('a format that does not apply is left out, with a warning if the user added it', async () => {
  const wall = scratch.write(
    'wall.xyz',
    Array.from({ length: 400 }, (_, k) => `${k % 20} 0 ${Math.floor(k / 20)}`).join('\n'),
  );
  const run = await runGraph('mba', [wall], { outputs: 'tif,step,geojson' }, scratch.path('wall'));
  expect(namesOf(run)).toEqual(['surface.step', 'report.json']);
  expect(run.report.warnings.at(-1)).toMatch(/No tif or geojson file was written: .* not a height field/);
  const picture = await runGraph('fastfit-image', [], { outputs: 'step,obj,html' }, scratch.path('picture'));
  expect(picture.report.warnings.filter((text) => text.startsWith('No '))).toEqual([
    expect.stringMatching(/^No obj file/),
  ]);
  expect(namesOf(picture)).toContain('report.html');
});

test('two height fields get a raster each, and a report that does not call a change "within tolerance"', async () => {
  const run = await runGraph(
    'deformation',
    [planeScan('before.xyz'), planeScan('after.xyz', 101)],
    { outputs: 'tif,html' },
    scratch.path('two'),
  );
  expect(namesOf(run)).toEqual(expect.arrayContaining(['surface.tif', 'surface-2.tif']));
  expect(readFileSync(scratch.path('two', 'report.html'), 'utf8')).toContain('Both scans are fitted');
});

test('a setting that is wrong for one format does not cost the others', async () => {
  const run = await runGraph(
    'mba',
    [planeScan('fine.xyz')],
    { outputs: 'tif,step', 'write.cellSize': 1e-6 },
    scratch.path('fine'),
  );
  expect(run.report.errors).toEqual([expect.stringContaining('Raise "cellSize"')]);
  expect(namesOf(run)).toEqual(['surface.step', 'report.json']);
});

test.skipIf(!hasGdal || !hasRealData)(
  'GDAL finds the place, system and heights of topography.laz (needs gdal-bin and real scans)',
  async () => {
    const { output } = await runGraph(
      'mba',
      [realFile('scans', 'topography.laz')],
      { classes: '2', outputs: 'tif' },
      scratch.path('topography'),
    );
    const path = scratch.path('topography', 'surface.tif');
    expect(outputOf('gdalsrsinfo', ['-o', 'epsg', path]).trim()).toBe('EPSG:2949');
    const [{ count, origin, positions }] = output('scan', 'points');
    const points = Array.from({ length: count }, (_, k) =>
      pointAt(positions, k).map((value, axis) => value + origin[axis]),
    );
    const heights = outputOf(
      'gdallocationinfo',
      ['-valonly', '-geoloc', path],
      points.map(([x, y]) => `${x} ${y}\n`).join(''),
    )
      .trim()
      .split('\n');
    // One point without data under it would make this NaN.
    expect(Math.sqrt(points.reduce((sum, [, , z], k) => sum + (z - Number(heights[k])) ** 2, 0) / count)).toBeLessThan(
      0.25,
    );
    expect(outputOf('gdallocationinfo', ['-valonly', '-geoloc', path, '273370', '5274440']).trim()).toBe('nan');
  },
);
