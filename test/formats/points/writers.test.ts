import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { PLYLoader } from 'three/examples/jsm/loaders/PLYLoader.js';
import { describe, expect, it } from 'vitest';
import { writeAtomically } from '../../../src/base/files/write-atomically';
import { writeLas } from '../../../src/formats/points/write-las';
import { writePly } from '../../../src/formats/points/write-ply';
import { writeXyz } from '../../../src/formats/points/write-xyz';
import { diagonalOf } from '../../../src/geometry/points/bounds';
import { cloudOf } from '../../geometry/prepare/clouds';
import { COLORS, join, POINTS } from '../scans/makers/bytes';
import { expectClose, scanReader } from '../scans/reading';

const { read, scratch } = scanReader();
const written = (write, cloud) => join([...write(cloud)]);
const attributes = { colors: Uint8Array.from(COLORS.flat()), classes: Uint8Array.from(POINTS, (_, i) => i) };

describe.each([
  ['PLY', writePly, 0],
  ['XYZ', writeXyz, 0],
  ['LAS', writeLas, 3e-9],
])('%s', (_, write, share) => {
  it('keeps points of any size and place', async () => {
    const unit = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 997);
    const points = fc.array(fc.tuple(unit, unit, unit), { minLength: 1, maxLength: 9 });
    const keeps = async (rows, size, shift) => {
      const placed = rows.map((row) => row.map((value) => shift + size * value));
      const cloud = await cloudOf(placed);
      expectClose(
        (await read(written(write, cloud))).points,
        placed,
        share * diagonalOf(cloud.box) + 1e-13 * (size + Math.abs(shift)),
      );
    };
    await fc.assert(fc.asyncProperty(points, fc.constantFrom(1e-7, 1, 1e7), fc.constantFrom(0, -3, 5e6), keeps), {
      seed: 1,
    });
  });

  it('writes a long cloud in pieces', async () => {
    const points = Array.from({ length: 40_000 }, (_, i) => [i / 4, i % 50, -i]);
    await writeAtomically(scratch.path('long'), write(await cloudOf(points)));
    expectClose((await read(readFileSync(scratch.path('long')))).points, points);
  });
});

it('writes PLY that three.js reads', async () => {
  const bytes = Uint8Array.from(written(writePly, await cloudOf(POINTS, attributes)));
  expect([...new PLYLoader().parse(bytes.buffer).attributes.position.array]).toEqual(POINTS.flat());
  expect((await read(bytes)).cloud).toMatchObject(attributes);
});

it('writes XYZ without the noise of binary fractions', async () => {
  expect(written(writeXyz, await cloudOf([[84889970 * 0.01, 0.1 + 0.2, -0]])).toString()).toBe('848899.7 0.3 0\n');
});

it.each([
  ['1.2, point format 2', {}],
  ['1.2, point format 2', { unit: 'mm' }],
  ['1.2, point format 2', { unit: 'm', verticalUnit: 'us-ft', crs: { epsg: 26910 } }],
  ['1.2, point format 2', { unit: 'degree', crs: { epsg: 4326 } }],
  ['1.4, point format 7', { unit: 'ft', crs: { name: 'Site', wkt: 'PROJCS["Site",UNIT["foot",0.3048]]' } }],
])('writes LAS %s with its colours, classes and %j', async (version, georeference) => {
  const { cloud, format } = await read(written(writeLas, await cloudOf(POINTS, { ...attributes, georeference })));
  expect(cloud).toMatchObject(attributes);
  expect([format, cloud.georeference]).toEqual([`LAS ${version}`, georeference]);
});

it('writes LAS 1.4 for a class above 31', async () => {
  const { cloud } = await read(written(writeLas, await cloudOf([[1, 2, 3]], { classes: Uint8Array.of(64) })));
  expect([...cloud.classes]).toEqual([64]);
});
