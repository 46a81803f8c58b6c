import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedFloat64, sharedUint8 } from '../../base/shared-arrays';
import type { FitDomain } from '../height-field/fit-domain';
import { requireSameDomain } from '../height-field/height-surface';
import type { SurfaceGrid } from '../height-field/sample-grid';
import { projectGridKernel } from './project-grid.kernel';
import type { Weight } from './weights';

export interface Projection {
  readonly grid: SurfaceGrid;
  /** Per grid point, the signed distance up to the cloud. */
  readonly distances: Float64Array;
  /** Per grid point, 0 where no data is near, and so the distance is 0. */
  readonly reached: Uint8Array;
}

export interface ProjectionOptions {
  readonly weight: Weight;
  readonly neighbours: number;
  /** How near data must be for a grid point to move, in grid cells or point spacings, whichever are larger. */
  readonly reach: number;
}

/**
 * Directed projection (Moon and Ko, §2.3): along the up axis, each grid point goes to where the weighted sum of
 * squared distances to the data is least, which is the weighted mean of the heights.
 */
export async function projectGrid(
  grid: SurfaceGrid,
  domain: FitDomain,
  { weight, neighbours, reach }: ProjectionOptions,
  parallel: Parallel,
): Promise<Projection> {
  requireSameDomain(grid, domain);
  const { footprint, spacing } = domain;
  const count = grid.columns * grid.rows;
  const cell = Math.max(footprint.width / (grid.columns - 1), footprint.depth / (grid.rows - 1), spacing);
  const result = { distances: sharedFloat64(count), reached: sharedUint8(count) };
  const chunkSize = Math.ceil(65_536 / neighbours);
  const args = { tree: domain, grid: grid.points, weight, neighbours, spacing, reach: reach * cell, chunkSize };
  await parallel.forEach(projectGridKernel, { ...args, ...result }, chunkCount(count, chunkSize));
  return { grid, ...result };
}
