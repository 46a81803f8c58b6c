import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UserError } from '../../src/base/user-error';
import { checkGraph, problemText } from '../../src/engine/graph/check-graph';
import { graphText, parseGraph } from '../../src/engine/graph/graph-file';
import { settingsInForce, withSetting } from '../../src/engine/graph/settings';
import { runToy, toyGraph, toys } from './toy-nodes';

const LOOP = { a: 'constant', s: 'start', e: 'end' };

describe('checking a graph', () => {
  it.each([
    ['a cycle', { a: 'add', b: 'add' }, 'a.n>b.n b.n>a.n', /"a".*cycle.*a and b/],
    ['a link to itself', { a: 'add' }, 'a.n>a.n', /"a".*cycle/],
    [
      'a mistyped link',
      { a: 'constant', b: 'reaches', c: 'add' },
      'a.n>b.n b.done>c.n',
      /"c".*takes the type number, but b.done gives flag/,
    ],
    ['a missing input', { a: 'add' }, '', /"a".*input "n" is missing/],
    ['an unknown node', { a: 'warp' }, '', /"a".*"warp" is unknown/],
    ['a newer node', { a: ['constant', {}, { version: 2 }] }, '', /"a".*version 2.*Update/],
    ['an unknown port', { a: 'constant', b: 'add' }, 'a.constructor>b.n', /port "constructor".*outputs are: n/],
    ['a link from nowhere', { b: 'add' }, 'a.n>b.n', /node "a" that is not there/],
    ['two links to one input', { a: 'constant', b: 'constant', c: 'add' }, 'a.n>c.n b.n>c.n', /"c".*has 2 links/],
    ['a bad value', { a: ['constant', { by: 'two' }] }, '', /by cannot be "two": it takes a number/],
    ['an unknown parameter', { a: ['constant', { toString: 1 }] }, '', /no parameter "toString". It has by/],
    ['a loop with no end', { a: 'constant', s: 'start' }, 'a.n>s.value', /"s".*exactly one end/],
    [
      'a type that changes in a loop',
      { ...LOOP, t: 'reaches' },
      'a.n>s.value s.zone>e.zone s.value>t.n t.done>e.value',
      /starts with the type number/,
    ],
    [
      'a mistyped link out of a loop',
      LOOP,
      'a.n>s.value s.zone>e.zone s.value>e.value s.value>e.done',
      /takes the type flag, but s.value gives number/,
    ],
    [
      'loops that cross',
      { ...LOOP, s2: 'start', e2: 'end' },
      'a.n>s.value s.zone>e.zone s2.zone>e2.zone s.value>s2.value s2.value>e.value e.value>e2.value',
      /crosses/,
    ],
    [
      'loops that wait for each other',
      { ...LOOP, s2: 'start', e2: 'end' },
      'a.n>s.value a.n>s2.value s.zone>e.zone s2.zone>e2.zone s.value>e2.value s2.value>e.value',
      /each need/,
    ],
    [
      'a bypass with nothing to hand on',
      { a: ['constant', {}, { bypassed: true }], b: 'add' },
      'a.n>b.n',
      /"a".*bypassed/,
    ],
  ])('refuses %s, naming the node and the reason', async (_, nodes, links, message) => {
    const graph = toyGraph(nodes, links);
    expect(checkGraph(graph, toys).map(problemText)).toEqual([expect.stringMatching(message)]);
    await expect(runToy(graph)).rejects.toThrow(message);
  });

  it('passes only graphs that then run to an end, however they are wired', async () => {
    const ids = ['a', 'b', 'c', 'd', 's', 't', 'e', 'f'];
    const nodes = {
      a: 'constant',
      b: 'add',
      c: 'add',
      d: 'add',
      s: 'start',
      t: 'start',
      e: ['end', { rounds: 2 }],
      f: ['end', { rounds: 2 }],
    };
    const port = (id) => ('abcd'.includes(id) ? 'n' : 'value');
    let sound = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(ids.slice(1), { minLength: 7 }),
        fc.array(fc.nat(), { minLength: 14, maxLength: 14 }),
        async (order, picks) => {
          const earlier = (i, pick) => ['a', ...order][pick % (i + 1)];
          const link = (from, to) => `${from}.${port(from)}>${to}`;
          const links = order.flatMap((id, i) => [
            link(earlier(i, picks[i]), `${id}.${port(id)}`),
            ...(port(id) === 'n' ? [link(earlier(i, picks[7 + i]), `${id}.m`)] : []),
          ]);
          const graph = toyGraph(nodes, `s.zone>e.zone t.zone>f.zone ${links.join(' ')}`);
          if (checkGraph(graph, toys).length > 0) return;
          sound++;
          expect(Object.values((await runToy(graph)).nodes).map(({ state }) => state)).toEqual(ids.map(() => 'done'));
        },
      ),
      { seed: 1, numRuns: 400 },
    );
    expect(sound).toBeGreaterThan(50);
  });
});

describe('a graph file', () => {
  const graph = toyGraph({ a: ['future', { x: { deep: [1] } }, { version: 9, colour: 'red' }] }, '', { later: true });

  it('is stable under load and save, and keeps what it does not know', () => {
    const text = graphText(graph);
    expect(graphText(parseGraph(text, 'g'))).toBe(text);
    expect(JSON.parse(text)).toMatchObject({
      later: true,
      nodes: [{ version: 9, colour: 'red', params: { x: { deep: [1] } } }],
    });
  });

  it.each([
    ['{"format":"knotwork-graph","version":2}', /g is knotwork-graph version 2.*up to version 1/],
    ['{"format":"knotwork-surface","version":1}', /its format is "knotwork-surface"/],
    ['{"format":"knotwork-graph","version":1,"nodes":[{"id":"a b","type":"x"}]}', /nodes\[0\].id should be letters/],
    ['null', /has no "format"/],
    ['', /JSON is broken/],
  ])('is refused when it is %s', (text, message) => expect(() => parseGraph(text, 'g')).toThrow(message));

  it('gives only plain errors when any field is replaced', () => {
    const whole = toyGraph(LOOP, 'a.n>s.value s.zone>e.zone s.value>e.value', {
      settings: { by: { targets: ['a.by'] } },
    });
    fc.assert(
      fc.property(fc.nat(60), fc.jsonValue({ maxDepth: 2 }), (place, value) => {
        let seen = 0;
        const text = JSON.stringify(whole, (_, field) => (seen++ === place ? value : field));
        try {
          checkGraph(parseGraph(text, 'g'), toys);
        } catch (error) {
          expect(error).toBeInstanceOf(UserError);
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('a setting', () => {
  const graph = toyGraph({ a: 'constant', b: 'constant' }, '', { settings: { both: { targets: ['a.by', 'b.by'] } } });

  it('sets all its parameters, and shows one that was set directly', () => {
    expect(withSetting(graph, toys, 'both', '2.5').nodes.map(({ params }) => params.by)).toEqual([2.5, 2.5]);
    expect(settingsInForce(withSetting(graph, toys, 'a.by', 4), toys)).toEqual({ both: 4 });
  });

  it.each([
    ['constructor', /no setting "constructor". It has both.*NODE is a or b/],
    ['a.x', /"a" has no parameter "x". It has by/],
    ['z.by', /no setting "z.by"/],
  ])('named %s is refused with what is allowed', (name, message) =>
    expect(() => withSetting(graph, toys, name, '1')).toThrow(message),
  );
});
