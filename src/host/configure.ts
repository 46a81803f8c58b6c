import { resolve } from 'node:path';
import { catalogue } from '../../nodes';
import { UsageError } from '../base/user-error';
import { requireSound } from '../engine/graph/check-graph';
import type { Graph } from '../engine/graph/graph-file';
import { withScans, withSetting } from '../engine/graph/settings';
import { withPaths } from './graph-files';

/** Names and values, in order: a later one wins. */
export type Settings = readonly (readonly [name: string, value: unknown])[];

/** The graph, ready to run on these scans. Paths that the user gives are relative to the working folder. */
export function configure(graph: Graph, scans: readonly string[], settings: Settings): Graph {
  requireSound(graph, catalogue);
  if (scans.includes(''))
    throw new UsageError("A scan's path is empty. Name a file, or leave it out to use the sample.");
  const set = settings.reduce((changed, [name, value]) => withSetting(changed, catalogue, name, value), graph);
  return withPaths(withScans(set, catalogue, scans), (path) => resolve(path));
}
