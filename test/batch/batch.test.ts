import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../src/geometry/random';
import { knotwork, startKnotwork } from '../support/command-line';
import { scratchFolder } from '../support/scratch';
import { contentsOf, QUICK, readSummary, scanText, writeScans } from './batches';

const scratch = scratchFolder();
const args = (line) => [...line.split(' '), ...QUICK];
const batch = (line) => knotwork(args(`batch ${line}`), { cwd: scratch.root });
const start = (line) => startKnotwork(args(`batch ${line}`), { cwd: scratch.root });

describe('a batch', () => {
  it('of 200 scans, 3 of them broken, gives 197 results and names the 3 causes', async () => {
    writeScans(scratch.path('many'), 197);
    scratch.write('many/empty.xyz', '');
    scratch.write('many/line.xyz', '0 0 0\n1 1 1\n2 2 2\n');
    scratch.write('many/wrong.las', 'not a survey');
    scratch.write('many/notes.pdf', 'not a scan');
    const { status, stdout } = await batch('mba many --out many-out');
    expect([status, stdout]).toEqual([1, expect.stringContaining('200 scans: 197 done, 3 failed')]);
    expect(readdirSync(scratch.path('many-out'))).toHaveLength(197 + 2);
    const rows = readSummary(scratch.path('many-out'));
    expect(rows.filter((row) => row.status === 'failed').map(({ error }) => error)).toEqual(
      [/it is empty/, /on one line/, /does not start as LAS/].map((cause) => expect.stringMatching(cause)),
    );
    await knotwork(args('run mba many/scan-7.xyz --out single --no-cache'), { cwd: scratch.root });
    expect(contentsOf(scratch.path('many-out/scan-7'))).toMatchObject(contentsOf(scratch.path('single')));
    expect(Number(rows.find(({ folder }) => folder === 'scan-7').rms)).toBe(
      JSON.parse(readFileSync(scratch.path('single/report.json'))).fit.rms,
    );
  });

  it('runs again only what changed, or is no longer whole', async () => {
    writeScans(scratch.path('few'), 4);
    const ran = async (more = '') =>
      (await batch(`mba few --out few-out${more}`)).stdout.match(/^scan-\d/gm)?.sort() ?? [];
    expect(await ran()).toHaveLength(4);
    scratch.write('few/scan-1.xyz', scanText(1));
    expect(await ran()).toEqual([]);
    scratch.write('few/scan-2.xyz', scanText(99));
    rmSync(scratch.path('few-out/scan-3/surface.json'));
    expect(await ran()).toEqual(['scan-2', 'scan-3']);
    scratch.write('few-out/scan-1/mine.txt', 'kept');
    expect(await ran(' --set write.name=other')).toHaveLength(4);
    expect(readdirSync(scratch.path('few-out/scan-1'))).toEqual([
      '.knotwork-batch.json',
      'mine.txt',
      'other.json',
      'report.json',
    ]);
  });

  it('keeps the earlier results of a scan that now fails', async () => {
    writeScans(scratch.path('kept'), 1);
    await batch('mba kept --out kept-out');
    const before = contentsOf(scratch.path('kept-out/scan-1'));
    expect((await batch('mba kept --out kept-out --set write.name=../x')).status).toBe(1);
    expect(contentsOf(scratch.path('kept-out/scan-1'))).toEqual(before);
  });

  it('gives scans of one name a folder each, and the same one later', async () => {
    for (const [seed, site] of ['b', 'c', 'a'].entries()) {
      mkdirSync(scratch.path('sites', site), { recursive: true });
      scratch.write(`sites/${site}/Tile.xyz`, scanText(seed));
    }
    const folders = async (sources) => (
      await batch(`mba ${sources} --out sites-out`),
      readSummary(scratch.path('sites-out')).map(({ folder }) => folder)
    );
    expect(await folders('sites/b sites/c/Tile.xyz sites/b/Tile.xyz')).toEqual(['Tile', 'Tile-2']);
    expect(await folders('sites/**/*.xyz')).toEqual(['Tile-3', 'Tile', 'Tile-2']);
  });

  it('does not feed on its own results', async () => {
    writeScans(scratch.path('inside'), 2);
    for (const sources of ['inside', 'inside', 'inside/**'])
      expect((await batch(`mba ${sources} --out inside`)).stdout).toMatch(/2 scans: 2 done/);
  });

  it('ends in the same files however often it is killed', async () => {
    writeScans(scratch.path('killed'), 40);
    await batch('mba killed --out calm/out');
    const random = seededRandom(1);
    for (let kill = 0; kill < 6; kill++) {
      const { child, printed, finished } = start('mba killed --out rough/out');
      await vi.waitFor(() => expect(printed.stdout).not.toBe(''), { timeout: 30_000, interval: 2 });
      await sleep(30 * random.uniform());
      child.kill('SIGKILL');
      await finished;
    }
    expect((await batch('mba killed --out rough/out')).status).toBe(0);
    expect(contentsOf(scratch.path('rough/out'))).toEqual(contentsOf(scratch.path('calm/out')));
  });

  it("keeps a scan's name as text in the table and on the page", async () => {
    mkdirSync(scratch.path('odd'));
    for (const name of ['=1+1', '@a;-b', '<img src=x>"é']) scratch.write(`odd/${name}.xyz`, scanText(1));
    await batch('mba odd --out odd-out');
    expect(
      readSummary(scratch.path('odd-out'))
        .map(({ scan }) => scan)
        .sort(),
    ).toEqual(["'=1+1.xyz", "'@a;'-b.xyz", '<img src=x>"é.xyz']);
    const page = readFileSync(scratch.path('odd-out/summary.html'), 'utf8');
    expect(page).toContain('&#60;img src=x&#62;');
    expect(page).not.toContain('<img src=x');
  });

  it('watches a folder, and takes a file only once it is whole', async () => {
    mkdirSync(scratch.path('drop'));
    const { child, printed, finished } = start('mba drop --out drop-out --watch');
    for (let part = 0; part < 4; part++) {
      appendFileSync(scratch.path('drop/slow.xyz'), scanText(part));
      await sleep(600);
    }
    await vi.waitFor(
      () => expect(readSummary(scratch.path('drop-out'))).toMatchObject([{ status: 'done', points: '1200' }]),
      { timeout: 30_000 },
    );
    child.kill('SIGINT');
    expect([(await finished).status, printed.stdout.trim().split('\n').length]).toEqual([130, 1]);
  });

  it.each([
    ['mba none/*.las --out none', 1, /no scan in none\/\*.las/],
    ['mba few --out few/scan-1.xyz', 1, /it is a file/],
    ['mba few --out none --against previous', 2, /leave out --against/],
    ['mba few', 2, /--out/],
    ['mba few --out none --queue localhost', 2, /redis:\/\//],
  ])('answers "%s" with status %d', async (line, expected, message) => {
    const { status, stderr } = await batch(line);
    expect([status, stderr, existsSync(scratch.path('none'))]).toEqual([
      expected,
      expect.stringMatching(message),
      false,
    ]);
  });
});

describe('a series of scans', () => {
  const LIFTS = [0, 0.1, 0.3];
  mkdirSync(scratch.path('series'));
  LIFTS.forEach((lift, day) => writeFileSync(scratch.path(`series/day-${day + 9}.xyz`), scanText(day, 3000, lift)));

  it.each([
    ['first', ['day-9.xyz', 'day-9.xyz'], [0.1, 0.3]],
    ['previous', ['day-9.xyz', 'day-10.xyz'], [0.1, 0.2]],
    ['series/day-11.xyz', ['day-11.xyz', 'day-11.xyz'], [-0.3, -0.2]],
  ])('is compared against %s', async (against, others, volumes) => {
    await knotwork(['batch', 'deformation', 'series', '--against', against, '--out', 'series-out'], {
      cwd: scratch.root,
    });
    const rows = readSummary(scratch.path('series-out'));
    expect(rows.map((row) => row.against)).toEqual(others);
    rows.forEach(({ net }, i) => expect(Number(net)).toBeCloseTo(volumes[i], 1));
    expect(readFileSync(scratch.path('series-out/summary.html'), 'utf8')).toContain('<polyline');
  });
});
