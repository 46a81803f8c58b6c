import { describe, expect, test, vi } from 'vitest';
import { catalogue } from '../../../nodes';
import { serial } from '../../../src/base/parallel';
import { polesOf } from '../../../src/geometry/cylinder/tube-spline';
import { diagonalOf } from '../../../src/geometry/points/bounds';
import { SplineEvaluator } from '../../../src/geometry/spline/evaluate';
import { hasData } from '../../../src/geometry/spline/support';
import { cross, dot, pointAt } from '../../../src/geometry/vector';
import { randomRows, xyzText } from '../../support/clouds';
import { runGraph } from '../../support/graphs';
import { hasRealData } from '../../support/real-data';
import { scratchFolder } from '../../support/scratch';
import { tilted, tubePoints, writeRealTube } from '../../support/tubes';

vi.setConfig({ testTimeout: 120_000 });
const scratch = scratchFolder();
const COARSE = { around: 20, along: 16 };

async function fitFile(paths, settings) {
  const run = await runGraph('cylinder', paths, settings);
  expect(run.report.errors).toEqual([]);
  const { spline } = run.output('check', 'surface')[0] as never as { spline };
  const share = run.report.fit.rms / diagonalOf(run.output('scan', 'points')[0]['box']);
  return { ...run, spline, share, fit: run.report.fit, warnings: run.report.warnings.join('\n') };
}

const fitRows = (rows, settings = COARSE) => fitFile([scratch.write('scan.xyz', xyzText(rows))], settings);

/** Of a grid over the whole surface, edges included, in the scan's coordinates. */
function samples(spline) {
  const evaluator = new SplineEvaluator(spline);
  return Array.from({ length: 60 * 41 }, (_, k) => {
    const [u, v] = [(k % 60) / 60, Math.floor(k / 60) / 40];
    evaluator.evaluate(u, v, 1);
    const point = spline.origin.map((at, axis) => at + evaluator.point[axis]);
    return { u, v, point, normal: cross(pointAt(evaluator.du, 0), pointAt(evaluator.dv, 0)) };
  });
}

const worst = (spline, error) => Math.max(...samples(spline).map(({ point }) => Math.abs(error(point))));

test('the sample head is fitted near its noise, closed at the crown, C² at the seam, and drawn at every step', async () => {
  const { spline, fit, warnings, record, report } = await fitFile([], {});
  expect(warnings).toBe('');
  expect(fit).toMatchObject({ controlPoints: 55 * 55, measure: 'orthogonal', crossingShare: 0, flippedShare: 0 });
  expect(fit.rms).toBeLessThan(0.12);
  expect(polesOf(spline)).toEqual([false, true]);
  const [start, end] = [0, 1].map((u) => {
    const evaluator = new SplineEvaluator(spline);
    evaluator.evaluate(u, 0.4, 2);
    return [...evaluator.point, ...evaluator.du, ...evaluator.duu];
  });
  start.forEach((part, k) => expect(end[k]).toBeCloseTo(part, 6));
  for (const { id, type } of report.nodes.filter(({ type }) => type.startsWith('cylinder/'))) {
    const [name, port] = Object.entries(catalogue.get(type).outputs)[0];
    const layers = await port.preview(record.result(id).outputs[name].items[0] as never, serial);
    expect(
      layers.length > 0 && layers.every(({ positions }) => positions.length > 0 && positions.every(Number.isFinite)),
    ).toBe(true);
  }
});

test('a cone tilted by 25° is met from rim to rim', async () => {
  const lean = (25 * Math.PI) / 180;
  const { spline, warnings } = await fitRows(tubePoints((z) => 1 - 0.2 * z, 3).map((point) => tilted(point, lean)));
  expect(warnings).toBe('');
  const upright = samples(spline).map(({ point, v }) => ({ v, point: tilted(point, -lean) }));
  for (const {
    point: [x, y, z],
    v,
  } of upright) {
    expect(Math.abs(Math.hypot(x, y) - 1 + 0.2 * z)).toBeLessThan(0.008);
    if (v === 0 || v === 1) expect(Math.abs(z - 3 * v)).toBeLessThan(0.06);
  }
});

test('a pipe along x far from the origin keeps its radius, with normals outwards', async () => {
  const { spline, report } = await fitRows(tubePoints(() => 0.5, 6).map(([x, y, z]) => [5e5 + z, 4e6 + x, 300 + y]));
  expect(report.axis['direction'][0]).toBeCloseTo(1, 3);
  expect(worst(spline, ([, y, z]) => Math.hypot(y - 4e6, z - 300) - 0.5)).toBeLessThan(0.006);
  expect(samples(spline).every(({ point: [, y, z], normal }) => dot(normal, [0, y - 4e6, z - 300]) > 0)).toBe(true);
});

