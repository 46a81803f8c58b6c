import type { NodeDescription } from '../../engine/define-node';
import { graphText, parseGraph, type Graph } from '../../engine/graph/graph-file';
import { NODE, snapped, type Point } from '../canvas/geometry';
import { viewport } from '../canvas/viewport';
import { copyItems, cornerOf, pasteItems } from '../edits/clipboard';
import { addGroup, addNote, groupId, itemsOf, noteId, removeItems, withMembers } from '../edits/items';
import { addLink, bestPort, linkBetween, type PortRef } from '../edits/links';
import { newNode, toggleBypass } from '../edits/nodes';
import { tidy } from '../edits/tidy';
import { currentGraph, edit, selection } from '../state/document';
import { catalogue } from '../state/library';
import { showDialog } from '../state/overlays';

let lastCopied = '';

export const selectedNodes = (): string[] =>
  currentGraph().nodes.flatMap(({ id }) => (selection.value.includes(id) ? id : []));

export const selectAll = (): void => selection.next(itemsOf(currentGraph()));
export const removeSelected = (): void => edit((graph) => removeItems(graph, selection.value), []);
export const bypassSelected = (): void => edit((graph) => toggleBypass(graph, selectedNodes()));

export function groupSelected(): void {
  edit((graph) => addGroup(graph, selectedNodes()), [groupId(currentGraph().groups?.length ?? 0)]);
}

export function writeNote(): void {
  edit((graph) => addNote(graph, snapped(viewport.focus())), [noteId(currentGraph().notes?.length ?? 0)]);
}

export function tidyUp(): void {
  edit((graph) => tidy(graph, catalogue, viewport.aspect()));
  viewport.fit();
}

export function openPalette(place = viewport.focus(), from?: PortRef): void {
  showDialog({ kind: 'palette', at: viewport.toWindow(place), place, from });
}

/** The graph with a new node, wired to `from` if that is given and it can be. */
export function withNewNode(
  graph: Graph,
  description: NodeDescription,
  [x, y]: Point,
  from?: PortRef,
): { graph: Graph; id: string; port?: string } {
  const corner: Point = from ? [from.side === 'inputs' ? x - NODE.width : x, y - NODE.head - NODE.row / 2] : [x, y];
  const node = newNode(graph, description, snapped(corner));
  const grown = { ...graph, nodes: [...graph.nodes, node] };
  const port = from && bestPort(grown, catalogue, from, node.id);
  return { graph: from && port ? addLink(grown, catalogue, linkBetween(from, port)) : grown, id: node.id, port };
}

/** As a graph file's text, so that it pastes into another window, or into a message. */
export function copySelected(): string {
  return (lastCopied = graphText(copyItems(currentGraph(), selection.value)));
}

export function cutSelected(): string {
  const text = copySelected();
  edit((graph) => removeItems(graph, [...withMembers(graph, selection.value)]), []);
  return text;
}

export function paste(text = lastCopied): void {
  if (text.includes('knotwork-graph')) insert(parseGraph(text, 'The clipboard'), snapped(viewport.focus()));
}

export function duplicateSelected(): void {
  const copy = copyItems(currentGraph(), selection.value);
  const [x, y] = cornerOf(copy);
  insert(copy, [x + 30, y + 30]);
}

function insert(copy: Graph, corner: Point): void {
  const { graph, items } = pasteItems(currentGraph(), copy, corner);
  edit(() => graph, items);
}
