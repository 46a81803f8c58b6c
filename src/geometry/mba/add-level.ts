import type { Parallel } from '../../base/parallel';
import { sharedCopy, sharedFloat64 } from '../../base/shared-arrays';
import type { Lattice } from '../bspline/lattice';
import { subdivide } from '../bspline/subdivide';
import { tilesOf, type StoredTile } from '../bspline/tile';
import type { FitDomain } from '../height-field/fit-domain';
import { latticeSurface, requireSameDomain, type LatticeSurface } from '../height-field/height-surface';
import { requireAffordable } from './fit-plane';
import { proposalsKernel } from './proposals.kernel';

/** How a control point averages its points' proposals: by w², or by w, which gives one near outlier less say. */
export const AVERAGES = ['standard', 'outlier-tolerant'] as const;
export type Average = (typeof AVERAGES)[number];

/** One level of multilevel B-spline approximation: halves the cells, and adds an approximation of what is left. */
export async function addLevel(
  surface: LatticeSurface,
  domain: FitDomain,
  average: Average,
  parallel: Parallel,
): Promise<LatticeSurface> {
  requireSameDomain(surface, domain);
  const lattice = nextLattice(surface);
  const { tiles, size } = tilesOf(domain, lattice, 2);
  const sums = sharedFloat64(size);
  const args = { points: domain.points, lattice, squared: average === 'standard', tiles, sums };
  await parallel.forEach(proposalsKernel, args, tiles.length);
  const totals = new Float64Array(2 * lattice.heights.length);
  for (const tile of tiles) {
    addTile(totals, lattice.cellsU + 3, tile, sums);
    await parallel.pause();
  }
  addAverages(lattice.heights, totals);
  return latticeSurface(domain, lattice, surface.level + 1);
}

function nextLattice({ lattice, level }: LatticeSurface): Lattice {
  if (level === 0) return { ...lattice, heights: sharedCopy(lattice.heights) };
  requireAffordable(2 * lattice.cellsU, 2 * lattice.cellsV);
  return subdivide(lattice);
}

function addTile(totals: Float64Array, stride: number, tile: StoredTile, sums: Float64Array): void {
  const { columns, rows } = tile;
  for (let row = 0, from = tile.offset; row < rows; row++) {
    for (let k = 0, to = 2 * ((tile.firstV + row) * stride + tile.firstU); k < columns; k++, from++) {
      totals[to++] += sums[from];
      totals[to++] += sums[from + columns * rows];
    }
  }
}

function addAverages(heights: Float64Array, totals: Float64Array): void {
  for (let k = 0; k < heights.length; k++) if (totals[2 * k + 1] > 0) heights[k] += totals[2 * k] / totals[2 * k + 1];
}
