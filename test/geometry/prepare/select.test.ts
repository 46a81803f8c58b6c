import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { crop } from '../../../src/geometry/prepare/crop';
import { DistinctPoints } from '../../../src/geometry/prepare/distinct-points';
import { removeOutliers } from '../../../src/geometry/prepare/remove-outliers';
import { thinByVoxels } from '../../../src/geometry/prepare/thin-by-voxels';
import { pointsOf } from '../../formats/scans/reading';
import { cloudOf, distance, meanOf, scatter } from './clouds';

const block = (count, seed) =>
  scatter(count, ({ uniform, normal }) => [5e5 + uniform(), 4e6 + uniform(), 0.2 * normal()], seed);
const lattice = Array.from({ length: 400 }, (_, i) => [0.1 * (i % 20), 0.1 * Math.floor(i / 20), 0]);
const forSeeds = (check) => fc.assert(fc.asyncProperty(fc.nat(), check), { seed: 1, numRuns: 8 });

describe('crop', () => {
  const box = { min: [500_001, -Infinity, 0], max: [500_003, Infinity, 2] };
  const row = [0, 1, 2, 3, 4].map((i) => [500_000 + i, 7, i]);

  it('splits a cloud at a box whose faces are inside, with its attributes', async () => {
    const cloud = await cloudOf(row, { classes: Uint8Array.of(0, 1, 2, 3, 4) });
    expect(pointsOf(await crop(cloud, box, 'inside', serial))).toEqual(row.slice(1, 3));
    expect([...(await crop(cloud, box, 'outside', serial)).classes]).toEqual([0, 3, 4]);
  });

  it('says where the scan is when nothing is left', async () => {
    const cloud = await cloudOf(row.slice(3));
    await expect(crop(cloud, box, 'inside', serial)).rejects.toThrow('x from 500003 to 500004');
    await expect(crop(cloud, { min: box.max, max: box.min }, 'inside', serial)).rejects.toThrow('least value first');
  });
});

describe('thinning', () => {
  it("keeps the point nearest to each voxel's mean", () =>
    forSeeds(async (seed) => {
      const points = block(1500, seed);
      const least = [0, 1, 2].map((axis) => Math.min(...points.map((point) => point[axis])));
      const keyOf = (point) => point.map((value, axis) => Math.floor((value - least[axis]) / 0.25)).join();
      const kept = pointsOf(await thinByVoxels(await cloudOf(points), 0.25, serial));
      const keys = points.map(keyOf);
      expect(kept.map(keyOf).sort()).toEqual([...new Set(keys)].sort());
      for (const point of kept) {
        const voxel = points.filter((_, i) => keys[i] === keyOf(point));
        const mean = [0, 1, 2].map((axis) => meanOf(voxel.map((member) => member[axis])));
        expect(distance(point, mean)).toBeCloseTo(Math.min(...voxel.map((member) => distance(member, mean))), 7);
      }
    }));

  it('keeps a whole raster at its own spacing, and a quarter at twice that', async () => {
    const cloud = await cloudOf([...lattice, ...lattice]);
    for (const [size, count] of [
      [1e-300, 400],
      [0.1, 400],
      [0.2, 100],
      [1e300, 1],
    ]) {
      expect((await thinByVoxels(cloud, size, serial)).count).toBe(count);
    }
  });

  it('numbers equal points alike while its table grows', () => {
    const [distinct, known] = [new DistinctPoints(), new Map()];
    const points = scatter(9000, ({ normal }) => [0, 0, 0].map(() => Math.round(6 * normal())));
    const expected = points.map((point) => known.get(point.join()) ?? known.set(point.join(), known.size).size - 1);
    expect(points.map((point) => distinct.add(...point))).toEqual(expected);
  });
});

describe('outlier removal', () => {
  it('agrees with brute force', () =>
    forSeeds(async (seed) => {
      const points = block(300, seed);
      const means = points.map((point) =>
        meanOf(
          points
            .map((other) => distance(point, other))
            .sort((a, b) => a - b)
            .slice(1, 7),
        ),
      );
      const mean = meanOf(means);
      const limit = mean + 1.5 * Math.sqrt((meanOf(means.map((value) => (value - mean) ** 2)) * 300) / 299);
      const kept = await removeOutliers(await cloudOf(points), { neighbours: 6, deviations: 1.5 }, serial);
      expect(pointsOf(kept)).toEqual(points.filter((_, i) => means[i] <= limit));
    }));

  it('drops strays and leaves the sheet', async () => {
    const cloud = await cloudOf([[1, 1, 3], ...lattice, [0, 2, -4]]);
    expect(pointsOf(await removeOutliers(cloud, { neighbours: 12, deviations: 3 }, serial))).toEqual(lattice);
  });
});
