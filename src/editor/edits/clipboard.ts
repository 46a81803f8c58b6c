import { GRAPH_FORMAT, splitAddress, type Graph } from '../../engine/graph/graph-file';
import type { Point } from '../canvas/geometry';
import { itemsOf, moveItems, noteId, removeItems, withMembers } from './items';
import { freeName } from './nodes';

/** The items as a graph of their own. It keeps the links that feed them, so that a copy has the same inputs. */
export function copyItems(graph: Graph, items: readonly string[]): Graph {
  const kept = withMembers(graph, items);
  const others = itemsOf(graph).filter((id) => !kept.has(id));
  const { nodes, notes, groups } = removeItems(graph, others);
  const links = graph.links.filter(({ to }) => kept.has(splitAddress(to)[0]));
  return { ...GRAPH_FORMAT, settings: {}, nodes, links, notes, groups };
}

/** `corner` is where the copy's top left goes. */
export function pasteItems(graph: Graph, copy: Graph, corner: Point): { graph: Graph; items: string[] } {
  const [x, y] = cornerOf(copy);
  const { nodes, links, notes = [], groups = [] } = moveItems(copy, itemsOf(copy), [corner[0] - x, corner[1] - y]);
  const present = graph.nodes.map(({ id }) => id);
  const ids = new Map<string, string>();
  for (const { id } of nodes) ids.set(id, freeName(id, [...present, ...ids.values()]));
  const renamed = (id: string): string => ids.get(id) ?? id;
  const moved = (address: string): string => address.replace(/^[^.]*/, renamed);
  const isFed = (from: string, to: string): boolean => ids.has(to) && (ids.has(from) || present.includes(from));
  const added = <T>(list: T[] | undefined, more: T[]): T[] | undefined =>
    more.length ? [...(list ?? []), ...more] : list;
  return {
    graph: {
      ...graph,
      nodes: [...graph.nodes, ...nodes.map((node) => ({ ...node, id: renamed(node.id) }))],
      links: [
        ...graph.links,
        ...links
          .filter(({ from, to }) => isFed(splitAddress(from)[0], splitAddress(to)[0]))
          .map((link) => ({ ...link, from: moved(link.from), to: moved(link.to) })),
      ],
      notes: added(graph.notes, notes),
      groups: added(
        graph.groups,
        groups.map((group) => ({ ...group, nodes: group.nodes.map(renamed) })),
      ),
    },
    items: [...ids.values(), ...notes.map((_, index) => noteId((graph.notes?.length ?? 0) + index))],
  };
}

export function cornerOf({ nodes, notes = [] }: Graph): Point {
  const least = (axis: 0 | 1): number => Math.min(...[...nodes, ...notes].map(({ position }) => position[axis]));
  return [least(0), least(1)];
}
