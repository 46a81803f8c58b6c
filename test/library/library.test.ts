import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { packageFile } from '../../src/host/package-files';
import { xyzText } from '../support/clouds';
import { scratchFolder } from '../support/scratch';

const library = createRequire(import.meta.url)(packageFile('dist/node/library.cjs'));
const scratch = scratchFolder();
const rows = Array.from({ length: 121 }, (_, i) => [100 + (i % 11), 50 + 2 * Math.floor(i / 11)]).map(([x, y]) => [
  x,
  y,
  2 * x + 3 * y,
]);
const scan = scratch.write('plane.xyz', xyzText(rows));

it('exports just what is promised', () => {
  expect(Object.keys(library).sort()).toEqual(['KnotworkError', 'loadSurfaces', 'readScan', 'runGraph']);
});

it('reads a scan in its own coordinates', async () => {
  const { count, positions, max } = await library.readScan(scan);
  expect([count, [...positions], max]).toEqual([121, rows.flat(), [110, 70, 430]]);
});

it('runs a graph, and writes only when given a folder', async () => {
  const { surfaces } = await library.runGraph('mba', { scans: [scan], settings: { levels: 2 } });
  expect(readdirSync(scratch.root)).toEqual(['plane.xyz']);
  await library.runGraph('mba', { scans: [scan], out: scratch.path('out') });
  for (const surface of [...surfaces, ...(await library.loadSurfaces(scratch.path('out/surface.json')))]) {
    surface.pointAt(0.5, 0.5).forEach((value, axis) => expect(value).toBeCloseTo([105, 60, 390][axis], 10));
    expect([surface.heightAt(105, 60), surface.heightAt(99, 60)]).toEqual([expect.closeTo(390, 10), undefined]);
    expect(() => surface.pointAt(1.5, 0)).toThrow(/u runs from 0 to 1/);
  }
});

it('rejects with its own error, or with the reason for stopping', async () => {
  await expect(library.runGraph('mba', { scans: [scratch.path('lost')] })).rejects.toBeInstanceOf(
    library.KnotworkError,
  );
  await expect(library.runGraph('mba', { settings: { levels: -1 } })).rejects.toBeInstanceOf(library.KnotworkError);
  const stopped = library.runGraph('mba-projection', { settings: { passes: 1000 }, signal: AbortSignal.timeout(100) });
  await expect(stopped).rejects.toMatchObject({ name: 'TimeoutError' });
});
