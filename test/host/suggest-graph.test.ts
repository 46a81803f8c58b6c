import { expect, it } from 'vitest';
import { serial } from '../../src/base/parallel';
import { suggestGraph } from '../../src/host/suggest-graph';
import { imageOf, makePng } from '../formats/scans/makers/png';
import { scanReader } from '../formats/scans/reading';
import { cloudOf, randomRows } from '../support/clouds';

const { read } = scanReader('scan.png');
const graphFor = async (cloud) => (await suggestGraph(await cloud, serial)).graph;
const pipe = randomRows(3000, 1).map(([a, z]) => [Math.cos(2 * Math.PI * a), Math.sin(2 * Math.PI * a), 3 * z]);

it('tells a sheet from a tube', async () => {
  expect(await graphFor(cloudOf(randomRows(3000, 1, (x, y) => x * y)))).toBe('auto');
  expect(await graphFor(cloudOf(pipe))).toBe('cylinder');
});

it('suggests the cylinder graph for nothing that it would refuse', async () => {
  expect(await graphFor(cloudOf(pipe.slice(0, 12)))).toBe('auto');
  expect(await graphFor(cloudOf(pipe, { georeference: { unit: 'degree' } }))).toBe('auto');
});

it.each([
  ['fastfit-depth', 0],
  ['auto', 900],
])('suggests %s for a 16-bit frame whose corner holds %d', async (graph, corner) => {
  const png = makePng(
    imageOf(16, 12, (x, y) => [x < 3 && y < 3 ? corner : 1000 + x]),
    { bits: 16 },
  );
  expect(await graphFor((await read(png)).cloud)).toBe(graph);
});
