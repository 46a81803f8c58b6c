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
});
