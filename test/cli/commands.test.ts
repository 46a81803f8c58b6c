import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { configure } from '../../src/host/configure';
import { openGraph, saveGraph } from '../../src/host/graph-files';
import { randomRows, xyzText } from '../support/clouds';
import { knotwork, startKnotwork } from '../support/command-line';
import { franke } from '../support/franke';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const here = { cwd: scratch.root, env: { KNOTWORK_CACHE_DIR: scratch.path('cache') } };
const run = (line) => knotwork(line.split(' '), here);
const json = async (line) => JSON.parse((await run(`${line} --json`)).stdout);
const hill = (seed, count = 2000) => xyzText(randomRows(count, seed, franke));
scratch.write('hill.xyz', hill(1));

describe('knotwork run', () => {
  it('prints its summary on standard output and its warnings on standard error', async () => {
    const { status, stdout, stderr } = await run(
      'run mba hill.xyz --set tolerance=1e-9 --set levels=3 --set outputs=json',
    );
    expect([status, readdirSync(scratch.path('out'))]).toEqual([0, ['report.json', 'surface.json']]);
    expect(stdout).toMatch(/hill.xyz \(2,000 points\)[^]*Control points +49[^]*NOT met/);
    expect(stderr).toMatch(/^warning: The tolerance is not met.*\n$/);
  });

  it('reruns only the node that changed, and everything when the scan is overwritten', async () => {
    const fresh = async (more = '') =>
      (await json(`run mba again.xyz --out again${more}`)).nodes.filter(({ cached }) => !cached).map(({ id }) => id);
    scratch.write('again.xyz', hill(2));
    const all = await fresh();
    expect(all).toHaveLength(10);
    expect(await fresh()).toEqual([]);
    expect(await fresh(' --set write.unit=ft')).toEqual(['write']);
    expect(await fresh(' --no-cache')).toEqual(all);
    scratch.write('again.xyz', hill(3));
    expect(await fresh()).toEqual(all);
  });

  it('gives the same surface on one thread and on three', async () => {
    scratch.write('large.xyz', hill(4, 200_000));
    for (const threads of [1, 3])
      await run(
        `run mba-projection large.xyz --set levels=8 --set outputs=json --no-cache --threads ${threads} --out t${threads}`,
      );
    expect(readFileSync(scratch.path('t1/surface.json')).equals(readFileSync(scratch.path('t3/surface.json')))).toBe(
      true,
    );
  });

  it('finds the scan of a saved graph after the project is moved', async () => {
    mkdirSync(scratch.path('project/scans'), { recursive: true });
    const graph = configure(
      (await openGraph('mba')).graph,
      [scratch.write('project/scans/a.xyz', hill(5))],
      [['levels', 2]],
    );
    await saveGraph(scratch.path('project/my.graph.json'), graph);
    renameSync(scratch.path('project'), scratch.path('moved'));
    expect(await json('run moved/my.graph.json --out moved/out')).toMatchObject({
      graph: 'my',
      inputs: [{ name: 'a.xyz' }],
      fit: { controlPoints: 25 },
    });
  });

  it('stops at Ctrl+C with status 130, and leaves nothing behind', async () => {
    const { graph } = await openGraph('mba-projection');
    graph.nodes[0] = { ...graph.nodes[0], type: 'scan/sample', params: { points: 2_000_000 } };
    await saveGraph(scratch.path('long.json'), { ...graph, settings: {} });
    const cache = scratch.path('long-cache');
    const { child, finished } = startKnotwork(['run', 'long.json', '--set', 'passes-end.rounds=999', '--out', 'long'], {
      ...here,
      env: { KNOTWORK_CACHE_DIR: cache },
    });
    while (!existsSync(cache)) await sleep(20);
    child.kill('SIGINT');
    expect(await finished).toEqual({ status: 130, stdout: '', stderr: 'Interrupted.\n' });
    expect([existsSync(scratch.path('long')), readdirSync(cache).filter((name) => name.endsWith('.tmp'))]).toEqual([
      false,
      [],
    ]);
  });

  it('does not replace its own input', async () => {
    mkdirSync(scratch.path('own'));
    writeFileSync(scratch.path('own/surface.json'), hill(1));
    const { status, stderr } = await run('run mba own/surface.json --out own');
    expect([status, readFileSync(scratch.path('own/surface.json'), 'utf8')]).toEqual([1, hill(1)]);
    expect(stderr).toMatch(/would replace an input/);
  });
});

it.each([
  ['run', 2, /missing required argument/],
  ['fit hill.xyz', 2, /unknown command/],
  ['run mbb', 2, /no graph "mbb".*mba-projection/],
  ['run mba --set level=3', 2, /no setting "level".*levels/],
  ['run mba --set levels', 2, /NAME=VALUE/],
  ['run mba-projection --set weight=heavy', 2, /distance, bounded, axis or combined/],
  ['run mba --set domain.box=1,1,0,0', 2, /box 1,1,0,0 is empty/],
  ['run mba --threads 0', 2, /from 1 to 256/],
  ['run mba hill.xyz hill.xyz', 2, /reads 1 scan.*batch/],
  ['nodes mba/levels', 2, /no node type/],
  ['run lost.graph.json', 1, /no such file/],
  ['run hill.xyz', 1, /not a knotwork-graph/],
  ['run mba lost.xyz', 1, /lost.xyz: there is no such file/],
  ['run mba . --out none', 1, /it is a folder/],
  ['run mba hill.xyz --set classes=2', 1, /has no classes/],
  ['run mba --out hill.xyz', 1, /it is a file/],
  ['info lost.xyz', 1, /no such file/],
  ['check hill.xyz', 1, /not a knotwork-graph/],
])('answers "%s" with status %d and a plain message', async (line, expected, message) => {
  const { status, stdout, stderr } = await run(line);
  expect([status, stdout]).toEqual([expected, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at |Unexpected fault/);
});

it('describes scans, graphs and nodes', async () => {
  scratch.write('three.csv', 'x,y,z\n1,2,3\n4,-5,6\n0,8,9\n');
  expect(await json('info three.csv')).toMatchObject({
    points: 3,
    min: [0, -5, 3],
    max: [4, 8, 9],
    suggestion: { graph: 'auto' },
  });
  expect((await json('graphs')).find(({ name }) => name === 'mba').settings.startCells.value).toBe(1);
  expect(await json('nodes mba/level')).toMatchObject({ inputs: { domain: { type: 'domain' } } });
  expect(await json('check mba')).toMatchObject({ ok: true, problems: [] });
  expect((await run('nodes projection/directed')).stdout).toMatch(/neighbours=64/);
  expect((await run('--version')).stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
});
