import type { Catalogue } from '../../engine/define-node';
import { checkGraph, linkFault } from '../../engine/graph/check-graph';
import { splitAddress, type Graph, type Link } from '../../engine/graph/graph-file';
import { Wiring } from '../../engine/graph/wiring';

export type Side = 'inputs' | 'outputs';

export interface PortRef {
  readonly address: string;
  readonly side: Side;
}

export const otherSide = (side: Side): Side => (side === 'inputs' ? 'outputs' : 'inputs');

export function linkBetween({ address, side }: PortRef, other: string): Link {
  return side === 'outputs' ? { from: address, to: other } : { from: other, to: address };
}

export function removeLink(graph: Graph, link: Link): Graph {
  return { ...graph, links: graph.links.filter(({ from, to }) => from !== link.from || to !== link.to) };
}

/** It takes the place of the input's link, unless that input takes a list. */
export function addLink(graph: Graph, catalogue: Catalogue, link: Link): Graph {
  if (graph.links.some(({ from, to }) => from === link.from && to === link.to)) return graph;
  const takesMany = new Wiring(graph, catalogue).port(link.to, 'inputs')?.list;
  return { ...graph, links: [...graph.links.filter(({ to }) => takesMany || to !== link.to), link] };
}

/** Why the link cannot be made, if so. */
export function refusalOf(graph: Graph, catalogue: Catalogue, link: Link): string | undefined {
  const wiring = new Wiring(graph, catalogue);
  const [[source], [target]] = [splitAddress(link.from), splitAddress(link.to)];
  if (source === target || wiring.reach(target, 'children').has(source)) {
    return 'That would make a cycle of links. To loop, use the repeat nodes.';
  }
  return linkFault(wiring, link) ?? faultDownstream(graph, catalogue, link);
}

/** An input that takes any type may hand a wrong one on. */
function faultDownstream(graph: Graph, catalogue: Catalogue, link: Link): string | undefined {
  if (new Wiring(graph, catalogue).port(link.to, 'inputs')?.type !== 'any') return undefined;
  const faults = (checked: Graph): string[] =>
    checkGraph(checked, catalogue).flatMap(({ message }) =>
      /\btakes the type|hand back/.test(message) ? message : [],
    );
  const before = faults(graph);
  return faults(addLink(graph, catalogue, link)).find((message) => !before.includes(message));
}

/** The port of a node that a link from `from` is best made to: of the very type, and free, if there is one. */
export function bestPort(graph: Graph, catalogue: Catalogue, from: PortRef, node: string): string | undefined {
  const wiring = new Wiring(graph, catalogue);
  const side = otherSide(from.side);
  const type = (from.side === 'outputs' ? wiring.carried(from.address) : wiring.port(from.address, 'inputs'))?.type;
  const rank = (address: string): number =>
    Number(wiring.port(address, side)?.type !== type) + (side === 'inputs' ? 2 * wiring.sources(address).length : 0);
  return Object.keys(wiring.definition(node)?.[side] ?? {})
    .map((name) => `${node}.${name}`)
    .filter((address) => !refusalOf(graph, catalogue, linkBetween(from, address)))
    .sort((a, b) => rank(a) - rank(b))
    .at(0);
}
