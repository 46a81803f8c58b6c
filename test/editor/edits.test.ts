import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { catalogue } from '../../nodes';
import { frameRects, framesOf, nodeRect, overlap } from '../../src/editor/canvas/geometry';
import { searchNodes } from '../../src/editor/canvas/search-nodes';
import { copyItems, pasteItems } from '../../src/editor/edits/clipboard';
import { itemsOf, removeItems } from '../../src/editor/edits/items';
import { addLink, refusalOf } from '../../src/editor/edits/links';
import { setParam, toggleSetting } from '../../src/editor/edits/settings';
import { tidy } from '../../src/editor/edits/tidy';
import { checkGraph } from '../../src/engine/graph/check-graph';
import { graphText, parseGraph } from '../../src/engine/graph/graph-file';
import { Wiring } from '../../src/engine/graph/wiring';
import { bundledGraphNames, openGraph } from '../../src/host/graph-files';

const { graph } = await openGraph('mba-projection');

/** Pairs of things that cover one another, and nodes that seem to be in a frame but are not. */
function collisions(laid) {
  const wiring = new Wiring(laid, catalogue);
  const nodes = laid.nodes.map(({ id }) => [id, nodeRect(wiring, id)]);
  const all = [...nodes, ...(laid.notes ?? []).map(({ text, position, size }) => [text, [...position, ...size]])];
  const frames = framesOf(wiring);
  return [
    ...all.flatMap(([a, rect], i) =>
      all.slice(0, i).flatMap(([b, other]) => (overlap(rect, other) ? `${a} / ${b}` : [])),
    ),
    ...frameRects(wiring, frames).flatMap((frame, i) =>
      nodes.flatMap(([id, rect]) => (!frames[i].members.has(id) && overlap(frame, rect) ? `${id} in a frame` : [])),
    ),
  ];
}

describe.each(bundledGraphNames())('%s', (name) => {
  it('is laid out with nothing overlapping, and so it is when tidied', async () => {
    const { graph } = await openGraph(name);
    expect(collisions(graph)).toEqual([]);
    expect(collisions(tidy(graph, catalogue))).toEqual([]);
  });
});

it('tidies a graph that has a cycle', () => {
  const links = [...graph.links, { from: 'plane.surface', to: 'domain.points' }];
  expect(collisions(tidy({ ...graph, links }, catalogue))).toEqual([]);
});

it('leaves no link or setting dangling, whatever is removed or pasted', () => {
  const property = fc.property(fc.subarray(itemsOf(graph), { minLength: 1 }), (items) => {
    const copy = parseGraph(graphText(copyItems(graph, items)), 'copy');
    const rest = removeItems(graph, items);
    for (const changed of [rest, pasteItems(rest, copy, [0, 0]).graph, pasteItems(graph, copy, [0, 0]).graph]) {
      expect(
        checkGraph(changed, catalogue).filter(({ message }) => /not there|Two nodes|takes one/.test(message)),
      ).toEqual([]);
    }
  });
  fc.assert(property, { seed: 1 });
});

it('pastes a whole graph as a second one that runs', () => {
  const { graph: doubled } = pasteItems(graph, copyItems(graph, itemsOf(graph)), [0, 2000]);
  expect([doubled.nodes.length, doubled.links.length]).toEqual([2 * graph.nodes.length, 2 * graph.links.length]);
  expect(checkGraph(doubled, catalogue)).toEqual([]);
});

it('refuses a cycle, and a type that is wrong only further on', () => {
  expect(refusalOf(graph, catalogue, { from: 'measure.surface', to: 'level.surface' })).toContain('cycle');
  expect(refusalOf(graph, catalogue, { from: 'scan.points', to: 'repeat.value' })).toContain('takes the type surface');
});

it('replaces the link of a single input, and adds to a list', () => {
  const sources = (to) => new Wiring(addLink(graph, catalogue, { from: 'plane.surface', to }), catalogue).sources(to);
  expect(sources('deviation.surface')).toEqual(['plane.surface']);
  expect(sources('write.surfaces')).toEqual(['until.value', 'plane.surface']);
});

it("sets all of a setting's parameters, and stores no default", () => {
  const changed = setParam(graph, catalogue, 'report.outputs', ['json']);
  expect(changed.nodes.find(({ id }) => id === 'write').params.outputs).toEqual(['json']);
  expect(setParam(changed, catalogue, 'write.outputs', catalogue.get('export/surface').params.outputs.default)).toEqual(
    graph,
  );
  expect(toggleSetting(toggleSetting(graph, 'project.reach'), 'project.reach')).toEqual(graph);
});

it('finds every node first by its own title', () => {
  const nodes = [...catalogue.values()];
  for (const { title } of nodes) expect(searchNodes(nodes, title.toUpperCase())[0].title).toBe(title);
});
