import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomRows, xyzText } from '../support/clouds';

export const QUICK = ['--set', 'levels=3', '--set', 'tolerance=0', '--set', 'outputs=json'];

export const scanText = (seed, count = 300, lift = 0) => xyzText(randomRows(count, seed, (x, y) => lift + 0.2 * x * y));

export function writeScans(folder, count, points = undefined) {
  mkdirSync(folder, { recursive: true });
  for (let i = 1; i <= count; i++) writeFileSync(join(folder, `scan-${i}.xyz`), scanText(i, points));
}

/** Every file under a folder, hidden ones too, without the times that reports hold and the sizes that depend on them. */
export function contentsOf(folder) {
  const timeless = (path) =>
    readFileSync(path, 'utf8')
      .replace(/"(ms|report.json)": [\d.]+/g, '')
      .replace(/\s+/g, ' ');
  const names = readdirSync(folder, { recursive: true }).sort();
  return Object.fromEntries(
    names.map((name) => [name, statSync(join(folder, name)).isFile() ? timeless(join(folder, name)) : 'a folder']),
  );
}

/** summary.csv as RFC 4180 reads it: an object per row. */
export function readSummary(folder) {
  const lines = readFileSync(join(folder, 'summary.csv'), 'utf8')
    .replace(/^\uFEFF/, '')
    .trimEnd()
    .split('\r\n');
  const cellsOf = (line) =>
    [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,"]*)),/g)].map(
      ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare,
    );
  const [header, ...rows] = lines.map(cellsOf);
  return rows.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
}
