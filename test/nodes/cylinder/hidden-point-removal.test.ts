import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { hiddenPointRemovalNode } from '../../../nodes/cylinder/hidden-point-removal';
import { serial } from '../../../src/base/parallel';
import { seededRandom } from '../../../src/geometry/random';
import { TUBE_SAMPLES } from '../../../src/geometry/samples/tube-samples';
import { cloudOf, randomRows } from '../../support/clouds';

const rowsOf = ({ count, origin, positions }) =>
  Array.from({ length: count }, (_, i) => origin.map((at, k) => at + positions[3 * i + k]));

async function seen(rows, params = {}) {
  const all = { direction: 'z', viewpoint: [], radius: 'auto', ...params } as never;
  const context = { parallel: serial, summarize: () => {} } as never;
  return rowsOf(
    (await hiddenPointRemovalNode.run({ points: await cloudOf(rows), radius: undefined }, all, context)).points,
  );
}

function ball(count, noise) {
  const random = seededRandom(1);
  return Array.from({ length: count }, () => {
    const way = [random.normal(), random.normal(), random.normal()];
    const factor = (1 + noise * random.normal()) / Math.hypot(...way);
    return way.map((part) => factor * part);
  });
}

test.each([6000, 40_000])('the back of a 100 × 100 × 1 plate of %i points is hidden', async (count) => {
  const visible = await seen(randomRows(count, 1).map(([x, y], i) => [100 * x, 100 * y, i % 2]));
  expect(visible.filter(([, , z]) => z === 1).length).toBe(count / 2);
  const isWithinRim = (part) => part > 2 && part < 98;
  expect(visible.filter(([x, y, z]) => z === 0 && isWithinRim(x) && isWithinRim(y)).length).toBeLessThan(count / 2000);
});

test('a plate on a lattice, with every point doubled, shows its front once', async () => {
  const plate = Array.from({ length: 5000 }, (_, k) => [2 * (k % 50), 2 * (Math.floor(k / 50) % 50), Number(k < 2500)]);
  expect(await seen([...plate, ...plate])).toSatisfy(
    (rows) => rows.length === 2500 && rows.every(([, , z]) => z === 1),
  );
});

test('most of the near side of a noisy ball is seen, and nothing well behind its outline', async () => {
  const rows = ball(10_000, 0.004);
  const visible = await seen(rows, { direction: '-x' });
  expect(visible.filter(([x]) => x < 0).length).toBeGreaterThan(0.85 * rows.filter(([x]) => x < 0).length);
  expect(Math.max(...visible.map(([x]) => x))).toBeLessThan(0.3);
});

test('from within a room, its walls are seen and the walls around it are not', async () => {
  const room = ball(3000, 0).map((row) => row.map((part) => part + 5e5));
  const outer = ball(3000, 0.01).map((row) => row.map((part) => 2 * part + 5e5));
  expect(await seen([...room, ...outer], { viewpoint: [5e5 + 0.1, 5e5, 5e5] })).toEqual(room);
});

test('it copes with one point, a line, and a sheet seen edge-on', async () => {
  expect(await seen([[1, 2, 3]])).toEqual([[1, 2, 3]]);
  expect((await seen(Array.from({ length: 30 }, (_, x) => [x, 0, 0]))).length).toBe(30);
  const circle = Array.from({ length: 200 }, (_, k) => [Math.cos(k), 0, Math.sin(k)]);
  expect(Math.min(...(await seen(circle)).map(([, , z]) => z))).toBeGreaterThan(-0.3);
});

test('a radius that is too small is refused', async () => {
  await expect(seen(ball(50, 0), { viewpoint: [0, 0, 9], radius: 2 })).rejects.toThrow(
    /does not reach the farthest point/,
  );
});

const QHULL = `
import json, sys
import numpy as np
from scipy.spatial import ConvexHull
rays = np.array(json.load(sys.stdin)) - [200, -600, 100]
flipped = rays * (2e5 / np.linalg.norm(rays, axis=1, keepdims=True) - 1)
print(sorted(ConvexHull(np.vstack([flipped, [0, 0, 0]])).vertices.tolist())[:-1])
`;

test.skipIf(spawnSync('python3', ['-c', 'import scipy']).status !== 0)('it agrees with Qhull', async () => {
  const rows = rowsOf(await TUBE_SAMPLES.head({ points: 20_000 }, serial));
  const theirs = JSON.parse(
    spawnSync('python3', ['-c', QHULL], { input: JSON.stringify(rows), encoding: 'utf8' }).stdout,
  );
  expect(await seen(rows, { viewpoint: [200, -600, 100], radius: 1e5 })).toEqual(theirs.map((i) => rows[i]));
});
