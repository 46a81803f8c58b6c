import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { alignToPlane } from '../../../src/geometry/prepare/align-to-plane';
import { changeUnit } from '../../../src/geometry/prepare/change-unit';
import { mergeClouds } from '../../../src/geometry/prepare/merge-clouds';
import { toMetricFrame } from '../../../src/geometry/prepare/metric-frame';
import { transform } from '../../../src/geometry/prepare/transform';
import { expectClose, pointsOf } from '../../formats/scans/reading';
import { cloudOf, distance, scatter } from './clouds';

const STILL = { scale: [1, 1, 1], rotate: [0, 0, 0], translate: [0, 0, 0], about: 'origin' };
const moved = (cloud, given) => transform(cloud, { ...STILL, ...given }, serial);

describe('transform', () => {
  it('scales, turns about x and then z, and moves, exactly for quarter turns', async () => {
    const given = { scale: [2, 1, -1], rotate: [90, 0, 90], translate: [10, 20, 30] };
    expect(pointsOf(await moved(await cloudOf([[1, 2, 3]]), given))).toEqual([[7, 22, 32]]);
  });

  it("turns about the box's middle", async () => {
    const cloud = await cloudOf([
      [99, 50, 0],
      [101, 50, 0],
    ]);
    const [cos, sin] = [Math.sqrt(3) / 2, 0.5];
    expectClose(pointsOf(await moved(cloud, { rotate: [0, 0, 30], about: 'centre' })), [
      [100 - cos, 50 - sin, 0],
      [100 + cos, 50 + sin, 0],
    ]);
  });

  it('keeps the coordinate system and a height raster only while they hold', async () => {
    const grid = { kind: 'heights', width: 1, height: 1, cells: Uint32Array.of(0) };
    const cloud = await cloudOf([[1, 2, 3]], { grid, georeference: { unit: 'm', crs: { epsg: 2056 } } });
    expect(await moved(cloud, { translate: [0, 0, 5] })).toMatchObject({ grid, georeference: cloud.georeference });
    const tilted = await moved(cloud, { rotate: [5, 0, 0] });
    expect([tilted.grid.kind, tilted.georeference]).toEqual(['range', { unit: 'm' }]);
  });

  it('converts units, and asks for one that is not stated', async () => {
    const cloud = await cloudOf([[1, 2, 3]]);
    expectClose(pointsOf(await changeUnit(cloud, { from: 'in', to: 'mm' }, serial)), [[25.4, 50.8, 76.2]]);
    expect((await changeUnit(cloud, { from: 'cm' }, serial)).georeference).toEqual({ unit: 'cm' });
    await expect(changeUnit(cloud, { to: 'm' }, serial)).rejects.toThrow('fromUnit');
  });
});

