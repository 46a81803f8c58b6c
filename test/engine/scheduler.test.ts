import fc from 'fast-check';
import { filter, firstValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { MemoryCache } from '../../src/engine/cache/memory-cache';
import { withParam } from '../../src/engine/graph/settings';
import { schedule } from '../../src/engine/run/scheduler';
import { runToy, toyGraph, toyRunner, toys } from './toy-nodes';

const loop = (rounds, goal = 1e9) =>
  toyGraph(
    {
      zero: 'constant',
      step: ['constant', { by: 3 }],
      start: 'start',
      add: 'add',
      test: ['reaches', { by: goal }],
      end: ['end', { rounds }],
      after: 'add',
    },
    'zero.n>start.value start.zone>end.zone start.value>add.n step.n>add.m add.n>test.n add.n>end.value test.done>end.done add.n>after.n',
  );

describe('the scheduler', () => {
  it('runs each node of any graph once, to the value that plain evaluation gives', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(9)), { maxLength: 25 }), async (steps) => {
        const values = [1];
        steps.forEach(([a, b, by], i) => values.push(values[a % (i + 1)] + values[b % (i + 1)] + by));
        const adders = steps.map(([, , by], i) => [`n${i + 1}`, ['add', { by }]]).reverse();
        const links = steps.map(([a, b], i) => `n${a % (i + 1)}.n>n${i + 1}.n n${b % (i + 1)}.n>n${i + 1}.m`).join(' ');
        const { items, nodes } = await runToy(
          toyGraph({ ...Object.fromEntries(adders), n0: ['constant', { by: 1 }] }, links),
        );
        values.forEach((value, i) => expect([items(`n${i}`), nodes[`n${i}`].runs]).toEqual([[value], 1]));
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('finishes an empty graph', async () => expect((await runToy(toyGraph({}))).events).toEqual([]));

  it('stops only what depends on a failing node', async () => {
    const { nodes, record } = await runToy(
      toyGraph({ a: 'constant', bad: 'fail', b: 'add', c: 'add' }, 'a.n>bad.n a.n>b.n bad.n>b.m a.n>c.n'),
    );
    expect(Object.values(nodes).map(({ state }) => state)).toEqual(['done', 'failed', 'skipped', 'done']);
    expect(record.report().errors).toEqual(['Node "bad": It broke.']);
  });

  it('hands on the input of a bypassed node', async () => {
    const graph = toyGraph(
      { a: ['constant', { by: 2 }], b: ['add', { by: 5 }, { bypassed: true }], c: 'add' },
      'a.n>b.n b.n>c.n',
    );
    expect((await runToy(graph)).items('c')).toEqual([2]);
  });

  it('cancels on unsubscribing, and is then free for the next run', async () => {
    const runner = toyRunner();
    await firstValueFrom(
      schedule(toyGraph({ a: 'spin', b: 'spin' }), toys, runner).pipe(filter(({ kind }) => kind === 'started')),
    );
    expect((await runToy(loop(2), runner)).items('end')).toEqual([6]);
  });

  it('computes again only what an edit touched', async () => {
    const runner = toyRunner(new MemoryCache(1e6));
    const computed = async (graph) => {
      const { events } = await runToy(graph, runner);
      return events.filter(({ kind, cached }) => kind === 'done' && !cached).map(({ node }) => node);
    };
    await computed(loop(3));
    expect(await computed(loop(3))).toEqual([]);
    expect(await computed(withParam(loop(3), 'after.by', 1))).toEqual(['after']);
    expect(await computed(loop(4))).toEqual(['add', 'test', 'end', 'after']);
  });
});

describe('a loop', () => {
  it('runs until its condition holds, and is seen from outside as in its last round', async () => {
    const { items, nodes, record } = await runToy(loop(100, 10));
    expect([items('end'), items('after'), nodes.add.runs, nodes.step.runs, nodes.after.runs]).toEqual([
      [12],
      [12],
      4,
      1,
      1,
    ]);
    expect(record.report().warnings).toEqual(['at 12']);
  });

  it.each([0, 1, 1000])('runs at most %d rounds', async (rounds) => {
    expect((await runToy(loop(rounds))).items('end')).toEqual([3 * rounds]);
  });

  it('may be empty', async () => {
    const graph = toyGraph(
      { a: ['constant', { by: 7 }], start: 'start', end: ['end', { rounds: 1000 }] },
      'a.n>start.value start.zone>end.zone start.value>end.value',
    );
    expect((await runToy(graph)).items('end')).toEqual([7]);
  });

  it('nests, and tells the round', async () => {
    const graph = toyGraph(
      {
        zero: 'constant',
        outer: 'start',
        inner: 'start',
        add: 'add',
        innerEnd: ['end', { rounds: 2 }],
        outerEnd: ['end', { rounds: 3 }],
      },
      `zero.n>outer.value outer.zone>outerEnd.zone outer.value>inner.value inner.zone>innerEnd.zone inner.value>add.n
       outer.round>add.m add.n>innerEnd.value innerEnd.value>outerEnd.value`,
    );
    const { items, events } = await runToy(graph);
    expect(items('outerEnd')).toEqual([2 * (1 + 2 + 3)]);
    const rounds = events
      .filter(({ kind, node }) => kind === 'done' && node === 'add')
      .map(({ rounds }) => rounds.join('.'));
    expect(rounds).toEqual(['1.1', '1.2', '2.1', '2.2', '3.1', '3.2']);
  });

  it('ends at a failure, with no result', async () => {
    const graph = toyGraph(
      { zero: 'constant', start: 'start', add: ['add', { by: 1 }], bad: ['fail', { by: 3 }], end: 'end' },
      'zero.n>start.value start.zone>end.zone start.value>add.n add.n>bad.n bad.n>end.value',
    );
    const { nodes } = await runToy(graph);
    expect([nodes.add.runs, nodes.bad.state, nodes.end.state]).toEqual([3, 'failed', 'skipped']);
  });

  it('over a list ends when every item is done', async () => {
    const graph = loop(100, 8);
    graph.nodes[0] = { ...graph.nodes[0], type: 'range', params: { by: 3 } };
    expect((await runToy(graph)).items('end')).toEqual([10, 11, 12]);
  });
});

describe('a list', () => {
  const lists = (a, b) =>
    toyGraph(
      { a: ['range', { by: a }], b: ['range', { by: b }], add: 'add', sum: 'sum' },
      'a.n>add.n b.n>add.m add.n>sum.n a.n>sum.n',
    );

  it.each([
    [3, 3, [2, 4, 6], 18],
    [3, 1, [2, 3, 4], 15],
    [0, 1, [], 0],
  ])('of %d is mapped with one of %d, and joined', async (a, b, mapped, sum) => {
    const { items } = await runToy(lists(a, b));
    expect([items('add'), items('sum')]).toEqual([mapped, [sum]]);
  });

  it('of another length is refused', async () => {
    expect((await runToy(lists(2, 3))).nodes.add.error).toMatch(/"n" has 2, "m" has 3/);
  });
});
