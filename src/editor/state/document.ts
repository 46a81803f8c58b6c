import { BehaviorSubject } from 'rxjs';
import { checkGraph, type Problem } from '../../engine/graph/check-graph';
import { GRAPH_FORMAT, type Graph } from '../../engine/graph/graph-file';
import type { OpenGraph } from '../../session/protocol';
import { itemsOf } from '../edits/items';
import { advanced, begun, redone, undone, type History } from './history';
import { catalogue } from './library';
import { patch } from './use-value';

export const EMPTY_GRAPH: Graph = { ...GRAPH_FORMAT, settings: {}, nodes: [], links: [] };

/** The open graph: the one source of truth, from which the canvas, the panels and the runs all follow. */
export interface GraphDocument {
  /** Rises with each graph that is opened. */
  readonly serial: number;
  readonly name: string;
  readonly path?: string;
  readonly history: History<Graph>;
  /** The graph as it was opened or saved. Absent for recovered work. */
  readonly saved?: Graph;
  /** The user picked this graph, so a dropped scan goes into it. */
  readonly isChosen: boolean;
}

export const doc = new BehaviorSubject<GraphDocument>({
  serial: 0,
  name: 'untitled',
  history: begun(EMPTY_GRAPH),
  saved: EMPTY_GRAPH,
  isChosen: false,
});

/** See edits/items.ts for the ids. */
export const selection = new BehaviorSubject<readonly string[]>([]);

export const currentGraph = (): Graph => doc.value.history.present;
export const openedGraph = (): OpenGraph => ({ name: doc.value.name, path: doc.value.path, graph: currentGraph() });
export const isEdited = ({ history, saved } = doc.value): boolean => !isSame(history.present, saved);
export const titleOf = ({ name, path, history } = doc.value): string => (path ? name : history.present.title || name);

export function load({ name, path, graph }: OpenGraph, { isChosen = true, isSaved = true } = {}): void {
  selection.next([]);
  const serial = doc.value.serial + 1;
  doc.next({ serial, name, path, history: begun(graph), saved: isSaved ? graph : undefined, isChosen });
}

/** Every change to the graph comes through here, and so can be undone. */
export function edit(change: (graph: Graph) => Graph, select?: readonly string[]): void {
  const next = change(currentGraph());
  if (!isSame(next, currentGraph())) move(advanced(doc.value.history, next));
  if (select) selection.next(select);
}

export const undo = (): void => move(undone(doc.value.history));
export const redo = (): void => move(redone(doc.value.history));

function move(history: History<Graph>): void {
  const items = itemsOf(history.present);
  const kept = selection.value.filter((id) => items.includes(id));
  if (kept.length < selection.value.length) selection.next(kept);
  patch(doc, { history });
}

function isSame(a: Graph, b?: Graph): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

const checked = new WeakMap<Graph, readonly Problem[]>();

export function problemsOf(graph: Graph): readonly Problem[] {
  const problems = checked.get(graph) ?? checkGraph(graph, catalogue);
  checked.set(graph, problems);
  return problems;
}

export function selectedNode(): string | undefined {
  const [id, other] = selection.value;
  return other === undefined && currentGraph().nodes.some((node) => node.id === id) ? id : undefined;
}
