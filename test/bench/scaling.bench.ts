import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../src/base/files/write-atomically';
import { writePly } from '../../src/formats/points/write-ply';
import { TUBE_SAMPLES } from '../../src/geometry/samples/tube-samples';
import { frankeCloud } from '../support/franke';
import { runWhole } from './programs';
import { benchmark, printRow, timed } from './timing';

const MILLION = 1_000_000;
const GRAPHS = ['mba', 'mba-projection', 'least-squares', 'mta', 'auto', 'fastfit', 'deformation', 'cylinder'];
const TELL_PEAK = `process.on('exit', () => require('node:fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));`;

benchmark('Large scans: whole processes, with default settings', async ({ parallel, folder }) => {
  writeFileSync(join(folder, 'peak.cjs'), TELL_PEAK);
  const first = {};
  for (const millions of [1, 10, 50]) {
    const points = millions * MILLION;
    const write = async (name, cloud) => writeAtomically(join(folder, name), writePly(await cloud));
    await write('a.ply', frankeCloud(points));
    if (millions < 50) await write('b.ply', frankeCloud(points, { seed: 2 }));
    if (millions < 50) await write('tube.ply', TUBE_SAMPLES.head({ points }, parallel));
    for (const graph of millions < 50 ? GRAPHS : ['mba', 'auto']) {
      const scans = { deformation: ['a.ply', 'b.ply'], cylinder: ['tube.ply'] }[graph] ?? ['a.ply'];
      const { seconds } = await timed(() => runWhole([graph, ...scans].join(' '), [], folder, '-r ./peak.cjs'), 1);
      const bytes = (1024 * Number(readFileSync(join(folder, 'peak'), 'utf8'))) / (points * scans.length);
      const note = `${(seconds / (first[graph] ??= seconds)).toFixed(1)} × as long, ${bytes.toFixed(0)} bytes a point`;
      printRow(`${graph}, ${millions} million points`, seconds, undefined, millions > 1 ? note : '');
    }
    for (const name of ['b.ply', 'tube.ply']) rmSync(join(folder, name), { force: true });
  }
});
