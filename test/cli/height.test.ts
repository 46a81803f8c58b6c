import { beforeAll, expect, test } from 'vitest';
import { knotwork } from '../support/command-line';
import { runGraph } from '../support/graphs';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const height = (...args) => knotwork(['height', scratch.path('out', 'surface.json'), ...args]);

beforeAll(async () => {
  const places = Array.from({ length: 21 * 41 }, (_, k) => [100 + (k % 21) / 2, 50 + Math.floor(k / 21) / 2]);
  const rows = places.filter(([x, y]) => x < 106 || y < 64).map(([x, y]) => `${x} ${y} ${2 * x + 3 * y}`);
  await runGraph('mba', [scratch.write('plane.xyz', rows.join('\n'))], { outputs: 'json' }, scratch.path('out'));
});

test('prints z', async () => {
  expect(await height('105', '60')).toEqual({ status: 0, stdout: '390\n', stderr: '' });
});

test('warns where the scan had no data', async () => {
  expect(await height('109', '69')).toEqual({
    status: 0,
    stdout: '425\n',
    stderr: expect.stringContaining('had no data'),
  });
});

test('says where the surface is, for a point outside it', async () => {
  expect(await height('-5', '60')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('x from 100 to 110 and y from 50 to 70'),
  });
});

test('prints a line for each row of a file', async () => {
  const result = await height(scratch.write('pegs.csv', 'x,y\n100,50\n0,0\n110,60.5\n'));
  expect(result).toEqual({ status: 1, stdout: '350\nNaN\n401.5\n', stderr: expect.stringContaining('line 3') });
});

test.each([[['105']], [['105', 'north']]])('calls %j wrong usage', async (args) => {
  expect((await height(...args)).status).toBe(2);
});
