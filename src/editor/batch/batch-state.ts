import { BehaviorSubject } from 'rxjs';
import { messageOf } from '../../base/user-error';
import type { Row } from '../../batch/task';
import { scanParams, withScans } from '../../engine/graph/settings';
import type { OpenGraph } from '../../session/protocol';
import { openLaunch, switchTo } from '../actions/files';
import { ask, Dropped } from '../platform/engine';
import { currentGraph, openedGraph } from '../state/document';
import { catalogue } from '../state/library';
import { patch } from '../state/use-value';

export interface Batch {
  /** The two folders. An empty `out` means one beside the scans. */
  readonly scans: string;
  readonly out: string;
  readonly against: 'first' | 'previous';
  readonly isRunning: boolean;
  /** The graph that the rows came from. */
  readonly opened?: OpenGraph;
  readonly rows: readonly Row[];
  readonly overview?: string;
  readonly error?: string;
}

/** It outlives its dialog, so that one can look at a result while the rest run. */
export const batch = new BehaviorSubject<Batch>({ scans: '', out: '', against: 'first', isRunning: false, rows: [] });

export const comparesScans = (): boolean => scanParams(currentGraph(), catalogue).length === 2;

export function outFolder({ scans, out }: Batch): string {
  return out || (scans && `${scans.replace(/[\\/]+$/, '')}-fitted`);
}

export async function startBatch(): Promise<void> {
  const { scans, against } = batch.value;
  const opened = openedGraph();
  const rows = new Map<string, Row>();
  patch(batch, { isRunning: true, opened, rows: [], overview: undefined, error: undefined });
  try {
    const request = { opened, scans, out: outFolder(batch.value), against: comparesScans() ? against : undefined };
    const overview = await ask('batch', request, (changed) => {
      for (const row of changed) rows.set(row.name, row);
      patch(batch, { rows: [...rows.values()] });
    });
    patch(batch, { isRunning: false, overview });
  } catch (error) {
    patch(batch, { isRunning: false, error: error instanceof Dropped ? undefined : messageOf(error) });
  }
}

export const stopBatch = (): Promise<void> => ask('stopBatch', {});

/** Shows a row in the editor, under the graph as the batch ran it. */
export async function openRow({ scan, against }: Row): Promise<void> {
  const { opened = openedGraph() } = batch.value;
  const scans = against === undefined ? [scan] : [against, scan];
  const graph = withScans(opened.graph, catalogue, scans);
  const isStillOpen = JSON.stringify(withScansIfAble(scans)) === JSON.stringify(graph);
  await (isStillOpen ? openLaunch({ scans }, 'open') : switchTo({ ...opened, graph }));
}

function withScansIfAble(scans: readonly string[]): unknown {
  const graph = currentGraph();
  return scanParams(graph, catalogue).length === scans.length && withScans(graph, catalogue, scans);
}
