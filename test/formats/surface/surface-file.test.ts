import fc from 'fast-check';
import { expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { UserError } from '../../../src/base/user-error';
import { parseSurfaceFile } from '../../../src/formats/surface/read-surface-file';
import { surfaceFileText } from '../../../src/formats/surface/surface-file';
import { fitDomain } from '../../../src/geometry/height-field/fit-domain';
import { splineOf } from '../../../src/geometry/spline/surface';
import { publicSurface } from '../../../src/library/surface';
import { cloudOf, mbaSurface, randomRows } from '../../support/clouds';

const rows = randomRows(900, 1, (x, y) => 0.1 * x * y).filter(([x, y]) => x < 0.5 || y < 0.5);
const domain = await fitDomain(await cloudOf(rows), { up: [0.1, 0, 1] }, serial);
const georeference = { unit: 'ft', crs: { name: 'a "quoted" name', epsg: 2992 } };
const textOf = (...splines) => [...surfaceFileText({ splines, georeference })].join('');
const small = splineOf(await mbaSurface(domain, 1));

it('gives back what was written', async () => {
  const written = [splineOf(await mbaSurface(domain, 8)), small];
  const read = parseSurfaceFile(textOf(...written), 'file');
  expect(read.georeference).toEqual(georeference);
  written.forEach(({ points, support, footprint, ...rest }, i) => {
    expect(read.splines[i]).toMatchObject({ ...rest, footprint: JSON.parse(JSON.stringify(footprint)) });
    expect([...read.splines[i].support.cells]).toEqual([...support.cells]);
    expect(points.every((value, k) => Math.abs(value - read.splines[i].points[k]) < 1e-15)).toBe(true);
  });
});

it('refuses a newer version by name, and never writes a number that is not finite', () => {
  expect(() => parseSurfaceFile(textOf(small).replace('"version": 1', '"version": 2'), 'file')).toThrow(
    /knotwork-surface version 2/,
  );
  expect(() => textOf({ ...small, points: small.points.map(() => NaN) })).toThrow(/not finite/);
});

it('gives a finite point or a plain error when any field is replaced', () => {
  const whole = JSON.parse(textOf(small));
  fc.assert(
    fc.property(
      fc.nat(140),
      fc.oneof(fc.integer({ min: -2, max: 5 }), fc.jsonValue({ maxDepth: 1 })),
      (place, value) => {
        let seen = 0;
        try {
          const [spline] = parseSurfaceFile(
            JSON.stringify(whole, (_, field) => (seen++ === place ? value : field)),
            'file',
          ).splines;
          expect(publicSurface(spline).pointAt(0.5, 0.5).every(Number.isFinite)).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(UserError);
        }
      },
    ),
    { seed: 1, numRuns: 400 },
  );
});
