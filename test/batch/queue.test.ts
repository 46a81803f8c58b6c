import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { knotwork, startKnotwork } from '../support/command-line';
import { scratchFolder } from '../support/scratch';
import { contentsOf, QUICK, readSummary, writeScans } from './batches';

const scratch = scratchFolder();
const hasRedis = spawnSync('redis-server', ['--version']).status === 0;
const here = { cwd: scratch.root };
const PATIENT = { timeout: 30_000, interval: 5 };
const batch = (line) => knotwork([...`batch mba ${line}`.split(' '), ...QUICK], here);

async function listening(onConnection = undefined) {
  const server = createServer(onConnection);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { server, port: server.address().port };
}

async function freePort() {
  const { server, port } = await listening();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

it('tells of a Redis that is not there or does not answer, without its password', async () => {
  const silent = await listening((socket) => socket.on('error', () => undefined).resume());
  for (const port of [await freePort(), silent.port]) {
    const url = `redis://:secret@127.0.0.1:${port}`;
    for (const { status, stderr } of await Promise.all([
      batch(`. --out none --queue ${url}`),
      knotwork(['worker', '--queue', url], here),
    ])) {
      expect([status, stderr]).toEqual([
        1,
        expect.stringMatching(/^error: Cannot reach Redis at 127.0.0.1:\d+ .*redis-server.*\n$/),
      ]);
      expect(stderr).not.toContain('secret');
    }
  }
  silent.server.close();
});

describe.skipIf(!hasRedis)('workers on a real Redis', () => {
  let redis, url;
  const workers = [];

  async function startWorker(root) {
    const worker = startKnotwork(['worker', '--queue', url, '--root', root], here);
    workers.push(worker);
    await vi.waitFor(() => expect(worker.printed.stderr).toMatch(/Waiting for scans/), PATIENT);
    return worker;
  }

  beforeAll(async () => {
    const port = await freePort();
    url = `redis://127.0.0.1:${port}`;
    redis = spawn('redis-server', ['--port', String(port), '--bind', '127.0.0.1', '--save', ''], here);
    await new Promise((resolve) => redis.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve()));
  });
  afterEach(() => workers.splice(0).forEach(({ child }) => child.kill('SIGKILL')));
  afterAll(() => redis.kill());

  it('give every scan one result, equal to the local one, though one is killed in mid-job', async () => {
    writeScans(scratch.path('scans'), 12, 30_000);
    scratch.write('scans/broken.xyz', '');
    const [doomed, lasting] = await Promise.all([startWorker('.'), startWorker('.')]);
    const running = batch(`scans --out queued/out --queue ${url}`);
    await vi.waitFor(() => expect(doomed.printed.stdout).toMatch(/RMS/), PATIENT);
    doomed.child.kill('SIGKILL');
    expect(await running).toMatchObject({ status: 1, stdout: expect.stringContaining('12 done') });
    await batch('scans --out local/out');
    expect(contentsOf(scratch.path('queued/out'))).toEqual(contentsOf(scratch.path('local/out')));
    lasting.child.kill('SIGINT');
    expect((await lasting.finished).status).toBe(130);
  });

  it('read and write nothing outside their root, through a link or not', async () => {
    writeScans(scratch.path('root/scans'), 1);
    writeScans(scratch.path('root-2'), 1);
    mkdirSync(scratch.path('elsewhere'));
    symlinkSync(scratch.path('root-2'), scratch.path('root/linked'));
    symlinkSync(scratch.path('elsewhere'), scratch.path('root/linked-out'));
    await startWorker('root');
    for (const [scans, out] of [
      ['root-2', 'root/a'],
      ['root/linked', 'root/b'],
      ['root/scans', 'elsewhere'],
      ['root/scans', 'root/linked-out'],
    ]) {
      await batch(`${scans} --out ${out} --queue ${url}`);
      expect(readSummary(scratch.path(out))[0].error).toMatch(/outside the worker's root/);
      expect(readdirSync(scratch.path(out))).toEqual(['summary.csv', 'summary.html']);
    }
    expect((await batch(`root/scans --out root/c --queue ${url}`)).status).toBe(0);
  });
});
