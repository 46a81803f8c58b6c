import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { sharedCopy } from '../../../src/base/shared-arrays';
import { areaAndVolume, enclosedVolume } from '../../../src/geometry/analysis/area-volume';
import { compareScan } from '../../../src/geometry/analysis/compare';
import { contoursOf, sectionsOf } from '../../../src/geometry/analysis/curves';
import { deviationMap } from '../../../src/geometry/analysis/deviation-map';
import { heightAt, heightLookup } from '../../../src/geometry/analysis/height-at';
import { heightRaster } from '../../../src/geometry/analysis/plan-raster';
import { sheetsOf } from '../../../src/geometry/analysis/sheets';
import { lengthOf } from '../../../src/geometry/analysis/slice';
import { shapeMaps } from '../../../src/geometry/analysis/slope-curvature';
import { tessellate } from '../../../src/geometry/export/tessellate';
import { makeCloud } from '../../../src/geometry/points/make-cloud';
import { pointAt } from '../../../src/geometry/vector';
import { heightField, RING, step, supportOf, tube, wild } from '../export/splines';
import { surfaceOf } from '../spline/by-definition';

const slanted = (options = {}) => heightField((x, y) => 2 * x + 3 * y, options);
/** z = -(x² + y²) ÷ 10 over [-8, 8]². A cubic on knots h apart adds h² ÷ 3 to a square. */
const dome = heightField((x, y) => -((x - 8) ** 2 + (y - 8) ** 2 - 8 / 3) / 10, {
  width: 16,
  depth: 16,
  origin: [-8, -8, 0],
});
const pipe = tube({ around: 48 });
/** A uniform cubic shrinks its polygon's circle by this much. */
const pipeRadius = (5 * (2 + Math.cos((2 * Math.PI) / 48))) / 3;

async function meshed(spline) {
  const { meshes } = await tessellate([spline], { chord: 0.002, trim: true }, serial);
  return { splines: [spline], meshes, georeference: {} };
}

describe('height', () => {
  test('is found on a height field up to its very edges, and not beyond', () => {
    const field = slanted({ origin: [100, 50, 350] });
    for (const spline of [field, { ...field, footprint: undefined }]) {
      for (const [x, y] of [
        [105, 60],
        [100, 50],
        [110, 70],
      ])
        expect(heightAt(spline, x, y)).toBeCloseTo(2 * x + 3 * y, 9);
      expect([heightAt(spline, 110.001, 60), heightAt(spline, NaN, 60)]).toEqual([undefined, undefined]);
    }
  });

  test('is found on any spline', () => {
    const spline = wild(1);
    const [truth, lookup] = [surfaceOf(spline, spline.points), heightLookup([spline])];
    const share = fc.integer({ min: 1, max: 996 }).map((n) => n / 997);
    const property = fc.property(share, share, (u, v) => {
      const [x, y, z] = truth(u, v);
      expect(lookup(x, y).z).toBeCloseTo(z, 8);
    });
    fc.assert(property, { seed: 5 });
  });

  test('is that of the upper side of a tube that lies down', () => {
    const lying = { ...pipe, points: pipe.points.map((_, at) => pipe.points[at - (at % 3) + ((at + 1) % 3)]) };
    for (const x of [0, 3, -4.9]) expect(heightAt(lying, x, 7)).toBeCloseTo(Math.sqrt(pipeRadius ** 2 - x * x), 3);
  });

  test('is that of the highest layer that has data', () => {
    const lookup = heightLookup([heightField(() => 1), heightField(() => 2, { support: supportOf('#.') })]);
    expect([lookup(2, 5).z, lookup(8, 5).z]).toEqual([expect.closeTo(2), expect.closeTo(1)]);
  });

  test.each([true, false])('fills a raster at the middles of its cells (footprint: %s)', async (isField) => {
    const field = slanted({ support: supportOf('#.', '##') });
    const spline = isField ? field : { ...field, footprint: undefined };
    const { columns, values, extent } = await heightRaster([spline], { cellSize: 0.3, trim: true }, serial);
    values.forEach((z, cell) => {
      const [x, y] = [extent[0] + 0.3 * ((cell % columns) + 0.5), extent[2] + 0.3 * (Math.floor(cell / columns) + 0.5)];
      if (x > 5.2 && y > 10.2) expect(z).toBeNaN();
      if (x > 0 && x < 10 && y > 0 && y < 20 && (x < 4.99 || y < 9.99)) expect(z).toBeCloseTo(2 * x + 3 * y, 4);
    });
  });
});

