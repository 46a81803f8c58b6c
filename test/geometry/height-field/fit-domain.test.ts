import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { fitDomain } from '../../../src/geometry/height-field/fit-domain';
import { toWorld } from '../../../src/geometry/height-field/footprint';
import { measureDeviation } from '../../../src/geometry/inspect/deviation';
import { seededRandom } from '../../../src/geometry/random';
import { hasData } from '../../../src/geometry/spline/support';
import { cloudOf, mbaSurface, randomRows } from '../../support/clouds';
import { franke, frankeCloud } from '../../support/franke';

const domainOf = async (rows, options = {}) => fitDomain(await cloudOf(rows), options, serial);
const gentle = (x, y) => 0.2 * franke(x, y);

describe('the fit domain', () => {
  it('holds the points on the edge of a given box, at survey coordinates', async () => {
    const rows = Array.from({ length: 121 }, (_, i) => [
      500_000.1 + (i % 11) / 10,
      5_000_000.7 + Math.floor(i / 11) / 10,
      i % 3,
    ]);
    const domain = await domainOf(rows, { up: [0, 0, 1], box: [500_000.3, 5_000_000.9, 500_000.7, 5_000_001.7] });
    expect(domain.count).toBe(5 * 9);
    expect((await measureDeviation(await mbaSurface(domain, 8), domain, {}, serial)).max).toBeLessThan(1e-6);
  });

  it.each([[[1, 0, 0]], [[0, -1, 0]], [[0, 0, -1]], [[1, 2, 3]]])(
    'turns the points to up = %j and back',
    async (up) => {
      const rows = randomRows(30, 1);
      const { points, footprint } = await domainOf(rows, { up });
      const back = rows.map((_, i) => toWorld(footprint, [...points.subarray(3 * i, 3 * i + 3)]));
      for (const row of rows)
        expect(Math.min(...back.map((point) => Math.hypot(...point.map((v, k) => v - row[k]))))).toBeLessThan(1e-14);
      footprint.axes[2].forEach((part, k) => expect(part).toBeCloseTo(up[k] / Math.hypot(...up), 14));
    },
  );

  it('keeps z up on a steep slope, and finds the normal of a wall', async () => {
    const steep = await domainOf(randomRows(3000, 1, (x, y) => 2 * x + 3 * y + gentle(x, y)));
    expect(steep.footprint.axes[2]).toEqual([0, 0, 1]);
    const wall = await domainOf(randomRows(3000, 1, gentle).map(([x, y, z]) => [x, z, y]));
    expect(wall.footprint.axes[2][1]).toBeGreaterThan(0.98);
  });

  it('keeps z up where x and y are degrees', async () => {
    const rows = randomRows(3000, 1).map(([x, y, z]) => [x / 100, y / 100, 1000 * z]);
    const { footprint } = await fitDomain(await cloudOf(rows, { georeference: { unit: 'degree' } }), {}, serial);
    expect(footprint.axes[2]).toEqual([0, 0, 1]);
  });

  it.each([0.0003, 0.003, 0.03])('estimates a noise of %d, outliers or not', async (noise) => {
    const clean = await fitDomain(await frankeCloud(40_000, { noise }), {}, serial);
    expect(clean.noise / noise).toBeCloseTo(1, 1);
    expect(clean.spacing * 200).toBeCloseTo(1, 1);
    const random = seededRandom(2);
    const spiked = await domainOf(
      randomRows(40_000, 1, (x, y) => gentle(x, y) + noise * (random.uniform() < 0.03 ? 30 : random.normal())),
    );
    expect(Math.abs(spiked.noise / noise - 1)).toBeLessThan(0.15);
  });

  it('marks where there is data', async () => {
    const { points, count, footprint, support } = await domainOf(
      randomRows(20_000, 1, gentle).filter(([x, y]) => Math.hypot(x - 0.3, y - 0.6) > 0.1),
    );
    const marked = (i) => hasData(support, points[3 * i] / footprint.width, points[3 * i + 1] / footprint.depth);
    expect(Array.from({ length: count }, (_, i) => i).every(marked)).toBe(true);
    expect(hasData(support, 0.3, 0.6)).toBe(false);
    expect(support.cells.reduce((a, b) => a + b) / support.cells.length).toBeCloseTo(1 - Math.PI * 0.01, 1);
  });

  it('tells where the scan is when the box misses it', async () => {
    await expect(
      domainOf(
        [
          [1, 2, 0],
          [3, 2, 0],
          [1, 5, 0],
        ],
        { box: [10, 10, 11, 11] },
      ),
    ).rejects.toThrow(/spans 1,2,3,5/);
  });
});