test('an unscanned sixth of a pipe is bridged roundly, marked and told', async () => {
  const { spline, fit, warnings } = await fitRows(
    tubePoints(() => 1, 4, { turns: 5 / 6, count: 20_000 }),
    { around: 55, along: 55 },
  );
  expect(fit.max).toBeLessThan(0.01);
  expect(worst(spline, ([x, y]) => Math.hypot(x, y) - 1)).toBeLessThan(0.03);
  expect(warnings).toMatch(/^1\d% of the surface has no points near it[^\n]*$/);
  const inGap = samples(spline).filter(({ point: [x, y] }) => Math.abs(Math.atan2(y, x) + Math.PI / 6) < 0.3);
  expect(inGap.length > 0 && inGap.every(({ u, v }) => !hasData(spline.support, u, v))).toBe(true);
});

test('an elbow stays open at its slanted ends', async () => {
  const bend = ([x, y, z]) => [(2 + x) * Math.cos(z - 0.8), y, (2 + x) * Math.sin(z - 0.8)];
  const { spline, fit } = await fitRows(tubePoints(() => 0.3, 1.6).map(bend));
  expect(polesOf(spline)).toEqual([false, false]);
  expect(fit.max).toBeLessThan(0.02);
  expect(worst(spline, ([x, y, z]) => Math.hypot(Math.hypot(x, z) - 2, y) - 0.3)).toBeLessThan(0.01);
});

test('of two walls it takes the outer, and tells the share that it misses', async () => {
  const { spline, fit, warnings } = await fitRows([
    ...tubePoints(() => 1, 3, { count: 9000 }),
    ...tubePoints(() => 0.8, 3, { count: 3000 }),
  ]);
  expect(worst(spline, ([x, y]) => Math.hypot(x, y) - 1)).toBeLessThan(0.02);
  expect(fit.missedShare).toBeCloseTo(0.25, 2);
  expect(warnings).toContain('misses 25% of the points');
});

describe('degenerate scans', () => {
  const pipe = tubePoints(() => 1, 3, { count: 2000 });

  test.each([
    ['tiny', pipe.map((row) => row.map((part) => 1e-7 * part))],
    ['huge and doubled', [...pipe, ...pipe].map((row) => row.map((part) => 1e7 * part))],
    ['crowded', [...pipe, ...tubePoints(() => 1, 0.1, { turns: 0.02, count: 18_000 })]],
    ['flat', randomRows(3000, 1, () => 4)],
  ])('a %s one is fitted', async (_, rows) => {
    const { share, spline } = await fitRows(rows);
    expect(share).toBeLessThan(0.002);
    expect(spline.points.every(Number.isFinite)).toBe(true);
  });

  test.each([
    [pipe.slice(0, 2), {}, /only 2 points/],
    [pipe.map(() => [1, 2, 3]), {}, /in only 1 place/],
    [pipe.map((_, k) => [k, 2 * k, 0]), {}, /on one line/],
    [randomRows(500, 1, () => 0), { axis: 'z' }, /no length along this axis/],
  ])('case %# is refused in plain words', async (rows, settings, message) => {
    const { report } = await runGraph('cylinder', [scratch.write('scan.xyz', xyzText(rows))], settings);
    expect(report.errors).toEqual([expect.stringMatching(message)]);
  });
});

describe.skipIf(!hasRealData)('real scans', () => {
  const fitReal = async (name, settings = {}, move = undefined) =>
    fitFile([await writeRealTube(name, scratch.root, move)], settings);

  test('the head is within 0.07%', async () => {
    const { share, fit, warnings } = await fitReal('igea');
    expect(share).toBeLessThan(0.0007);
    expect(fit.nearShare).toBeGreaterThan(0.99);
    expect(warnings).toBe('');
  });

  test("the bunny's body is within 0.065%, and much the same when tilted, with the axis given or found", async () => {
    const { share, fit } = await fitReal('body', { axis: 'y' });
    expect(share).toBeLessThan(0.00065);
    expect(fit.nearShare).toBeGreaterThan(0.99);
    for (const axis of [tilted([0, 1, 0], 0.5, 1).join(), 'auto']) {
      const moved = await fitReal('body', { axis }, (point) => tilted(point, 0.5, 1).map((part) => part + 100));
      expect(Math.abs(moved.fit.rms / fit.rms - 1)).toBeLessThan(0.1);
    }
  });

  test('the trunk is fitted to its noise, without folds', async () => {
    expect((await fitReal('trunk')).fit).toSatisfy(
      (fit) => fit.rms < 0.006 && fit.crossingShare + fit.flippedShare === 0,
    );
  });

  test('the skull gives its outer surface, and the warning', async () => {
    const { output, fit, warnings } = await fitReal('skull');
    const residuals: Float64Array = output('check', 'fit')[0]['residuals'];
    expect(residuals.filter((each) => each > Number(fit.missedBeyond)).length).toBeLessThan(0.05 * residuals.length);
    expect(warnings).toMatch(/misses [345]\d% of the points/);
  });
});