describe('aligning to the best plane', () => {
  const plate = scatter(200, ({ uniform }) => [8 * uniform(), 2 * uniform(), 0]);
  const angle = fc.integer({ min: -12, max: 12 }).map((steps) => 15 * steps);

  it('lays any plate flat by a rigid motion that does not mirror', async () => {
    const laysFlat = async (rotate, flip, lengthwise) => {
      const tilted = await moved(await cloudOf(plate), { rotate, translate: [5e5, 4e6, 100] });
      const { cloud, motion } = await alignToPlane(tilted, { flip, lengthwise }, serial);
      const points = pointsOf(cloud);
      expect(Math.max(...points.map(([, , z]) => Math.abs(z)))).toBeLessThan(1e-8);
      expect(distance(points[0], points[9])).toBeCloseTo(distance(plate[0], plate[9]), 7);
      const [a, b, c] = motion.rows;
      expect(
        [0, 1, 2].reduce(
          (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
          0,
        ),
      ).toBeCloseTo(1, 12);
      if (lengthwise) expect(cloud.box.max[1] - cloud.box.min[1]).toBeLessThan(2.3);
    };
    await fc.assert(fc.asyncProperty(fc.tuple(angle, angle, angle), fc.boolean(), fc.boolean(), laysFlat), { seed: 1 });
  });

  it('undoes a tilt without turning the scan round', async () => {
    const level = await alignToPlane(await cloudOf(plate), { flip: false, lengthwise: false }, serial);
    const again = await alignToPlane(
      await moved(level.cloud, { rotate: [0, 20, 0] }),
      { flip: false, lengthwise: false },
      serial,
    );
    expectClose(pointsOf(again.cloud), pointsOf(level.cloud));
  });
});

describe('merging', () => {
  it('converts to the first unit, and fills in colours and classes', async () => {
    const first = await cloudOf([[1, 2, 3]], { colors: Uint8Array.of(1, 2, 3), georeference: { unit: 'm' } });
    const second = await cloudOf([[1000, 0, 10]], {
      classes: Uint8Array.of(2),
      georeference: { unit: 'mm', verticalUnit: 'ft' },
    });
    const { cloud, warnings } = await mergeClouds([first, second], serial);
    expectClose(pointsOf(cloud), [
      [1, 2, 3],
      [1, 0, 3.048],
    ]);
    expect([[...cloud.colors], [...cloud.classes], warnings.length]).toEqual([[1, 2, 3, 128, 128, 128], [0, 2], 1]);
  });

  it('warns of different systems, and refuses degrees with lengths', async () => {
    const [a, b, c] = await Promise.all(
      [32632, 32633, 4326].map((epsg) =>
        cloudOf([[1, 2, 3]], { georeference: { unit: epsg === 4326 ? 'degree' : 'm', crs: { epsg } } }),
      ),
    );
    expect((await mergeClouds([a, a], serial)).cloud.georeference).toEqual(a.georeference);
    expect((await mergeClouds([a, b], serial)).warnings[0]).toContain('EPSG:32632 and EPSG:32633');
    await expect(mergeClouds([a, c], serial)).rejects.toThrow('degrees');
  });
});

describe('the metric frame', () => {
  const inMetres = async (points) =>
    toMetricFrame(await cloudOf(points, { georeference: { unit: 'degree', verticalUnit: 'ft' } }), serial);

  it.each([
    [8.5, 47.3],
    [-70.6, -33.4],
    [180, 0],
    [15, 78],
  ])('has the lengths of the ellipsoid at %d, %d', async (longitude, latitude) => {
    const east = longitude === 180 ? -179.999 : longitude + 0.001;
    const cloud = await inMetres([
      [longitude - 0.001, latitude, 0],
      [east, latitude, 0],
      [longitude, latitude - 0.001, 0],
      [longitude, latitude + 0.001, 100],
    ]);
    const [sin, cos, radians] = [
      Math.sin((latitude * Math.PI) / 180),
      Math.cos((latitude * Math.PI) / 180),
      Math.PI / 180_000,
    ];
    const squared = 0.00669437999014;
    const normal = 6378137 / Math.sqrt(1 - squared * sin ** 2);
    const [across, along] = [normal * cos * radians, (normal * (1 - squared) * radians) / (1 - squared * sin ** 2)];
    expectClose(
      pointsOf(cloud),
      [
        [-across, 0, 0],
        [across, 0, 0],
        [0, -along, 0],
        [0, along, 30.48],
      ],
      1e-3,
    );
  });

  it.skipIf(spawnSync('gdaltransform', ['--version']).status !== 0)(
    'is the system that it says it is, to GDAL',
    async () => {
      const points = scatter(20, ({ uniform }) => [-75 + 6 * uniform(), 41 + 6 * uniform(), 0]);
      const cloud = await inMetres(points);
      const input = points.map((point) => `${point.join(' ')}\n`).join('');
      const { stdout } = spawnSync('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', cloud.georeference.crs.wkt], {
        input,
        encoding: 'utf8',
      });
      expectClose(
        pointsOf(cloud),
        stdout
          .trim()
          .split('\n')
          .map((line) => line.split(' ').map(Number)),
        1e-5,
      );
    },
  );

  it('refuses a scan that is too wide, or off the globe', async () => {
    await expect(
      inMetres([
        [0, 0, 0],
        [90, 0, 0],
      ]),
    ).rejects.toThrow('spans 90 degrees');
    await expect(inMetres([[5e5, 4e6, 0]])).rejects.toThrow('off the globe');
  });
});
