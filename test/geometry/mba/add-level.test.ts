import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { subdivide } from '../../../src/geometry/bspline/subdivide';
import { fitDomain } from '../../../src/geometry/height-field/fit-domain';
import { measureDeviation } from '../../../src/geometry/inspect/deviation';
import { addLevel } from '../../../src/geometry/mba/add-level';
import { fitPlane, startingCells } from '../../../src/geometry/mba/fit-plane';
import { seededRandom } from '../../../src/geometry/random';
import { cloudOf, heightOf, mbaSurface, randomRows } from '../../support/clouds';
import { franke, frankeCloud } from '../../support/franke';
import { textbookMba } from '../../support/textbook-mba';

describe('multilevel B-splines', () => {
  it('equal the textbook version on any rectangle, lattice and average', async () => {
    const cases = fc.record({
      seed: fc.nat(),
      count: fc.integer({ min: 10, max: 600 }),
      width: fc.double({ min: 0.2, max: 5, noNaN: true }),
      levels: fc.integer({ min: 1, max: 6 }),
      startCells: fc.integer({ min: 1, max: 3 }),
      average: fc.constantFrom('standard', 'outlier-tolerant'),
    });
    await fc.assert(
      fc.asyncProperty(cases, async ({ seed, count, width, levels, startCells, average }) => {
        const rows = randomRows(count, seed, franke).map(([x, y, z]) => [width * x, y, z]);
        const box = [0, 0, width, 1];
        const domain = await fitDomain(await cloudOf(rows), { up: [0, 0, 1], box }, serial);
        const surface = await mbaSurface(domain, levels, startCells, average);
        const { cellsU, cellsV } = startingCells(domain.footprint, startCells);
        const oracle = textbookMba(rows.flat(), {
          box,
          levels,
          cells: [cellsU, cellsV],
          squared: average === 'standard',
        });
        for (const [x, y] of [...randomRows(20, seed + 1), [0, 0], [1, 1], [0, 1]]) {
          expect(heightOf(surface, width * x, y)).toBeCloseTo(oracle.heightAt(width * x, y), 8);
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('equal the textbook version over several chunks of points', async () => {
    const cloud = await frankeCloud(100_000);
    const domain = await fitDomain(cloud, { box: [0, 0, 1, 1] }, serial);
    const { rms } = await measureDeviation(await mbaSurface(domain, 9), domain, {}, serial);
    expect(rms).toBeCloseTo(textbookMba(cloud.positions, { box: [0, 0, 1, 1], levels: 9 }).rms, 11);
  });

  it('reproduce a plane exactly', async () => {
    const domain = await fitDomain(
      await cloudOf(randomRows(50, 2, (x, y) => 2 * x + 3 * y - 1)),
      { up: [0, 0, 1] },
      serial,
    );
    expect((await measureDeviation(await mbaSurface(domain, 3), domain, {}, serial)).max).toBeLessThan(1e-13);
  });

  it('keep the surface when its lattice is subdivided', async () => {
    const domain = await fitDomain(await frankeCloud(500), {}, serial);
    const surface = await mbaSurface(domain, 3);
    const finer = { ...surface, lattice: subdivide(surface.lattice) };
    const random = seededRandom(3);
    for (let i = 0; i < 50; i++) {
      const [x, y] = [0.1 + 0.8 * random.uniform(), 0.1 + 0.8 * random.uniform()];
      expect(heightOf(finer, x, y)).toBeCloseTo(heightOf(surface, x, y), 13);
    }
  });

  it.each([
    [1, 1, [35, 35]],
    [2.4, 1, [67, 35]],
    [1, 2.6, [35, 99]],
  ])('have, at level 6 over %d × %d, the lattice %j', async (width, depth, size) => {
    const rows = [
      [0, 0, 0],
      [width, 0, 0],
      [0, depth, 0],
      [width, depth, 0.1],
    ];
    const { lattice } = await mbaSurface(await fitDomain(await cloudOf(rows), {}, serial), 6);
    expect([lattice.cellsU + 3, lattice.cellsV + 3]).toEqual(size);
  });

  it('refuse a lattice that would not fit in memory, and a surface from another domain', async () => {
    const [one, other] = await Promise.all(
      [1, 2].map(async (seed) => fitDomain(await frankeCloud(50, { seed }), {}, serial)),
    );
    await expect(fitPlane(one, 10_000, serial)).rejects.toThrow(/limit is 20,000,000/);
    await expect(addLevel(await fitPlane(one, 1, serial), other, 'standard', serial)).rejects.toThrow(/another domain/);
  });
});
