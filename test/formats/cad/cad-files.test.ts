import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { real } from '../../../src/formats/cad/cad-model';
import { rhinoBytes } from '../../../src/formats/cad/write-3dm';
import { igesText } from '../../../src/formats/cad/write-iges';
import { stepText } from '../../../src/formats/cad/write-step';
import { areaAndVolume } from '../../../src/geometry/analysis/area-volume';
import { brepOf } from '../../../src/geometry/export/brep';
import { METRES_PER_UNIT } from '../../../src/geometry/points/point-cloud';
import { heightField, hills, ridge, RING, step, supportOf, tube, wild } from '../../geometry/export/splines';
import { surfaceOf } from '../../geometry/spline/by-definition';
import { distancesFrom, largest, loadRhino, readWithOpenCascade, readWithRhino } from './readers';

const TEXTS = { step: stepText, iges: igesText };
const modelOf = async (spline, more = {}) => ({
  name: 'part',
  description: 'test',
  unit: 'mm',
  breps: [await brepOf(spline, true, serial)],
  ...more,
});
const textOf = (format, model) => [...TEXTS[format](model)].join('');

describe.each([
  ['a height field', hills(), 1],
  ['one at survey coordinates', hills({ origin: [273357.123, 5274357.456, 800] }), 1],
  ['one trimmed to a ring and an island', hills({ support: RING }), 2],
  ['a tube', tube(), 1],
  ['a tube that closes to a point', tube({ pole: true }), 1],
  ['a tube with holes across its seam', tube({ support: supportOf('.##.', '####', '.##.', '####') }), 1],
  ['a rational T-spline', wild(1), 1],
  ['a T-spline of several blocks', ridge(), 4],
  ['a surface with a break', step(), 2],
])('%s', (_, spline, faces) => {
  test.each(['step', 'iges'])('is the same surface to OpenCascade, as %s', async (format) => {
    const read = await readWithOpenCascade(format, textOf(format, await modelOf(spline)));
    expect(read.faces).toBe(faces);
    expect(largest(await distancesFrom([spline], read.points))).toBeLessThan(1e-7);
    expect(read.area / (await areaAndVolume(spline, 0, 1, serial)).area).toBeCloseTo(1, 1.5);
  });

  test('is valid to Rhino, which evaluates the same points', async () => {
    const { geometries, surfaces, samples } = await readWithRhino(await rhinoBytes(await modelOf(spline), serial));
    for (const geometry of geometries) expect(geometry.isValidWithLog).toEqual([true, '']);
    expect(surfaces).toHaveLength(faces);
    const truth = surfaceOf(spline, spline.points);
    for (const { u, v, point } of samples) {
      truth(u, v).forEach((value, axis) => expect(point[axis] - spline.origin[axis]).toBeCloseTo(value, 8));
    }
  });
});

test('a tube is closed', async () => {
  const model = await modelOf(tube());
  expect(textOf('step', model)).toContain('SEAM_CURVE');
  expect((await readWithRhino(await rhinoBytes(model, serial))).surfaces[0].isClosed(0)).toBe(true);
});

test.each(Object.keys(METRES_PER_UNIT))('the unit %s is declared, and no number is rescaled', async (unit) => {
  const size = unit === 'um' ? 1000 : 1;
  const model = await modelOf(
    heightField(() => 0, { width: size, depth: size, cells: 1 }),
    { unit },
  );
  for (const format of ['step', 'iges']) {
    const { points } = await readWithOpenCascade(format, textOf(format, model));
    expect(largest(points) / (1000 * size * METRES_PER_UNIT[unit])).toBeCloseTo(1, format === 'step' ? 9 : 5);
  }
  const { file, surfaces } = await readWithRhino(await rhinoBytes(model, serial));
  const names = { um: 'Microns', mm: 'Millimeters', cm: 'Centimeters', m: 'Meters', km: 'Kilometers', in: 'Inches' };
  expect(file.settings().modelUnitSystem).toBe((await loadRhino()).UnitSystem[names[unit] ?? 'Feet']);
  expect(surfaces[0].pointAt(1, 1)[0]).toBeCloseTo(size, 9);
});

test('a name stays text', async () => {
  const name = `it's "a" <b>\\;,) плотина 大坝\n#9=X();${'long'.repeat(30)}`;
  const model = await modelOf(hills(), { name });
  for (const format of ['step', 'iges']) {
    const text = textOf(format, model);
    expect(text).toMatch(/^[ -~\n]+$/);
    expect((await readWithOpenCascade(format, text)).faces).toBe(1);
  }
  expect(
    textOf('iges', model)
      .split('\n')
      .slice(0, -1)
      .filter((line) => line.length !== 80),
  ).toEqual([]);
  expect((await readWithOpenCascade('step', textOf('step', model))).root.children[0].name).toContain(
    `it's "a" <b>\\;,) плотина 大坝`,
  );
  expect((await readWithRhino(await rhinoBytes(model, serial))).objects[0].attributes().name).toBe(
    name.replace('\n', '_'),
  );
});

test('every double is written as a real that gives it back', () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
    expect(real(value)).toMatch(/^-?\d+\.\d*(E[+-]\d+)?$/);
    expect(Number(real(value))).toBe(value + 0);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
