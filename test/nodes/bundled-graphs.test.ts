import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { catalogue } from '../../nodes';
import { graphText, parseGraph } from '../../src/engine/graph/graph-file';
import { scanParams } from '../../src/engine/graph/settings';
import { bundledGraphNames, openGraph } from '../../src/host/graph-files';
import { packageFile } from '../../src/host/package-files';
import { randomRows, xyzText } from '../support/clouds';
import { franke } from '../support/franke';
import { runGraph } from '../support/graphs';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const hill = randomRows(600, 1, (x, y) => 0.2 * franke(x, y));
const scaled = (factor) => hill.map((row) => row.map((value) => factor * value));

const NO_SURFACE = {
  'two points': hill.slice(0, 2),
  'identical points': hill.map(() => [1, 2, 3]),
  'points on a line': hill.map(([x]) => [x, 2 * x, 3 * x]),
};
const SHEETS = {
  'three points': hill.slice(0, 3),
  'doubled points': [...hill, ...hill],
  'a flat sheet': hill.map(([x, y]) => [x, y, 5]),
  'a size of 1e-7': scaled(1e-7),
  'a size of 1e7': scaled(1e7),
  'most points in one corner': hill.map((row, i) => (i % 10 === 0 ? row : row.map((value) => value / 100))),
};
/** The others need a raster, a tube or a saved surface, and may say so. */
const fitsSheets = (name) => !['fastfit-depth', 'fastfit-image', 'cylinder', 'inspect'].includes(name);

describe.each(bundledGraphNames())('the graph %s', (name) => {
  async function runOn(label, rows) {
    const scans = scanParams((await openGraph(name)).graph, catalogue).map(() =>
      scratch.write(`${label}.xyz`, xyzText(rows)),
    );
    const { report, files } = await runGraph(name, scans, {}, scratch.path(name, label));
    expect(report.errors.join()).not.toMatch(/Unexpected fault|NaN|Infinity|undefined/);
    for (const file of files)
      expect(readFileSync(file, 'latin1').replace(/base64,[^"]*/g, ''), file).not.toMatch(/\bNaN\b|\bInfinity\b/);
    if (report.fit) expect([report.fit.rms, report.fit.p95, report.fit.max].every(Number.isFinite)).toBe(true);
    return report;
  }

  it('is stored as saving would store it', () => {
    const text = readFileSync(packageFile('graphs', `${name}.graph.json`), 'utf8');
    expect(graphText(parseGraph(text, name))).toBe(text);
  });

  it('runs on its sample', async () => {
    const { report, files } = await runGraph(name, [], {}, scratch.path(name));
    expect(report.errors).toEqual([]);
    expect(Object.keys(report.settings)).toEqual(expect.arrayContaining(['outputs', 'unit']));
    expect(files).toContain(scratch.path(name, 'report.html'));
  });

  it.each(Object.entries(NO_SURFACE))('gives a plain message or a finite result for %s', async (label, rows) => {
    const { errors, fit, change } = await runOn(label, rows);
    expect(errors[0] ?? fit ?? change).toBeDefined();
  });

  it.each(Object.entries(SHEETS))('ends well on %s', async (label, rows) => {
    const { errors } = await runOn(label, rows);
    if (fitsSheets(name) && rows.length > 3) expect(errors).toEqual([]);
  });
});
