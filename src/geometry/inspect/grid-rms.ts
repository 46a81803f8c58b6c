import type { Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { latticeHeights, type Lattice } from '../bspline/lattice';
import { tilesOf, type StoredTile } from '../bspline/tile';
import type { FitDomain } from '../height-field/fit-domain';
import type { LatticeSurface } from '../height-field/height-surface';
import { cornersKernel } from './corners.kernel';
import { nearestSquares } from './deviation';

/** One search costs about as much as passing over this many points. */
const POINTS_PER_SEARCH = 1000;

/**
 * The papers' measure (Moon and Ko, Eq. 17): the RMS distance from the surface at the cells' corners to the nearest
 * data point. Where that point is within one cell, a pass over the points finds it, and no search is needed.
 */
export async function gridRms({ lattice }: LatticeSurface, domain: FitDomain, parallel: Parallel): Promise<number> {
  const { width, depth, cellsU, cellsV } = lattice;
  const squares = new Float64Array((cellsU + 1) * (cellsV + 1)).fill(Infinity);
  if (POINTS_PER_SEARCH * squares.length > domain.count) {
    const { tiles, size } = tilesOf(domain, lattice, 1);
    const args = { points: domain.points, lattice, tiles, squares: sharedFloat64(size) };
    await parallel.forEach(cornersKernel, args, tiles.length);
    for (const tile of tiles) keepLeast(squares, cellsU + 1, tile, args.squares);
  }
  const { sum, unsettled } = settle(squares, Math.min(width / cellsU, depth / cellsV) ** 2);
  const searched = await nearestSquares(domain, cornerPoints(lattice, unsettled), 3, parallel);
  return Math.sqrt(searched.reduce((total, square) => total + square, sum) / squares.length);
}

function keepLeast(squares: Float64Array, stride: number, tile: StoredTile, found: Float64Array): void {
  for (let row = 0; row < tile.rows - 2; row++) {
    const from = tile.offset + row * tile.columns;
    const to = (tile.firstV + row) * stride + tile.firstU;
    for (let k = 0; k < tile.columns - 2; k++) if (found[from + k] < squares[to + k]) squares[to + k] = found[from + k];
  }
}

function settle(squares: Float64Array, sure: number): { sum: number; unsettled: number[] } {
  const unsettled: number[] = [];
  let sum = 0;
  for (let corner = 0; corner < squares.length; corner++) {
    if (squares[corner] <= sure) sum += squares[corner];
    else unsettled.push(corner);
  }
  return { sum, unsettled };
}

function cornerPoints(lattice: Lattice, corners: readonly number[]): Float64Array {
  const { width, depth, cellsU, cellsV } = lattice;
  const points = sharedFloat64(3 * corners.length);
  const heights = new Float64Array(corners.length);
  for (let k = 0; k < corners.length; k++) {
    points[3 * k] = width * ((corners[k] % (cellsU + 1)) / cellsU);
    points[3 * k + 1] = depth * (Math.floor(corners[k] / (cellsU + 1)) / cellsV);
  }
  latticeHeights(lattice, points, 0, corners.length, heights);
  for (let k = 0; k < corners.length; k++) points[3 * k + 2] = heights[k];
  return points;
}
