import { readFileSync } from 'node:fs';
import { fromFile } from 'geotiff';
import { describe, expect, it } from 'vitest';
import { changeLayers } from '../../../nodes/tspline/change-layers';
import { runGraph } from '../../support/graphs';
import { hasRealData, realFile } from '../../support/real-data';
import { dam, noisyRows, scanWriter } from './scans';

const { scratch, scanOf } = scanWriter();
const compare = async (before, after, settings = {}) =>
  (await runGraph('deformation', [scanOf(before), scanOf(after)], settings)).report;

const mound = (x, y) => 0.03 * Math.exp(-30 * ((x + 0.4) ** 2 + (y + 0.5) ** 2));
const MOUND_VOLUME = (0.03 * Math.PI) / 30;
const earlier = noisyRows(dam);

describe('the graph deformation', () => {
  it("measures the sample's slide, and writes its map in place", async () => {
    const { report, output } = await runGraph('deformation', [], { outputs: 'json' }, scratch.path('out'));
    expect(report.change.lost / (200 * Math.PI)).toBeCloseTo(1, 1);
    expect(report.change.gained / (150 * Math.PI)).toBeCloseTo(1, 1);
    const file = await fromFile(scratch.path('out', 'change.tif'));
    const image = await file.getImage();
    const [values] = await image.readRasters();
    const [[left, top], [stepX, stepY]] = [image.getOrigin(), image.getResolution()];
    await file.close();
    expect(values[Math.floor((198 - top) / stepY) * image.getWidth() + Math.floor((198 - left) / stepX)]).toBeCloseTo(
      -2,
      0,
    );
    const [{ field, positions, indices }] = changeLayers(output('compare', 'change')[0]);
    expect(positions.length).toBe(3 * field.values.length);
    expect(indices.every((vertex) => Number.isFinite(field.values[vertex]))).toBe(true);
  });

  it('measures a mound between scans that overlap in part, far from zero, with outliers', async () => {
    const far = ([x, y, z]) => [x + 5e5, y + 4e6, z + 1000];
    const later = noisyRows((x, y, random) => dam(x, y) + mound(x, y) + (random.uniform() < 0.03 ? 0.2 : 0), {
      seed: 2,
    });
    const isSeen = ([x, y]) => x < 0.5 && Math.hypot(x + 0.4, y - 0.5) > 0.3;
    const { change } = await compare(earlier.map(far), later.filter(isSeen).map(far));
    expect(change.gained / MOUND_VOLUME).toBeCloseTo(1, 1);
    expect(change.lost).toBeLessThan(0.05 * MOUND_VOLUME);
    expect(change.commonArea).toBeCloseTo(3 - 0.09 * Math.PI, 1);
  });

  it('measures it on a wall, and where both scans have the same places', async () => {
    const stand = ([x, y, z]) => [z, x, y];
    const later = noisyRows(() => 0, { seed: 2 }).map(([, , noise], i) => [...earlier[i].slice(0, 2), noise]);
    const rows = later.map(([x, y, noise]) => stand([x, y, dam(x, y) + mound(x, y) + noise]));
    const { change } = await compare(earlier.map(stand), rows, { 'domain.up': 'x' });
    expect(Math.abs(change.gained / MOUND_VOLUME - 1)).toBeLessThan(0.1);
  });

  it('flags little where only the noise differs, and its limit is the true one', async () => {
    const { report, output } = await runGraph('deformation', [scanOf(earlier), scanOf(noisyRows(dam, { seed: 3 }))]);
    expect(report.change.significantShare).toBeLessThan(0.02);
    const { values } = output('compare', 'change')[0];
    const beyond = values.filter((value) => Math.abs(value) > report.change.detectionLimit).length / values.length;
    expect(beyond).toBeGreaterThan(0.02);
    expect(beyond).toBeLessThan(0.11);
  });

  it('finds a lift smaller than the noise, unless the registration explains it', async () => {
    const [flat, lifted] = [noisyRows(() => 0), noisyRows(() => 0.001, { seed: 2 })];
    expect((await compare(flat, lifted)).change.significantShare).toBeGreaterThan(0.9);
    expect((await compare(flat, lifted, { 'compare.registration': 0.001 })).change.significantShare).toBeLessThan(0.01);
  });

  it('says when the scans share no place', async () => {
    const few = earlier.slice(0, 3000);
    const moved = few.map(([x, y, z]) => [x + 5, y, z]);
    expect((await compare(few, moved)).errors).toEqual([expect.stringMatching(/do not overlap/)]);
    const [corners, band] = [
      few.filter(([x, y]) => Math.abs(x - y) > 1.2),
      few.filter(([x, y]) => Math.abs(x - y) < 0.3),
    ];
    expect((await compare(corners, band)).errors).toEqual([expect.stringMatching(/no common place/)]);
  });
});

describe.skipIf(!hasRealData)('the graph deformation on real scans', () => {
  it("agrees with a landslide's observed difference", async () => {
    const [before, difference] = ['before', 'difference'].map((name) =>
      readFileSync(realFile('scans', `landslide_${name}.asc`), 'utf8')
        .trim()
        .split(/\s+/),
    );
    const changes = difference.slice(12).map((text) => (Number(text) === -9999 ? 0 : Number(text)));
    const heights = before.slice(12).map((text, k) => (Number(text) === -9999 ? text : Number(text) + changes[k]));
    const header = before.slice(0, 12).map((word, k) => word + (k % 2 ? '\n' : ' '));
    const after = scratch.write('after.asc', header.join('') + heights.join('\n'));
    const { change } = (await runGraph('deformation', [realFile('scans', 'landslide_before.asc'), after])).report;
    const volume = (sign) => changes.reduce((sum, value) => sum + 100 * Math.max(0, sign * value), 0);
    expect(Math.abs(change.gained / volume(1) - 1)).toBeLessThan(0.12);
    expect(Math.abs(change.lost / volume(-1) - 1)).toBeLessThan(0.12);
  });
});
