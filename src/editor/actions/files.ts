import { counted } from '../../base/text';
import { UserError } from '../../base/user-error';
import type { Graph } from '../../engine/graph/graph-file';
import { paramAt, scanParams, withParam } from '../../engine/graph/settings';
import type { Launch, OpenGraph } from '../../session/protocol';
import { desktop } from '../platform/desktop';
import { ask } from '../platform/engine';
import { askUnsaved, chooseFiles } from '../platform/files';
import { fileName, folderOf, hasEnding, inFolder } from '../platform/paths';
import { currentGraph, doc, edit, EMPTY_GRAPH, isEdited, load, titleOf } from '../state/document';
import { forgetDraft } from '../state/drafts';
import { catalogue, library } from '../state/library';
import { attempt, isGalleryOpen, toast, waitingFor } from '../state/overlays';
import { startRun } from '../state/run';
import { patch } from '../state/use-value';

/** Which graph reads a scan: the one that suits it, or the open one. */
export type ScanTarget = 'suited' | 'open';

export function scansOf(graph: Graph): string[] {
  return scanParams(graph, catalogue).map((address) => String(paramAt(graph, catalogue, address)?.value));
}

export function usualTarget(): ScanTarget {
  const isOwn = doc.value.isChosen || isEdited();
  return isOwn && !isGalleryOpen.value && scansOf(currentGraph()).length > 0 ? 'open' : 'suited';
}

export function startFolder(): string {
  const near = doc.value.path ?? (desktop && scansOf(currentGraph()).find(Boolean));
  return near ? folderOf(near) : library.folder;
}

/** False if the user would rather stay with the open graph. */
export async function settleUnsaved(): Promise<boolean> {
  if (!isEdited()) return true;
  const answer = await askUnsaved(titleOf());
  return answer === 'save' ? save() : answer === 'discard';
}

export async function switchTo(opened: OpenGraph, isChosen = true): Promise<boolean> {
  if (!(await settleUnsaved())) return false;
  load(opened, { isChosen });
  isGalleryOpen.next(false);
  return true;
}

export const newGraph = (): Promise<boolean> => switchTo({ name: 'untitled', graph: EMPTY_GRAPH });

/** From the gallery. The scan that is open stays so, to try another method on it. */
export function openBundled(opened: OpenGraph): Promise<boolean> {
  const scans = scansOf(currentGraph());
  const addresses = scanParams(opened.graph, catalogue);
  if (!scans.every(Boolean) || scans.length !== addresses.length) return switchTo(opened);
  const from = scanParams(currentGraph(), catalogue);
  const nodeOf = (address: string): string => address.split('.')[0];
  const nodes = opened.graph.nodes.map((node) => {
    const index = addresses.findIndex((address) => nodeOf(address) === node.id);
    const reader = currentGraph().nodes.find(({ id }) => index >= 0 && id === nodeOf(from[index]));
    return reader?.type === node.type ? { ...node, params: { ...reader.params, ...node.params } } : node;
  });
  return switchTo({ ...opened, graph: { ...opened.graph, nodes } });
}

export async function openLaunch({ graph, scans }: Launch, target = usualTarget()): Promise<void> {
  if (graph === undefined) return target === 'suited' ? openSuited(scans) : readScans(scans);
  const opened = await ask('open', { source: graph });
  await switchTo({ ...opened, graph: reading(opened.graph, scans) });
}

/** Graphs and scans alike. Files that only go with a scan, such as its .prj, are left out. */
export function openFiles(paths: readonly string[], target?: ScanTarget): Promise<void> {
  const graph = paths.find((path) => hasEnding(path, ['json']));
  const others = paths.filter((path) => path !== graph);
  const known = others.filter((path) => hasEnding(path, library.scanEndings));
  const scans = (known.length > 0 ? known : others).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return openLaunch({ graph, scans }, target);
}

async function openSuited(scans: readonly string[]): Promise<void> {
  const { opened, reason } = await waitingFor(`Reading ${fileName(scans[0])}`, ask('suggest', { scans: [...scans] }));
  if (!(await switchTo(opened, false))) return;
  const action = { label: 'Other graphs', run: () => isGalleryOpen.next(true) };
  toast({ text: `Chose “${titleOf()}”, since ${reason}.`, action });
}

function readScans(scans: readonly string[]): void {
  const isBundledAsIs = !doc.value.path && !isEdited();
  edit((graph) => reading(graph, scans));
  // Trying a bundled graph on a scan is not work that could be lost.
  if (isBundledAsIs) patch(doc, { saved: currentGraph() });
  isGalleryOpen.next(false);
  // The same path may by now hold another scan, and this runs even when edits do not.
  attempt(startRun);
}

/** One scan for a graph that reads several goes into the first free place. */
function reading(graph: Graph, scans: readonly string[]): Graph {
  const addresses = scanParams(graph, catalogue);
  if (scans.length > addresses.length) {
    throw new UserError(`This graph reads ${counted(addresses.length, 'scan')}, not ${scans.length}.`);
  }
  const first = scans.length === 1 ? Math.max(0, scansOf(graph).indexOf('')) : 0;
  return scans.reduce((changed, scan, index) => withParam(changed, addresses[first + index], scan), graph);
}

export async function chooseScans(target: ScanTarget): Promise<void> {
  const endings = library.scanEndings;
  const paths = await chooseFiles({ kind: 'open', title: 'Open a scan', start: startFolder(), endings, many: true });
  if (paths.length > 0) await openLaunch({ scans: paths }, target);
}

export async function chooseGraph(): Promise<void> {
  const [graph] = await chooseFiles({ kind: 'open', title: 'Open a graph', start: startFolder(), endings: ['json'] });
  if (graph) await openLaunch({ graph, scans: [] });
}

export async function save(path = doc.value.path): Promise<boolean> {
  if (!path) return saveAs();
  const { serial } = doc.value;
  const graph = currentGraph();
  const saved = await ask('save', { path, graph });
  if (doc.value.serial !== serial) return true;
  // Saving gives uploaded scans a lasting home.
  const hasMoved = scansOf(saved.graph).join() !== scansOf(graph).join();
  if (hasMoved) edit((present) => reading(present, scansOf(saved.graph)));
  patch(doc, { name: saved.name, path: saved.path, saved: hasMoved ? currentGraph() : graph, isChosen: true });
  return true;
}

export async function saveAs(): Promise<boolean> {
  const start = doc.value.path ?? inFolder(startFolder(), `${doc.value.name}.graph.json`);
  const [path] = await chooseFiles({ kind: 'save', title: 'Save the graph', start, endings: ['json'] });
  return path !== undefined && save(hasEnding(path, ['json']) ? path : `${path}.graph.json`);
}

export async function closeWindow(): Promise<void> {
  if (!(await settleUnsaved())) return;
  await forgetDraft();
  desktop?.close();
}
