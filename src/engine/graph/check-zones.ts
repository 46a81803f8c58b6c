import { anyPort } from '../port';
import type { Problem } from './check-graph';
import type { Wiring } from './wiring';
import { findZones, type Zone } from './zones';

/** For a graph that has no cycle. */
export function zoneProblems(wiring: Wiring): Problem[] {
  const zones = findZones(wiring);
  const problems: Problem[] = [];
  for (const node of wiring.nodes.keys()) {
    if (wiring.definition(node)?.role === 'repeat-start' && zones.filter(({ start }) => start === node).length !== 1) {
      problems.push({ node, message: 'Its output "zone" must be linked to exactly one end of a repeat.' });
    }
    const isLinked = wiring.sources(`${node}.zone`).length > 0;
    if (wiring.definition(node)?.role === 'repeat-end' && isLinked && !zones.some(({ end }) => end === node)) {
      problems.push({ node, message: 'Its input "zone" must come straight from the start of a repeat.' });
    }
  }
  for (const [index, { start, end, members }] of zones.entries()) {
    const [first, next] = [start, end].map((id) => wiring.carried(`${id}.value`)?.type ?? anyPort.type);
    if (first !== next && ![first, next].includes(anyPort.type)) {
      problems.push({ node: end, message: `The loop starts with the type ${first}, so it cannot hand back ${next}.` });
    }
    for (const outer of zones.slice(0, index)) {
      const shared = [...members].filter((id) => outer.members.has(id)).length;
      if (shared === 0 || shared === members.size) continue;
      const message = `Its loop crosses that of "${outer.end}". Put one loop wholly inside the other, or after it.`;
      problems.push({ node: end, message });
    }
  }
  return problems.length > 0 ? problems : waitProblems(wiring, zones);
}

/** Whoever reads a node from outside its loop waits for the whole loop, so two loops could wait for each other. */
function waitProblems(wiring: Wiring, zones: readonly Zone[]): Problem[] {
  const waitsFor = (id: string): string[] =>
    wiring
      .parents(id)
      .flatMap((parent) => [
        parent,
        ...zones.filter(({ members }) => members.has(parent) && !members.has(id)).map(({ end }) => end),
      ]);
  for (const { end } of zones) {
    const awaited = new Set(waitsFor(end));
    for (const id of awaited) for (const next of waitsFor(id)) awaited.add(next);
    if (awaited.has(end)) {
      return [
        { node: end, message: 'Its loop and another each need what the other gives. Remove a link between them.' },
      ];
    }
  }
  return [];
}
