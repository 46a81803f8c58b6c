import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { writeAtomically } from '../../src/base/files/write-atomically';
import { writeLas } from '../../src/formats/points/write-las';
import { writePly } from '../../src/formats/points/write-ply';
import { readScan } from '../../src/formats/scans/read-scan';
import { seededRandom } from '../../src/geometry/random';
import { benchmark, printRow, python, timed } from './timing';

const MILLION = 1_000_000;
const LOADTXT = `
import json, statistics, sys, timeit, numpy
print(json.dumps(statistics.median(timeit.repeat(lambda: numpy.loadtxt(sys.argv[1]), number=1, repeat=5))))`;

/** Map coordinates to the millimetre, as a survey exports them. */
function surveyRows(count) {
  const random = seededRandom(1);
  const cell = (least, span) => (least + span * random.uniform()).toFixed(3);
  return Array.from({ length: count }, () => `${cell(5e5, 1000)} ${cell(5e6, 1000)} ${cell(200, 50)}\n`).join('');
}

/** Peak memory is a process's own, so the long read gets a fresh one. */
async function printPeak({ parallel }) {
  const { cloud } = await readScan(process.argv[2], {}, { parallel });
  const bytes = (1024 * process.resourceUsage().maxRSS) / cloud.count;
  console.log(`  The whole process peaks at ${bytes.toFixed(1)} bytes a point.`);
}

async function timeReaders({ parallel, folder }) {
  const read = (name, runs = 5) => timed(() => readScan(join(folder, name), {}, { parallel }), runs);
  const rows = Buffer.from(surveyRows(MILLION));
  await writeAtomically(join(folder, 'short.xyz'), rows);
  await writeAtomically(join(folder, 'long.xyz'), Array(10).fill(rows));
  const short = await read('short.xyz', 9);
  const peer = { name: 'numpy.loadtxt', seconds: python(LOADTXT, join(folder, 'short.xyz')) };
  printRow('1 million rows of text', short.seconds, peer);
  const long = await read('long.xyz', 3);
  printRow(
    '10 million rows of text',
    long.seconds,
    undefined,
    `${(long.seconds / short.seconds).toFixed(1)} × as long`,
  );
  for (const [name, write] of Object.entries({ PLY: writePly, LAS: writeLas })) {
    await writeAtomically(join(folder, name), write(short.result.cloud));
    printRow(`1 million points of binary ${name}`, (await read(name)).seconds);
  }
  // Through a shell, since on Linux a process started directly inherits its parent's peak.
  spawnSync(`"${process.execPath}" "${process.argv[1]}" "${join(folder, 'long.xyz')}" && exit`, {
    shell: true,
    stdio: 'inherit',
  });
}

if (process.argv[2]) benchmark('Reading 10 million rows of text', printPeak);
else benchmark('Reading scans', timeReaders);
