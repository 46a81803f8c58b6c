import { catalogue } from '../../nodes';
import { UserError } from '../base/user-error';
import { scanParams } from '../engine/graph/settings';
import { configure } from '../host/configure';
import type { Engine } from '../host/engine';
import { bundledGraphNames, openGraph, type OpenGraph } from '../host/graph-files';
import { loadScan } from '../host/load-scan';
import { suggestGraph } from '../host/suggest-graph';
import type { Replies } from './protocol';

export function bundledGraphs(): Promise<OpenGraph[]> {
  return Promise.all(bundledGraphNames().map(openGraph));
}

/** The bundled graph that suits these scans, set to read them. */
export async function graphForScans(
  engine: Engine,
  scans: readonly string[],
  signal: AbortSignal,
): Promise<Replies['suggest']> {
  const able = (await bundledGraphs()).filter(({ graph }) => scanParams(graph, catalogue).length === scans.length);
  if (able.length === 0) {
    throw new UserError(`No graph reads ${scans.length} scans at once. Open one, or use "knotwork batch" for many.`);
  }
  const { graph, settings, reason } =
    scans.length === 1
      ? await suggestGraph((await loadScan(engine, scans[0], [], { signal })).cloud, engine.pool.parallel(signal))
      : { graph: undefined, settings: {}, reason: `there are ${scans.length} scans` };
  const chosen = able.find(({ name }) => name === graph) ?? able[0];
  return { opened: { ...chosen, graph: configure(chosen.graph, scans, Object.entries(settings)) }, reason };
}
