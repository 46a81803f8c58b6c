import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedCopy, sharedFloat64 } from '../../base/shared-arrays';
import { cellAt, type Lattice } from '../bspline/lattice';
import { subdivide } from '../bspline/subdivide';
import type { FitDomain } from '../height-field/fit-domain';
import { latticeSurface, requireSameDomain, type LatticeSurface } from '../height-field/height-surface';
import { chunkBox } from '../spatial/box-tree';
import { requireAffordable } from './fit-plane';
import { proposalsKernel, type Tile } from './proposals.kernel';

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
  const { tiles, size } = tilesOf(domain, lattice);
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

/** Each chunk sums into a tile of its own, and tiles are added in order: no locks, and the same sums every time. */
function tilesOf(domain: FitDomain, { width, depth, cellsU, cellsV }: Lattice): { tiles: Tile[]; size: number } {
  const column = (x: number): number => cellAt(x * (cellsU / width), cellsU);
  const row = (y: number): number => cellAt(y * (cellsV / depth), cellsV);
  const tiles: Tile[] = [];
  let size = 0;
  for (let chunk = 0; chunk < chunkCount(domain.count); chunk++) {
    const { min, max } = chunkBox(domain, chunk);
    const [firstU, firstV] = [column(min[0]), row(min[1])];
    const [columns, rows] = [column(max[0]) - firstU + 4, row(max[1]) - firstV + 4];
    tiles.push({ firstU, firstV, columns, rows, offset: size });
    size += 2 * columns * rows;
  }
  return { tiles, size };
}

function addTile(totals: Float64Array, stride: number, tile: Tile, sums: Float64Array): void {
  for (let row = 0, from = tile.offset; row < tile.rows; row++) {
    const to = 2 * ((tile.firstV + row) * stride + tile.firstU);
    for (let k = 0; k < 2 * tile.columns; k++) totals[to + k] += sums[from++];
  }
}

function addAverages(heights: Float64Array, totals: Float64Array): void {
  for (let k = 0; k < heights.length; k++) if (totals[2 * k + 1] > 0) heights[k] += totals[2 * k] / totals[2 * k + 1];
}
