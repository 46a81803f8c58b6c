import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSurfaceFile } from '../../../src/formats/surface/read-surface-file';
import { sizeOf } from '../../../src/geometry/export/extent';
import { SplineEvaluator } from '../../../src/geometry/spline/evaluate';
import { add, length, subtract } from '../../../src/geometry/vector';
import { packageFile } from '../../../src/host/package-files';
import { distancesFrom, largest, readWithOpenCascade, readWithRhino } from '../../formats/cad/readers';
import { runGraph } from '../../support/graphs';
import { scratchFolder } from '../../support/scratch';

const scratch = scratchFolder();
const QUICKER = {
  cylinder: { around: 16, along: 12 },
  auto: { tolerance: 1 },
  mba: { levels: 5 },
  'mba-projection': { levels: 5 },
};
const names = readdirSync(packageFile('graphs')).map((file) => file.replace('.graph.json', ''));

test.each(names.filter((name) => !['inspect', 'fastfit-image'].includes(name)))(
  'CAD programs read the very surface of %s',
  async (name) => {
    const { report } = await runGraph(
      name,
      [],
      { outputs: 'json,html,step,iges,3dm', unit: 'mm', ...QUICKER[name] },
      scratch.path(name),
    );
    expect(report.errors).toEqual([]);
    const bytes = (ending) => readFileSync(scratch.path(name, `surface.${ending}`));
    const { splines } = await readSurfaceFile(scratch.path(name, 'surface.json'));
    const { geometries, surfaces, samples } = await readWithRhino(bytes('3dm'));
    expect(geometries.filter(({ isValid }) => !isValid)).toEqual([]);
    const evaluators = splines.map((spline) => new SplineEvaluator(spline));
    const misses = samples.map(({ u, v, point }) =>
      Math.min(
        ...evaluators.map(
          (each) => (each.evaluate(u, v), length(subtract(add(each.spline.origin, each.point), point))),
        ),
      ),
    );
    expect(largest(misses) / sizeOf(splines)).toBeLessThan(1e-9);
    for (const format of ['step', 'iges']) {
      const { faces, points } = await readWithOpenCascade(format, bytes(format), { deflection: 0.05 });
      expect(faces).toBeGreaterThanOrEqual(surfaces.length);
      expect(largest(await distancesFrom(splines, points))).toBeLessThan(1e-6);
    }
    const page = readFileSync(scratch.path(name, 'report.html'), 'utf8').replace(/base64,[^"]*/g, '');
    expect(page).toContain('Deviation map');
    expect(page).not.toMatch(/NaN|undefined|Infinity|\[object/);
  },
);
