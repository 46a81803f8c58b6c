import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { lines } from '../../formats/scans/makers/bytes';
import { expectClose, scanReader } from '../../formats/scans/reading';
import { scatter } from '../../geometry/prepare/clouds';
import { runGraph } from '../../support/graphs';

const { read, scratch } = scanReader();
const STEPS = ['crop', 'filter-classes', 'remove-outliers', 'thin', 'transform', 'align'];

function graphFile(steps) {
  const types = {
    a: 'scan/read',
    b: 'scan/read',
    merge: 'scan/merge',
    estimate: 'scan/estimate',
    write: 'export/points',
  };
  const nodes = [...Object.entries(types), ...steps.map((id) => [id, `scan/${id}`])];
  const chain = ['merge', ...steps, 'write'];
  const links = [
    ['a', 'merge.scans'],
    ['b', 'merge.scans'],
    ['merge', 'estimate.points'],
    ...chain.slice(1).map((id, i) => [chain[i], `${id}.points`]),
  ];
  const graph = {
    format: 'knotwork-graph',
    version: 1,
    title: 'Prepare',
    settings: {},
    nodes: nodes.map(([id, type]) => ({ id, type, params: {}, position: [0, 0] })),
    links: links.map(([from, to]) => ({ from: `${from}.points`, to })),
  };
  return scratch.write('prepare.graph.json', JSON.stringify(graph));
}

it('merges, prepares and writes two tiles', async () => {
  const tile = (west) => scatter(400, (_, i) => [west + (i % 20), Math.floor(i / 20), i % 2 ? 50 : 7, i % 2 ? 5 : 2]);
  const scans = [0, 20].map((west) =>
    scratch.write(`${west}.csv`, `x,y,z,class\n${lines([...tile(west), [west + 9, 9, 90, 2]], ',')}`),
  );
  const settings = {
    'crop.x': '10,29',
    'filter-classes.classes': '5',
    'filter-classes.keep': 'others',
    'thin.size': '0.5',
    'transform.fromUnit': 'm',
    'transform.toUnit': 'mm',
    'write.formats': 'ply,xyz,las',
  };
  const { report } = await runGraph(graphFile(STEPS), scans, settings, scratch.path('out'));
  expect([report.errors, report.warnings]).toEqual([[], []]);
  const ground = [...tile(0), ...tile(20)].filter(([x, , , code]) => x >= 10 && x <= 29 && code === 2);
  for (const ending of ['ply', 'xyz', 'las']) {
    const { points } = await read(readFileSync(scratch.path('out', `points.${ending}`)));
    expectClose(
      points,
      ground.map(([x, y]) => [1000 * (x - 19), 1000 * (y - 9.5), 0]),
      1e-5,
    );
  }
});

const sheet = (size) => scatter(300, ({ uniform }) => [size * uniform(), size * uniform(), 0.1 * size * uniform()]);

it.each([
  ['one point', [[1, 2, 3]], false],
  [
    'two points',
    [
      [0, 0, 0],
      [1, 1, 1],
    ],
    false,
  ],
  ['identical points', Array(50).fill([1, 2, 3]), false],
  ['a line', scatter(50, (_, i) => [i / 3, i / 7, i]), false],
  ['a flat sheet', sheet(1).map(([x, y]) => [x, y, 0]), true],
  ['a tiny sheet', sheet(1e-7), true],
  ['a huge sheet', sheet(1e7), true],
  ['a crowded corner', [...sheet(1e-3), ...sheet(1).slice(0, 30)], true],
])('takes %s, doubled, through every step', async (_, points, hasPlane) => {
  const scan = scratch.write('scan.xyz', lines(points));
  const { report, output } = await runGraph(graphFile(STEPS), [scan, scan]);
  expect(report.errors).toEqual(hasPlane ? [] : [expect.stringContaining('on a line or at one spot')]);
  expect(output(hasPlane ? 'align' : 'transform', 'points')[0].positions.every(Number.isFinite)).toBe(true);
  expect(report.sampling.spacing + report.sampling.noise).toBeGreaterThanOrEqual(0);
});
