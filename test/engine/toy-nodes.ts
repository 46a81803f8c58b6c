import { lastValueFrom, toArray } from 'rxjs';
import { repeatEndNode } from '../../nodes/flow/repeat-end';
import { repeatStartNode } from '../../nodes/flow/repeat-start';
import { UserError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import { toGraph } from '../../src/engine/graph/graph-file';
import { param } from '../../src/engine/param';
import { flagPort, listOf, numberPort, optional } from '../../src/engine/port';
import { NodeRunner } from '../../src/engine/run/node-runner';
import { RunRecord } from '../../src/engine/run/run-record';
import { schedule } from '../../src/engine/run/scheduler';
import { ThreadPool } from '../../src/engine/threads/thread-pool';

const words = { label: 'A', help: 'A.' };
const toy = (type, inputs, outputs, params, run, write = undefined) =>
  defineNode({ type, version: 1, title: type, help: type, inputs, outputs, params, run, write });
const n = numberPort;
const by = param.number({ ...words, default: 0 });

export const toys = new Map(
  [
    toy('constant', {}, { n }, { by }, (_, { by }) => ({ n: by })),
    toy('range', {}, { n: listOf(n) }, { by }, (_, { by }) => ({ n: Array.from({ length: by }, (_, i) => i + 1) })),
    toy('add', { n, m: optional(n) }, { n }, { by }, ({ n, m = 0 }, { by }) => ({ n: n + m + by })),
    toy('sum', { n: listOf(n) }, { n }, {}, ({ n }) => ({ n: n.reduce((a, b) => a + b, 0) })),
    toy('reaches', { n }, { done: flagPort }, { by }, ({ n }, { by }, { warn }) => {
      warn(`at ${n}`);
      return { done: n >= by };
    }),
    toy('fail', { n }, { n }, { by }, ({ n }, { by }) => {
      if (n >= by) throw new UserError('It broke.');
      return { n };
    }),
    toy('spin', {}, { n }, {}, async (_, __, { parallel }) => {
      for (;;) await parallel.pause();
    }),
    toy(
      'save',
      { n },
      {},
      { name: param.text({ ...words, default: 'n.txt' }) },
      () => ({}),
      ({ n }, { name }) => [{ name, content: String(n) }],
    ),
    { ...repeatStartNode, type: 'start' },
    { ...repeatEndNode, type: 'end' },
  ].map((node) => [node.type, node]),
);

/** `nodes` maps each id to a type, or to a type, its parameters and further fields. `links` is like `a.n>b.n b.n>c.n`. */
export function toyGraph(nodes, links = '', more = {}) {
  return toGraph(
    {
      format: 'knotwork-graph',
      version: 1,
      nodes: Object.entries(nodes).map(([id, given]) => {
        const [type, params, fields] = [given].flat();
        return { id, type, params, ...fields };
      }),
      links: links
        .split(/\s+/)
        .filter(Boolean)
        .map((link) => ({ from: link.split('>')[0], to: link.split('>')[1] })),
      ...more,
    },
    'toy',
  );
}

export const toyRunner = (cache = undefined) => new NodeRunner(new ThreadPool('unused', 1), cache);

export async function runToy(graph, runner = toyRunner()) {
  const events = await lastValueFrom(schedule(graph, toys, runner).pipe(toArray()));
  const record = new RunRecord('toy', graph, toys);
  events.forEach((event) => record.add(event));
  const nodes = Object.fromEntries(record.report().nodes.map((node) => [node.id, node]));
  return { events, record, nodes, items: (id) => Object.values(record.result(id).outputs)[0].items };
}
