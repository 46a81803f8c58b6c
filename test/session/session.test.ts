import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { catalogue } from '../../nodes';
import { joinPieces, toPieces } from '../../src/base/message-pieces';
import { serial } from '../../src/base/parallel';
import { checkGraph } from '../../src/engine/graph/check-graph';
import { withParam } from '../../src/engine/graph/settings';
import { openGraph } from '../../src/host/graph-files';
import { drawItems } from '../../src/session/draw-items';
import { readLaunch } from '../../src/session/launch';
import { startSession } from '../../src/session/session';
import { soundPart } from '../../src/session/sound-part';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const mba = await openGraph('mba');
const slope = Array.from({ length: 400 }, (_, i) => `${i % 20} ${Math.floor(i / 20)} ${Math.sin(i % 20)}`).join('\n');

function connect(store = 'store') {
  const waiting = new Map();
  const options = { launch: { scans: [] }, folder: scratch.root, uploads: scratch.path('uploads'), threads: 1 };
  const receive = startSession({ ...options, storeFolder: scratch.path(store) }, (message) => {
    if (message.kind !== 'update') waiting.get(message.id)(message.kind === 'reply' ? message.value : message);
  });
  return (name, args = {}) =>
    new Promise((resolve) => receive({ id: waiting.set(waiting.size, resolve).size - 1, name, args }));
}

describe('a session', () => {
  it('answers a wrong request with its fault', async () => {
    const ask = connect();
    expect((await ask('constructor')).message).toContain('knows no request');
    expect((await ask('open', { source: 3 })).message).toContain('source should be of type string');
    expect((await ask('run', { name: 'x', graph: {} })).message).toContain('not a knotwork-graph');
    expect((await ask('list', { folder: 'nowhere' })).message).toContain('no such file or folder');
    expect((await ask('export', { folder: 'out' })).message).toContain('Run the graph first');
  });

  it('drops a stale run, and writes only when asked to export', async () => {
    const ask = connect();
    const graph = withParam(mba.graph, 'scan.path', scratch.write('slope.xyz', slope));
    const [stale, fresh] = await Promise.all([ask('run', mba), ask('run', { ...mba, graph })]);
    expect(stale.kind).toBe('cancelled');
    expect(fresh.report.fit.points).toBe(400);
    const folder = await ask('exportFolder', { ...mba, graph });
    expect([folder, existsSync(folder)]).toEqual([scratch.path('slope-mba'), false]);
    await ask('export', { folder });
    expect(readdirSync(folder)).toContain('surface.json');
    expect(await ask('exportFolder', { ...mba, graph })).toBe(`${folder}-2`);
  });

  it("previews outputs, a writer's inputs, and earlier rounds, and sends nothing twice", async () => {
    const ask = connect();
    const { report } = await ask('run', { ...mba, graph: withParam(mba.graph, 'until.rounds', 3) });
    const names = ({ parts }) => parts.map(({ layers }) => layers?.map(({ name }) => name).join());
    const written = await ask('preview', { node: 'write', known: [] });
    expect(names(written)).toEqual(['Surface,Knot lines', 'Points']);
    expect(written.steps.map(({ row }) => row)).toEqual(report.iterations.map((_, row) => row));
    const first = await ask('preview', { node: 'write', step: 0, known: written.parts.map(({ key }) => key) });
    expect(names(first)).toEqual(['Surface,Knot lines', undefined]);
    expect(first.parts[0].layers[1].positions.length).toBeLessThan(written.parts[0].layers[1].positions.length);
    expect((await ask('preview', { known: [] })).node).toBe('report');
    expect(await ask('preview', { node: 'absent', known: [] })).toBeUndefined();
  });

  it('gives a saved graph its own copy of an uploaded scan', async () => {
    mkdirSync(scratch.path('uploads', 'drop'), { recursive: true });
    const graph = withParam(mba.graph, 'scan.path', scratch.write('uploads/drop/up.xyz', slope));
    await connect()('save', { path: 'project/up.graph.json', graph });
    expect(readFileSync(scratch.path('project', 'up.graph.json'), 'utf8')).toContain('"path": "scans/up.xyz"');
    expect(readFileSync(scratch.path('project', 'scans', 'up.xyz'), 'utf8')).toBe(slope);
  });

  it('starts with damaged preferences, and offers only the drafts of editors that have gone', async () => {
    const ask = connect('damaged');
    await ask('draft', { id: 'running', opened: mba });
    scratch.write('damaged/editor.json', '{"preferences":{"theme":7,"live":false}}');
    scratch.write('damaged/unsaved/torn.json', '{"own');
    writeFileSync(scratch.path('damaged/unsaved/gone.json'), JSON.stringify({ owner: 2 ** 30, time: 0, opened: mba }));
    const { preferences, drafts } = await ask('start');
    expect(preferences).toMatchObject({ theme: 'system', live: false });
    expect(drafts.map(({ id }) => id)).toEqual(['gone']);
  });

  it.runIf(process.platform === 'linux')('offers the draft of an editor that is dead but not yet reaped', async () => {
    // `sleep` takes the shell's place, and never waits for the shell's child.
    const parent = spawn('sh', ['-c', 'sleep 0.2 & echo $!; exec sleep 60']);
    onTestFinished(() => void parent.kill());
    const owner = Number(String(await once(parent.stdout, 'data')));
    await expect.poll(() => readFileSync(`/proc/${owner}/status`, 'utf8'), { timeout: 10_000 }).toContain('zombie');
    const ask = connect('unreaped');
    await ask('draft', { id: 'running', opened: mba });
    scratch.write('unreaped/unsaved/dead.json', JSON.stringify({ owner, time: 0, opened: mba }));
    expect((await ask('start')).drafts.map(({ id }) => id)).toEqual(['dead']);
  });
});

