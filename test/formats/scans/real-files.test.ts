import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { readScan } from '../../../src/formats/scans/read-scan';
import { worldBox } from '../../../src/geometry/points/bounds';
import { hasRealData, realFile } from '../../support/real-data';

const read = (path, options = {}) => readScan(realFile(path), options, { parallel: serial });

const entries = (hasRealData ? ['scans', 'formats'] : []).flatMap((folder) =>
  Object.entries(JSON.parse(readFileSync(realFile(folder, 'expected.json'), 'utf8')))
    .filter(([, expected]) => expected.points)
    .map(([name, expected]) => [`${folder}/${name}`, expected]),
);

describe.skipIf(!hasRealData)('real files', () => {
  it.each(entries)('%s has its expected count, box and classes', async (path, expected) => {
    const { unitsPerMetre, ...intrinsics } = expected.intrinsics ?? {};
    const { cloud } = await read(path, { ...intrinsics, depthScale: unitsPerMetre });
    expect(cloud.count).toBe(expected.points);
    const { min, max } = worldBox(cloud);
    const wanted = [...expected.min, ...expected.max];
    [...min, ...max].forEach((value, i) => {
      expect(Math.abs(value - wanted[i])).toBeLessThanOrEqual(1e-11 * Math.abs(wanted[i]) + 1e-12);
    });
    if (expected.width > 1 && expected.height > 1) {
      expect(cloud.grid).toMatchObject({ width: expected.width, height: expected.height });
    }
    if (expected.classes) {
      const classes = {};
      for (const code of cloud.classes) classes[code] = (classes[code] ?? 0) + 1;
      expect(classes).toEqual(expected.classes);
    }
  });

  it('decodes LAZ to the same points, colours and classes as its LAS', async () => {
    const listeners = process.listenerCount('uncaughtException');
    for (const paths of [
      ['scans/autzen_trim.las', 'scans/autzen_trim.laz'],
      ['formats/las/1_4_w_evlr.las', 'formats/laz/1_4_w_evlr.laz'],
      ['formats/las/10_points_format_8.las', 'formats/laz/10_points_format_8.laz'],
    ]) {
      const [plain, packed] = await Promise.all(paths.map((path) => read(path)));
      for (const name of ['positions', 'colors', 'classes']) {
        expect(packed.cloud[name]?.join() === plain.cloud[name]?.join(), name).toBe(true);
      }
    }
    expect(process.listenerCount('uncaughtException')).toBe(listeners);
  });

  it('reads LAZ with waveforms to the count and box in its header', async () => {
    const header = readFileSync(realFile('formats/laz/fullwave.laz'));
    const { cloud } = await read('formats/laz/fullwave.laz');
    expect(cloud.count).toBe(header.readUInt32LE(247));
    const { min, max } = worldBox(cloud);
    [0, 1, 2]
      .flatMap((axis) => [max[axis], min[axis]])
      .forEach((value, i) => {
        expect(value).toBeCloseTo(header.readDoubleLE(179 + 8 * i), 2);
      });
  });

  it('refuses LAZ from LASzip 1.2 with the reason', async () => {
    await expect(read('formats/laz/simple-laszip-compressor-version-1.2r0.laz')).rejects.toThrow('early LASzip');
  });

  it.each([
    ['scans/autzen_trim.laz', { georeference: { unit: 'ft' } }],
    ['scans/bmx_2010.las', { georeference: { unit: 'm', verticalUnit: 'us-ft' } }],
    ['scans/srtm_N44W072.tif', { georeference: { unit: 'degree', crs: { epsg: 4326 } }, grid: { kind: 'heights' } }],
    ['scans/kinect_office1.pcd', { georeference: { unit: 'm' }, grid: { kind: 'depth' } }],
    ['scans/bun000.ply', { grid: { kind: 'range', width: 512, height: 400 } }],
    ['scans/astronaut.png', { grid: { kind: 'picture' } }],
  ])('knows what %s is', async (path, expected) => {
    expect((await read(path)).cloud).toMatchObject(expected);
  });
});
