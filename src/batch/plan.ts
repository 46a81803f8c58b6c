import { join, resolve } from 'node:path';
import { catalogue } from '../../nodes';
import { counted } from '../base/text';
import { UsageError } from '../base/user-error';
import { scanParams, withScans } from '../engine/graph/settings';
import type { OpenGraph } from '../host/graph-files';
import type { FoundScan } from './find-scans';
import type { FolderNames } from './folder-names';
import type { Row, Task } from './task';

export interface BatchRequest extends OpenGraph {
  /** Files, folders and glob patterns. */
  readonly sources: readonly string[];
  /** Absolute. */
  readonly out: string;
  /** For a graph that reads two scans: `first` (the default), `previous`, or a scan's path. */
  readonly against?: string;
  readonly watch?: boolean;
}

/** Whether the graph compares two scans. */
export function isComparison({ graph, against }: BatchRequest): boolean {
  const count = scanParams(graph, catalogue).length;
  if (count < 1 || count > 2) {
    throw new UsageError(
      `The graph reads ${counted(count, 'scan')}. A batch needs one with one or two "Read scan" nodes.`,
    );
  }
  if (count === 1 && against !== undefined) throw new UsageError('The graph reads one scan, so leave out --against.');
  return count === 2;
}

/** Turns the scans that are found, look after look, into the tasks that are new or out of date. */
export class Plan {
  /** In the order in which they were first seen. One that is later moved away keeps its row. */
  private readonly stamps = new Map<string, string>();
  private readonly planned = new Map<string, string>();

  constructor(
    private readonly request: BatchRequest,
    private readonly names: FolderNames,
  ) {}

  update(found: readonly FoundScan[]): { row: Row; task: Task }[] {
    for (const { path, stamp } of found) this.stamps.set(path, stamp);
    const { graph, name: graphName, out } = this.request;
    return this.pairs().flatMap(({ scan, against }) => {
      const scans = against === undefined ? [scan] : [against, scan];
      const stamp = JSON.stringify(scans.map((path) => [path, this.stamps.get(path)]));
      if (this.planned.get(scan) === stamp) return [];
      this.planned.set(scan, stamp);
      const name = this.names.of(scan);
      const task = { graphName, graph: withScans(graph, catalogue, scans), scan, folder: join(out, name) };
      return [{ row: { name, scan, against }, task }];
    });
  }

  private pairs(): Pick<Row, 'scan' | 'against'>[] {
    const series = [...this.stamps.keys()];
    const { against = 'first' } = this.request;
    if (!isComparison(this.request)) return series.map((scan) => ({ scan }));
    if (against === 'previous') return series.slice(1).map((scan, index) => ({ scan, against: series[index] }));
    const fixed = against === 'first' ? series[0] : resolve(against);
    return series.filter((scan) => scan !== fixed).map((scan) => ({ scan, against: fixed }));
  }
}
