import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { writeAtomically } from '../../src/base/files/write-atomically';
import { serial } from '../../src/base/parallel';
import { writeOutputs } from '../../src/engine/run/write-outputs';
import { scratchFolder } from '../support/scratch';
import { runToy, toyGraph, toys } from './toy-nodes';

const scratch = scratchFolder();
const write = async (name, nodes, links) =>
  writeOutputs((await runToy(toyGraph(nodes, links))).record, toys, { folder: scratch.path(name), parallel: serial });

it('numbers the files of a writer that a list was mapped over', async () => {
  await write('list', { a: ['range', { by: 2 }], save: 'save' }, 'a.n>save.n');
  expect(readdirSync(scratch.path('list'))).toEqual(['n-1.txt', 'n-2.txt', 'report.json']);
});

it.each(['../n.txt', '/tmp/n.txt', '..\\n.txt', '.bashrc', 'C:n', 'Report.json'])(
  'does not write to %s',
  async (name) => {
    const { files, report } = await write('names', { a: 'constant', save: ['save', { name }] }, 'a.n>save.n');
    expect([files, report.errors.length, existsSync(scratch.path('names'))]).toEqual([[], 1, false]);
  },
);

it('writes what did not depend on a failure, and tells of the failure in the report', async () => {
  await write(
    'part',
    { a: 'constant', bad: 'fail', save: 'save', lost: ['save', { name: 'lost' }] },
    'a.n>bad.n a.n>save.n bad.n>lost.n',
  );
  expect(readdirSync(scratch.path('part'))).toEqual(['n.txt', 'report.json']);
  expect(JSON.parse(readFileSync(scratch.path('part', 'report.json'), 'utf8')).errors).toEqual([
    'Node "bad": It broke.',
  ]);
});

it('keeps the old file when writing the new one fails midway', async () => {
  const path = scratch.path('atomic', 'file');
  await writeAtomically(path, 'old');
  function* breaking() {
    yield 'new';
    throw new Error('broke');
  }
  await expect(writeAtomically(path, breaking())).rejects.toThrow('broke');
  expect([readdirSync(scratch.path('atomic')), readFileSync(path, 'utf8')]).toEqual([['file'], 'old']);
});
