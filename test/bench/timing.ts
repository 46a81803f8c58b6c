import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Parallel } from '../../src/base/parallel';
import { messageOf } from '../../src/base/user-error';
import { Engine } from '../../src/host/engine';

/** The median of `runs`, in seconds, and the last result. */
export async function timed<T>(job: () => T | Promise<T>, runs = 5): Promise<{ seconds: number; result: T }> {
  return (await inTurn([job], runs))[0];
}

/** The same for several jobs, which take turns, so that a busy spell of the machine slows them alike. */
export async function inTurn(jobs, runs) {
  const records = jobs.map(() => ({ times: [], result: undefined }));
  for (let run = 0; run < runs; run++) {
    for (const [index, job] of jobs.entries()) {
      const started = performance.now();
      records[index].result = await job();
      records[index].times.push((performance.now() - started) / 1000);
    }
  }
  return records.map(({ times, result }) => ({ seconds: times.sort((a, b) => a - b)[runs >> 1], result }));
}

/** What a peer written in Python prints, as JSON; undefined where Python or a module that it needs is absent. */
export function python(source: string, ...args: string[]) {
  for (const program of ['python3', '/usr/bin/python3']) {
    const { status, stdout } = spawnSync(program, ['-c', source, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
    if (status === 0) return JSON.parse(stdout);
  }
  return undefined;
}

export function printRow(job: string, ours: number, peer?: { name: string; seconds?: number }, note = '') {
  const against = !peer
    ? ''
    : peer.seconds === undefined
      ? `${peer.name} is absent: skipped`
      : `${peer.name} ${peer.seconds.toFixed(3)} s: ${(peer.seconds / ours).toFixed(2)} ×`;
  console.log([`  ${job.padEnd(50)}${ours.toFixed(3).padStart(8)} s`, against, note].filter(Boolean).join('   '));
}

/** The whole of a `*.bench.ts` file: `npm run bench [name]` runs each in a process of its own. */
export function benchmark(
  title: string,
  body: (tools: { parallel: Parallel; engine: Engine; folder: string }) => Promise<void>,
) {
  const engine = new Engine({ cache: 'none' });
  const folder = mkdtempSync(join(tmpdir(), 'knotwork-bench-'));
  console.log(`\n${title}`);
  body({ parallel: engine.pool.parallel(), engine, folder })
    .catch((error) => {
      console.error(messageOf(error));
      process.exitCode = 1;
    })
    .finally(() => {
      rmSync(folder, { recursive: true, force: true });
      return engine.close();
    });
}
