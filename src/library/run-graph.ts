import { writeSurfaceNode } from '../../nodes/export/surface';
import { UsageError, UserError } from '../base/user-error';
import type { Report } from '../engine/run/report';
import { splineOf, type Surface as Fitted } from '../geometry/spline/surface';
import { configure } from '../host/configure';
import { Engine } from '../host/engine';
import { openGraph } from '../host/graph-files';
import { publicSurface } from './surface';
import type { Surface } from './surface-type';

export interface RunOptions {
  /** Absent: the graph's own, or its sample. */
  readonly scans?: readonly string[];
  /** As for `--set`, such as `{ tolerance: 0.01, 'domain.up': 'y' }`. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** The folder to write the results to. Absent: nothing is written. */
  readonly out?: string;
  readonly threads?: number;
  /** Aborting it stops the run, which then rejects with its reason. */
  readonly signal?: AbortSignal;
}

export interface RunResult {
  readonly report: Report;
  /** Those that reach a "Write surface" node. */
  readonly surfaces: Surface[];
  readonly files: readonly string[];
}

/** Runs a graph file, or a bundled graph by its name. It rejects with a `KnotworkError` if any node fails. */
export async function runGraph(graph: string, options: RunOptions = {}): Promise<RunResult> {
  const { scans = [], settings = {}, out, threads, signal } = options;
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= 256)) {
    throw new UsageError(`threads cannot be ${threads}: it takes a whole number from 1 to 256.`);
  }
  const opened = await openGraph(graph);
  const engine = new Engine({ cache: 'none', threads });
  try {
    const record = await engine.run(
      { ...opened, graph: configure(opened.graph, scans, Object.entries(settings)) },
      { signal },
    );
    const { report, files } =
      out === undefined ? { report: record.report(), files: [] } : await engine.write(record, out, signal);
    if (report.errors.length > 0) throw new UserError(report.errors.join('\n'));
    const writers = record.graph.nodes.filter(({ type }) => type === writeSurfaceNode.type);
    const fitted = new Set(writers.flatMap(({ id }) => (record.result(id)?.inputs.surfaces?.items ?? []) as Fitted[]));
    return { report, files, surfaces: [...fitted].map(splineOf).map(publicSurface) };
  } finally {
    await engine.close();
  }
}
