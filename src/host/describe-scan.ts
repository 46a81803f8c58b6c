import type { Parallel } from '../base/parallel';
import { worldBox } from '../geometry/points/bounds';
import { countClasses } from '../geometry/points/filter-classes';
import type { Box, Georeference, ScanGrid } from '../geometry/points/point-cloud';
import type { LoadedScan } from './load-scan';
import { suggestGraph, type Suggestion } from './suggest-graph';

/** What `knotwork info --json` prints. */
export interface ScanInfo extends Box, Georeference {
  readonly name: string;
  readonly format?: string;
  readonly points: number;
  readonly colours: boolean;
  /** How many points each class has. */
  readonly classes?: Readonly<Record<string, number>>;
  readonly grid?: Omit<ScanGrid, 'cells'>;
  readonly suggestion: Suggestion;
  readonly warnings: readonly string[];
}

export async function describeScan({ cloud, source, warnings }: LoadedScan, parallel: Parallel): Promise<ScanInfo> {
  const { grid, classes } = cloud;
  return {
    name: source.name,
    format: source.format,
    points: cloud.count,
    ...worldBox(cloud),
    ...cloud.georeference,
    colours: cloud.colors !== undefined,
    classes: classes && Object.fromEntries(await countClasses(classes, parallel)),
    grid: grid && { kind: grid.kind, width: grid.width, height: grid.height },
    suggestion: await suggestGraph(cloud, parallel),
    warnings,
  };
}
