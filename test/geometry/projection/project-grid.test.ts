import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { fitDomain } from '../../../src/geometry/height-field/fit-domain';
import { measureDeviation } from '../../../src/geometry/inspect/deviation';
import { gridRms } from '../../../src/geometry/inspect/grid-rms';
import { adjustControls } from '../../../src/geometry/mba/adjust-controls';
import { knotGrid } from '../../../src/geometry/mba/knot-grid';
import { projectGrid } from '../../../src/geometry/projection/project-grid';
import { WEIGHTS } from '../../../src/geometry/projection/weights';
import { cloudOf, mbaSurface, randomRows } from '../../support/clouds';
import { franke, frankeCloud } from '../../support/franke';

const FORMULAS = {
  distance: (d) => 1 / d ** 4,
  bounded: (d, cross) => 1 / (1 + d ** 2 * cross ** 2),
  axis: (_, cross) => 1 / cross ** 4,
  combined: (d, cross) => 1 / (d ** 4 * cross ** 2),
};

function fullSum({ points, count, spacing }, [x, y, z], weight) {
  let [sum, total] = [0, 0];
  for (let i = 0; i < count; i++) {
    const d = [points[3 * i] - x, points[3 * i + 1] - y, points[3 * i + 2] - z];
    const w = FORMULAS[weight](Math.hypot(...d) / spacing, Math.hypot(d[0], d[1]) / spacing);
    sum += w * d[2];
    total += w;
  }
  return sum / total;
}

async function prepared(cloud, levels = 3) {
  const domain = await fitDomain(cloud, { up: [0, 0, 1] }, serial);
  const surface = await mbaSurface(domain, levels);
  const grid = knotGrid(surface);
  const project = (options = {}) =>
    projectGrid(grid, domain, { weight: 'axis', neighbours: 64, reach: 1, ...options }, serial);
  const rmsOf = async (fitted) => (await measureDeviation(fitted, domain, {}, serial)).rms;
  return { domain, surface, grid, project, rmsOf };
}

describe.each(WEIGHTS)('directed projection with the weight "%s"', (weight) => {
  it('is the full weighted sum when every point is a neighbour, and near it with 64', async () => {
    const { domain, grid, project } = await prepared(await frankeCloud(2000), 4);
    const [all, near] = [await project({ weight, neighbours: 2000 }), await project({ weight })];
    all.distances.forEach((distance, at) => {
      const expected = fullSum(domain, grid.points.subarray(3 * at, 3 * at + 3), weight);
      expect(distance).toBeCloseTo(expected, 11);
    });
    const gaps = near.distances.map((distance, at) => distance - all.distances[at]);
    expect(Math.hypot(...gaps) / Math.sqrt(gaps.length)).toBeLessThan(0.1 * domain.spacing);
  });

  it('does not depend on the unit', async () => {
    const rows = randomRows(500, 1, franke);
    const [small, large] = await Promise.all(
      [1, 1024].map(async (factor) =>
        (await prepared(await cloudOf(rows.map((row) => row.map((value) => factor * value))))).project({ weight }),
      ),
    );
    small.distances.forEach((distance, at) => expect(large.distances[at] / 1024).toBeCloseTo(distance, 10));
  });

  it('never raises the RMS with alpha=auto', async () => {
    const { domain, surface, project, rmsOf } = await prepared(await frankeCloud(2000), 5);
    const projection = await project({ weight });
    const rmsWith = async (alpha) => rmsOf((await adjustControls(surface, projection, domain, alpha, serial)).surface);
    const best = await rmsWith('auto');
    for (const alpha of [0, 0.3, 0.7, 1, 1.49]) expect(best).toBeLessThanOrEqual(await rmsWith(alpha));
  });
});

describe('directed projection', () => {
  it('lands on a point that lies on the axis', async () => {
    const rows = Array.from({ length: 81 }, (_, i) => [i % 9, Math.floor(i / 9), Math.sin(i)]);
    const { grid, project } = await prepared(await cloudOf(rows), 4);
    (await project()).distances.forEach((distance, i) =>
      expect(grid.points[3 * i + 2] + distance).toBeCloseTo(Math.sin(i), 12),
    );
  });

  it('leaves grid points over a gap where they are', async () => {
    const rows = randomRows(4000, 1, franke).filter(([x, y]) => Math.hypot(x - 0.5, y - 0.5) > 0.25);
    const { distances, reached } = await (await prepared(await cloudOf(rows), 5)).project();
    expect([distances[8 * 17 + 8], reached[8 * 17 + 8], reached[17 + 1]]).toEqual([0, 0, 1]);
  });
});

const rowsOf = (points) => Array.from({ length: points.length / 3 }, (_, i) => [...points.subarray(3 * i, 3 * i + 3)]);

it.each([
  [400, 3],
  [400, 6],
  [5000, 1],
  [40_000, 4],
])("takes the papers' measure of %i points at level %i as a search through all does", async (count, level) => {
  const { domain, surface, grid } = await prepared(await frankeCloud(count), level);
  const points = rowsOf(domain.points);
  const squares = rowsOf(grid.points).map(([x, y, z]) =>
    points.reduce((least, p) => Math.min(least, (p[0] - x) ** 2 + (p[1] - y) ** 2 + (p[2] - z) ** 2), Infinity),
  );
  expect(await gridRms(surface, domain, serial)).toBeCloseTo(
    Math.sqrt(squares.reduce((a, b) => a + b) / squares.length),
    13,
  );
});
