import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatNumber } from '../../src/base/text';
import { frankePoints } from '../support/franke';
import { hasRealData, realFile } from '../support/real-data';
import { CLI, isInstalled, runWhole, shell } from './programs';
import { benchmark, inTurn, printRow, timed } from './timing';

const MILLION = 1_000_000;
const GMT_GRID = '-R0/1/0/1 -I0.00390625';
const SAGA_GRID = Object.entries({ SIZE: 1 / 256, XMIN: 0, XMAX: 1, YMIN: 0, YMAX: 1 })
  .map(([name, value]) => `-TARGET_USER_${name} ${value}`)
  .join(' ');
const REAL = [
  ['auto', 'st_helens.asc'],
  ['auto', 'autzen_trim.las', 'classes=2'],
  ['cylinder', 'igea.ply'],
  ['fastfit-depth', 'kinect_milk_carton.pcd'],
];

function writeRows(path, millions) {
  for (let part = 0; part < millions; part++) {
    const points = frankePoints(MILLION, { seed: 1 + part });
    const row = (_, i) =>
      `${points[3 * i].toFixed(6)} ${points[3 * i + 1].toFixed(6)} ${points[3 * i + 2].toFixed(6)}\n`;
    appendFileSync(path, Array.from({ length: MILLION }, row).join(''));
  }
}

benchmark('Whole processes', async ({ folder }) => {
  const run = (command) => shell(command, folder);
  const node = (words) => () => run(`"${process.execPath}" ${words}`);
  const [version, bare] = await inTurn([node(`"${CLI}" --version`), node('-e 0')], 21);
  printRow('knotwork --version', version.seconds, { name: 'bare node', ...bare });

  const hasGmt = isInstalled('gmt');
  const rmsOf = (grid, scan) =>
    formatNumber(
      Number(run(`gmt grdtrack ${scan} -G${grid} | awk '{ s += ($3 - $4) ^ 2 } END { print sqrt(s / NR) }'`)),
    );
  for (const millions of [1, 10]) {
    const scan = `${millions}.xyz`;
    writeRows(join(folder, scan), millions);
    const mba = () => runWhole(`mba ${scan}`, ['levels=9', 'tolerance=0'], folder);
    const surface = () => run(`gmt blockmean ${scan} ${GMT_GRID} | gmt surface ${GMT_GRID} -Ggmt.nc`);
    const [ours, gmt] = await inTurn(hasGmt ? [mba, surface] : [mba], millions > 1 ? 5 : 11);
    const [job, rms] = [`${millions} million text rows to a surface, 9 levels`, formatNumber(ours.result.fit.rms)];
    printRow(job, ours.seconds, { name: 'GMT', ...gmt }, `RMS ${rms}${gmt ? ` and ${rmsOf('gmt.nc', scan)}` : ''}`);
    if (millions > 1) continue;
    const load = `saga_cmd -f=s io_shapes 16 -POINTS p.sg-pts -FILE ${scan} -SEPARATOR 1`;
    const fit = `saga_cmd -f=s grid_spline 4 -SHAPES p.sg-pts -FIELD 2 ${SAGA_GRID} -LEVEL_MAX 9 -TARGET_OUT_GRID saga.sdat`;
    const saga = isInstalled('saga_cmd') ? await timed(() => run(`${load} && ${fit}`), 1) : undefined;
    const theirs = saga && hasGmt ? ` and ${rmsOf('saga.sdat=gd', scan)}` : '';
    printRow(job, ours.seconds, { name: 'SAGA', ...saga }, `RMS ${rms}${theirs}`);
  }

  for (const [graph, file, ...settings] of hasRealData ? REAL : []) {
    const { seconds, result } = await timed(() => runWhole(`${graph} "${realFile('scans', file)}"`, settings, folder));
    printRow(`${graph} on ${file}`, seconds, undefined, `RMS ${formatNumber(result.fit.rms)}`);
  }
});
