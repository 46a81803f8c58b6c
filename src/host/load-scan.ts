import { readScanNode } from '../../nodes/scan/read';
import { UsageError, UserError } from '../base/user-error';
import { mapValues } from '../base/own';
import { GRAPH_FORMAT, type Graph } from '../engine/graph/graph-file';
import type { InputReport } from '../engine/run/report';
import type { PointCloud } from '../geometry/points/point-cloud';
import { configure, type Settings } from './configure';
import type { Engine, RunOptions } from './engine';

export interface LoadedScan {
  readonly cloud: PointCloud;
  readonly source: InputReport;
  readonly warnings: readonly string[];
}

/** Reads a scan just as a graph would, with the parameters of "Read scan" as its settings. */
export async function loadScan(
  engine: Engine,
  path: string,
  settings: Settings,
  options?: RunOptions,
): Promise<LoadedScan> {
  const reading: Graph = {
    ...GRAPH_FORMAT,
    settings: mapValues(readScanNode.params, (_, name) => ({ targets: [`scan.${name}`] })),
    nodes: [{ id: 'scan', type: readScanNode.type, params: {}, position: [0, 0] }],
    links: [],
  };
  const record = await engine.run({ name: 'read', graph: configure(reading, [path], settings) }, options);
  const result = record.result('scan');
  if (!result) {
    const [{ message, isUsage }] = record.failures();
    throw isUsage ? new UsageError(message) : new UserError(message);
  }
  return {
    cloud: result.outputs.points.items[0] as PointCloud,
    source: result.sources[0],
    warnings: result.notes.warnings,
  };
}
