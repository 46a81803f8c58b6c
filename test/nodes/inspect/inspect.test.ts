import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { runGraph } from '../../support/graphs';
import { scratchFolder } from '../../support/scratch';

const scratch = scratchFolder();
const surface = scratch.path('out', 'surface.json');

/** z = 2x over a square of 10 from (x0, 0), lifted by `lift`. */
function scan(name, lift = (x) => 0 * x, x0 = 0) {
  const places = Array.from({ length: 21 * 21 }, (_, k) => [x0 + (k % 21) / 2, Math.floor(k / 21) / 2]);
  return scratch.write(name, places.map(([x, y]) => `${x} ${y} ${2 * x + lift(x)}`).join('\n'));
}

beforeAll(() => runGraph('mba', [scan('design.xyz')], { 'domain.up': 'z' }, scratch.path('out')));

test('a new scan is judged against a saved surface, in the folder that holds it', async () => {
  const built = scan('built.xyz', (x) => (x === 5 ? 0.3 : 0.01), 2);
  const { report } = await runGraph('inspect', [built], { surface, tolerance: 0.1 }, scratch.path('out'));
  expect(report.errors).toEqual([]);
  expect(report.fit).toMatchObject({
    points: 17 * 21,
    leftOut: 4 * 21,
    outside: 21,
    max: expect.closeTo(0.3, 9),
    toleranceMet: false,
  });
  expect(report.inputs.map(({ name }) => name)).toEqual(['built.xyz', 'surface.json']);
  expect(readFileSync(scratch.path('out', 'report.html'), 'utf8')).toContain('Not within tolerance');
  const lenient = await runGraph('inspect', [built], { surface, tolerance: 0.1, coverage: 0.9, measure: 'orthogonal' });
  expect(lenient.report.fit).toMatchObject({ max: expect.closeTo(0.3 / Math.sqrt(5), 9), toleranceMet: true });
});

test("the sample's deviation is its noise", async () => {
  expect((await runGraph('inspect')).report.fit.rms).toBeCloseTo(0.08, 2);
});

test('a missing surface, or a scan somewhere else, gets a message', async () => {
  const elsewhere = scan('elsewhere.xyz', () => 0, 500);
  expect((await runGraph('inspect', [elsewhere])).report.errors).toEqual([expect.stringContaining('--set surface=')]);
  expect((await runGraph('inspect', [elsewhere], { surface })).report.errors).toEqual([
    expect.stringContaining('same coordinates'),
  ]);
});

test('the inspection nodes feed the writers and the report', async () => {
  const node = (id, type, params = {}) => ({ id, type, params, position: [0, 0] });
  const graph = JSON.parse(readFileSync('graphs/inspect.graph.json', 'utf8'));
  graph.nodes.push(
    node('contours', 'inspect/contours', { interval: 3 }),
    node('section', 'inspect/cross-section', { line: [0, 0, 1, 1] }),
    node('slope', 'inspect/slope-curvature'),
    node('size', 'inspect/area-volume', { base: 5 }),
    node('curves', 'export/curves', { formats: ['dxf', 'geojson'] }),
    node('map', 'export/map', { name: 'slope' }),
  );
  graph.links.push(
    ...['contours.surfaces', 'section.surfaces', 'slope.surface', 'size.surfaces'].map((to) => ({
      from: 'saved.surfaces',
      to,
    })),
    ...['contours.curves', 'section.curves'].map((from) => ({ from, to: 'curves.curves' })),
    { from: 'slope.slope', to: 'map.map' },
  );
  const path = scratch.write('all.graph.json', JSON.stringify(graph));
  const { report, files } = await runGraph(path, [scratch.path('design.xyz')], { surface }, scratch.path('all'));
  expect(files.map((file) => basename(file))).toEqual([
    'curves.dxf',
    'curves.geojson',
    'slope.tif',
    'report.html',
    'report.json',
  ]);
  expect(report.shape.meanSlope).toBeCloseTo((Math.atan(2) * 180) / Math.PI, 4);
  expect(report.size).toMatchObject({
    area: expect.closeTo(100 * Math.sqrt(5)),
    volumeAbove: expect.closeTo(562.5),
    volumeBelow: expect.closeTo(62.5),
  });
  expect(report.nodes.find(({ id }) => id === 'section').summary).toBe('1 curve, 24.49 long');
  expect(readFileSync(scratch.path('all', 'report.html'), 'utf8')).toMatch(/Slope \(degrees\)[^]*Volume above/);
});
