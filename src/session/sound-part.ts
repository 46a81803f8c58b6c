import type { Catalogue } from '../engine/define-node';
import { checkGraph } from '../engine/graph/check-graph';
import { splitAddress, type Graph } from '../engine/graph/graph-file';
import { paramAt } from '../engine/graph/settings';
import { Wiring } from '../engine/graph/wiring';

/** What can run of a graph that is still being wired: all but the faulty nodes and what depends on them. */
export function soundPart(graph: Graph, catalogue: Catalogue): Graph {
  const faulty = checkGraph(graph, catalogue).flatMap(({ node }) => node ?? []);
  const wiring = new Wiring(graph, catalogue);
  const dropped = new Set(faulty.flatMap((id) => [id, ...wiring.reach(id, 'children')]));
  const rest = {
    ...graph,
    nodes: graph.nodes.filter(({ id }) => !dropped.has(id)),
    links: graph.links.filter(({ to }) => !dropped.has(splitAddress(to)[0])),
  };
  // Without its end, a loop's start is at fault in turn.
  if (dropped.size > 0) return soundPart(rest, catalogue);
  const settings = Object.entries(graph.settings).filter(([, { targets }]) =>
    targets.every((target) => paramAt(graph, catalogue, target)),
  );
  return { ...graph, settings: Object.fromEntries(settings) };
}
