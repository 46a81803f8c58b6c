import type { NodeDescription } from '../../engine/define-node';
import type { Graph, GraphNode } from '../../engine/graph/graph-file';
import type { Point } from '../canvas/geometry';

/** `wanted`, or that with the first free number. */
export function freeName(wanted: string, taken: Iterable<string>): string {
  const names = new Set(taken);
  let name = wanted;
  for (let number = 2; names.has(name); number++) name = `${wanted.replace(/-\d+$/, '')}-${number}`;
  return name;
}

export function newNode({ nodes }: Graph, { type, version }: NodeDescription, position: Point): GraphNode {
  const id = freeName(
    type.replace(/^.*\//, ''),
    nodes.map((node) => node.id),
  );
  return { id, type, version: version > 1 ? version : undefined, params: {}, position };
}

export function changeNode(graph: Graph, id: string, changes: Partial<GraphNode>): Graph {
  return { ...graph, nodes: graph.nodes.map((node) => (node.id === id ? { ...node, ...changes } : node)) };
}

export function toggleBypass(graph: Graph, ids: readonly string[]): Graph {
  const bypassed = graph.nodes.some((node) => ids.includes(node.id) && !node.bypassed) || undefined;
  return ids.reduce((changed, id) => changeNode(changed, id, { bypassed }), graph);
}
