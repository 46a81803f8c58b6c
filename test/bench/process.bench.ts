import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatCount, formatNumber } from '../../src/base/text';
import { packageFile } from '../../src/host/package-files';
import { frankePoints } from '../support/franke';
import { benchmark, printRow, timed } from './timing';

const CLI = packageFile('dist/node/cli.cjs');
const MILLION = 1_000_000;
const GMT_GRID = '-R0/1/0/1 -I0.00390625';

function writeRows(path, count) {
  for (let part = 0; part < count / MILLION; part++) {
    const points = frankePoints(MILLION, { seed: 1 + part });
    const row = (_, i) =>
      `${points[3 * i].toFixed(6)} ${points[3 * i + 1].toFixed(6)} ${points[3 * i + 2].toFixed(6)}\n`;
    appendFileSync(path, Array.from({ length: MILLION }, row).join(''));
  }
}

benchmark('Whole processes', async ({ folder }) => {
  const start = (program, ...args) => {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8' });
    if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
    return stdout;
  };
  const isThere = (program) => !spawnSync(program, ['--version']).error;

  const bare = await timed(() => start(process.execPath, '-e', ''), 21);
  printRow('knotwork --version', (await timed(() => start(process.execPath, CLI, '--version'), 21)).seconds, {
    name: 'bare node',
    ...bare,
  });

  for (const count of [MILLION, 10 * MILLION]) {
    const [scan, runs] = [`${count}.xyz`, count > MILLION ? 3 : 7];
    writeRows(join(folder, scan), count);
    const settings = ['levels=9', 'tolerance=0', 'outputs=json'].flatMap((setting) => ['--set', setting]);
    const ours = await timed(() => start(process.execPath, CLI, 'run', 'mba', scan, '--no-cache', ...settings), runs);
    const errors = [JSON.parse(readFileSync(join(folder, 'out/report.json'), 'utf8')).fit.rms];
    let gmt;
    if (isThere('gmt')) {
      gmt = await timed(
        () => start('sh', '-c', `gmt blockmean ${scan} ${GMT_GRID} | gmt surface ${GMT_GRID} -Ggmt.nc`),
        runs,
      );
      errors.push(
        Number(
          start('sh', '-c', `gmt grdtrack ${scan} -Ggmt.nc | awk '{ s += ($3 - $4) ^ 2 } END { print sqrt(s / NR) }'`),
        ),
      );
    }
    const note = `RMS ${errors.map((rms) => formatNumber(rms)).join(' and ')}`;
    printRow(
      `${formatCount(count)} text rows to a surface, 9 levels`,
      ours.seconds,
      { name: 'GMT', seconds: gmt?.seconds },
      note,
    );
  }
});