describe('curves', () => {
  test("a dome's contours are circles", async () => {
    const { lines } = await contoursOf(await meshed(dome), 2, serial);
    for (const level of [-2, -4, -6]) {
      const [circle, ...others] = lines.filter((line) => line.level === level);
      expect([circle.isClosed, others.length]).toEqual([true, 0]);
      expect(lengthOf(circle)).toBeCloseTo(2 * Math.PI * Math.sqrt(-10 * level), 2);
      for (let k = 0; k < circle.points.length / 3; k++) {
        expect(Math.hypot(...pointAt(circle.points, k).slice(0, 2))).toBeCloseTo(Math.sqrt(-10 * level), 7);
      }
    }
    expect(lines.filter(({ level, isClosed }) => level === -8 && !isClosed)).toHaveLength(4);
  });

  test("a tube's sections close across its seam", async () => {
    const { lines } = await sectionsOf(
      await meshed(pipe),
      { normal: [0, 0, 1], through: [0, 0, 1], spacing: 7 },
      serial,
    );
    expect(lines.map(({ level, isClosed }) => [level, isClosed])).toEqual([1, 8, 15].map((level) => [level, true]));
    for (const line of lines) expect(lengthOf(line)).toBeCloseTo(2 * Math.PI * pipeRadius, 1.9);
  });

  test('a section stops at breaks and at gaps in the data', async () => {
    const lengths = async (spline, y) =>
      (await sectionsOf(await meshed(spline), { normal: [0, 1, 0], through: [0, y, 0] }, serial)).lines.map(lengthOf);
    expect(await lengths(step(), 3)).toEqual([expect.closeTo(5), expect.closeTo(5)]);
    expect(
      await lengths(
        heightField(() => 0, { width: 7, depth: 7, support: RING }),
        4.5,
      ),
    ).toEqual(Array(3).fill(expect.closeTo(1)));
  });

  test('a level surface has no contours, and too many are refused', async () => {
    expect((await contoursOf(await meshed(heightField(() => 5)), 'auto', serial)).lines).toEqual([]);
    await expect(contoursOf(await meshed(slanted()), 1e-6, serial)).rejects.toThrow(/Raise it to 0.05/);
  });
});

describe('shape and size', () => {
  test("slope and curvature are a paraboloid's", async () => {
    const { slope, mean, gaussian } = await shapeMaps(dome, 1, 1, serial);
    slope.values.forEach((degrees, cell) => {
      const rise = Math.hypot((cell % 17) - 8, Math.floor(cell / 17) - 8) / 5;
      expect(degrees).toBeCloseTo((Math.atan(rise) * 180) / Math.PI, 4);
      expect(mean.values[cell]).toBeCloseTo((0.1 * (2 + rise ** 2)) / (1 + rise ** 2) ** 1.5, 6);
      expect(gaussian.values[cell]).toBeCloseTo(0.04 / (1 + rise ** 2) ** 2, 6);
    });
  });

  test('areas and volumes are the closed forms', async () => {
    expect(await areaAndVolume(slanted({ support: supportOf('#.') }), 0, 1, serial)).toEqual({
      area: expect.closeTo(100 * Math.sqrt(14), 8),
      planArea: expect.closeTo(100, 8),
      above: expect.closeTo(100 * 35, 7),
      below: 0,
    });
    expect((await areaAndVolume(dome, -4, 1, serial)).above).toBeCloseTo((Math.PI * 40 * 4) / 2, 2);
    expect((await areaAndVolume(slanted(), 0, 0.5, serial)).area).toBeCloseTo(200 * Math.hypot(1, 1, 1.5), 8);
    const moved = { ...pipe, points: pipe.points.map((value, at) => value + [7, -3, 11][at % 3]) };
    expect((await enclosedVolume(moved, serial)) / (Math.PI * pipeRadius ** 2 * 20)).toBeCloseTo(1, 5);
  });
});

describe('deviation', () => {
  async function compare(splines, points, measure, verdict = undefined) {
    const surfaces = splines.map((spline) => ({ kind: 'free', spline, georeference: {}, verdict }));
    return compareScan(await makeCloud(sharedCopy(points.flat()), {}, serial), surfaces, measure, serial);
  }
  const sorted = ({ residuals }) => [...residuals].sort((a, b) => a - b);

  test.each([
    ['vertical', 1],
    ['orthogonal', 1 / Math.sqrt(14)],
  ])('is signed when %s, and leaves out what is not over data', async (measure, factor) => {
    const points = [
      [2, 5, 20],
      [3, 8, 28],
      [-4, 5, 7],
      [8, 5, 31],
    ].map(([x, y, z]) => [x + 5e5, y + 5e6, z]);
    const [fit] = await compare([slanted({ origin: [5e5, 5e6, 0], support: supportOf('#.') })], points, measure);
    expect(sorted(fit)).toEqual([expect.closeTo(-2 * factor, 6), expect.closeTo(factor, 6)]);
  });

  test('gives each point to its nearest surface', async () => {
    const fits = await compare(
      [heightField(() => 0), heightField(() => 10)],
      [
        [1, 1, 1],
        [2, 2, 8],
        [3, 3, 13],
      ],
      'vertical',
    );
    expect(fits.map(sorted)).toEqual([[expect.closeTo(1)], [expect.closeTo(-2), expect.closeTo(3)]]);
  });

  test('is mapped where it is, a miss is not averaged away, and a gap stays empty', async () => {
    const points = Array.from({ length: 20_000 }, (_, k) => [
      (k % 100) / 10 + 0.05,
      Math.floor(k / 100) / 10 + 0.05,
      0.1,
    ]);
    const fits = await compare(
      [heightField(() => 0, { support: supportOf('#.', '##') })],
      [...points, [1, 18, -5]],
      'vertical',
      { tolerance: 1 },
    );
    const { columns, rows, values } = await deviationMap(sheetsOf(fits)[0], serial);
    const at = (x, y) => values[Math.floor((y / 20) * rows) * columns + Math.floor((x / 10) * columns)];
    expect([at(1, 18), at(8, 3), at(8, 18)]).toEqual([-5, expect.closeTo(0.1), NaN]);
  });
});