it('finds a part that can run, whatever is missing from a graph', async () => {
  const { graph } = await openGraph('mba-projection');
  const property = fc.property(
    fc.subarray(graph.nodes, { minLength: 12 }),
    fc.subarray(graph.links, { minLength: 20 }),
    (nodes, links) => {
      const part = soundPart({ ...graph, nodes, links }, catalogue);
      expect(checkGraph(part, catalogue)).toEqual([]);
      expect(part.nodes.includes(graph.nodes[0])).toBe(nodes.includes(graph.nodes[0]));
    },
  );
  fc.assert(property, { seed: 1 });
  expect(soundPart(graph, catalogue)).toEqual(graph);
});

it("gives a list's items their own colours, and thins them together", async () => {
  const preview = () => [
    { kind: 'points', name: 'P', origin: [0, 0, 0], total: 300_000, positions: new Float32Array(900_000) },
  ];
  const { layers } = await drawItems([1, 2, 3, 4], { type: 't', colour: '', preview }, serial);
  expect(new Set(layers.map(({ colour }) => colour)).size).toBe(4);
  expect(layers.map(({ positions }) => positions.length / 3)).toEqual([100_000, 100_000, 100_000, 100_000]);
});

it('sends messages with typed arrays in pieces, and joins them again', () => {
  const received = [];
  const take = joinPieces((message) => received.push(message));
  const arrays = fc.oneof(fc.uint8Array(), fc.uint32Array(), fc.float32Array(), fc.float64Array());
  const property = fc.property(fc.array(arrays), fc.string({ unit: 'grapheme' }), (list, text) => {
    const message = { text, list, same: list, parts: list.map((array) => array.subarray(1)), empty: null };
    toPieces(message).forEach(take);
    expect(received.splice(0)).toEqual([message]);
  });
  fc.assert(property, { seed: 1 });
  toPieces({ large: Uint32Array.from({ length: 300_001 }, (_, index) => index) }).forEach(take);
  expect(received[0].large.findLastIndex((value, index) => value !== index)).toBe(-1);
});

it('tells a graph from a scan on the command line', () => {
  expect(readLaunch([])).toEqual({ scans: [] });
  expect(readLaunch(['mba', '/a.las'])).toEqual({ graph: 'mba', scans: ['/a.las'] });
  expect(readLaunch(['/g.graph.json'])).toEqual({ graph: '/g.graph.json', scans: [] });
  expect(readLaunch(['/a.las', '/b.las'])).toEqual({ scans: ['/a.las', '/b.las'] });
});
