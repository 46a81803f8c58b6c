import { splitAddress, type Graph } from '../../engine/graph/graph-file';
import type { Point } from '../canvas/geometry';
import { withoutTargets } from './settings';

export type Note = NonNullable<Graph['notes']>[number];
export type Group = NonNullable<Graph['groups']>[number];

// What can be selected is a node, by its id, or a note or group, by its place in the list. No node's id has a colon.
export const noteId = (index: number): string => `note:${index}`;
export const groupId = (index: number): string => `group:${index}`;

export function itemsOf({ nodes, notes = [], groups = [] }: Graph): string[] {
  return [...nodes.map(({ id }) => id), ...notes.map((_, i) => noteId(i)), ...groups.map((_, i) => groupId(i))];
}

/** The items, and the nodes of the groups among them. */
export function withMembers({ groups = [] }: Graph, items: readonly string[]): Set<string> {
  return new Set([...items, ...groups.flatMap(({ nodes }, index) => (items.includes(groupId(index)) ? nodes : []))]);
}

export function moveItems(graph: Graph, items: readonly string[], [dx, dy]: Point): Graph {
  const moving = withMembers(graph, items);
  const moved = <T extends { position: Point }>(item: T, id: string): T =>
    moving.has(id) ? { ...item, position: [item.position[0] + dx, item.position[1] + dy] } : item;
  return {
    ...graph,
    nodes: graph.nodes.map((node) => moved(node, node.id)),
    notes: graph.notes?.map((note, index) => moved(note, noteId(index))),
  };
}

/** A group goes without its nodes. */
export function removeItems(graph: Graph, items: readonly string[]): Graph {
  const isGone = (address: string): boolean => items.includes(splitAddress(address)[0]);
  return {
    ...withoutTargets(graph, isGone),
    nodes: graph.nodes.filter(({ id }) => !items.includes(id)),
    links: graph.links.filter(({ from, to }) => !isGone(from) && !isGone(to)),
    notes: graph.notes?.filter((_, index) => !items.includes(noteId(index))),
    groups: graph.groups
      ?.map((group) => ({ ...group, nodes: group.nodes.filter((id) => !items.includes(id)) }))
      .filter(({ nodes }, index) => nodes.length > 0 && !items.includes(groupId(index))),
  };
}

export function addNote(graph: Graph, position: Point): Graph {
  return { ...graph, notes: [...(graph.notes ?? []), { text: 'Note', position, size: [260, 70] }] };
}

export function changeNote(graph: Graph, id: string, changes: Partial<Note>): Graph {
  return { ...graph, notes: graph.notes?.map((note, i) => (noteId(i) === id ? { ...note, ...changes } : note)) };
}

export function addGroup(graph: Graph, nodes: readonly string[]): Graph {
  return { ...graph, groups: [...(graph.groups ?? []), { title: 'Group', nodes: [...nodes] }] };
}

export function renameGroup(graph: Graph, id: string, title: string): Graph {
  return { ...graph, groups: graph.groups?.map((group, i) => (groupId(i) === id ? { ...group, title } : group)) };
}
