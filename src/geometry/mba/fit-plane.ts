import type { Parallel } from '../../base/parallel';
import { formatCount } from '../../base/text';
import { UserError } from '../../base/user-error';
import { flatLattice } from '../bspline/lattice';
import type { FitDomain } from '../height-field/fit-domain';
import type { Footprint } from '../height-field/footprint';
import { latticeSurface, type LatticeSurface } from '../height-field/height-surface';
import { momentsOf } from '../points/moments';
import { tilesAlong } from '../spatial/hilbert-curve';

const MOST_CONTROL_POINTS = 20_000_000;

export function requireAffordable(cellsU: number, cellsV: number): void {
  const count = (cellsU + 3) * (cellsV + 3);
  if (count > MOST_CONTROL_POINTS) {
    throw new UserError(
      `This lattice would have ${formatCount(count)} control points, and the limit is ` +
        `${formatCount(MOST_CONTROL_POINTS)}. Lower "levels" or "startCells", or raise "tolerance".`,
    );
  }
}

/** `cells` across the shorter side, and a whole multiple of that along the longer, so that cells are near square. */
export function startingCells({ width, depth }: Footprint, cells: number): { cellsU: number; cellsV: number } {
  const along = cells * tilesAlong(width, depth);
  return width >= depth ? { cellsU: along, cellsV: cells } : { cellsU: cells, cellsV: along };
}

/** The least-squares plane, on the lattice of level 1. MBA does not reproduce planes, so it fits what is left. */
export async function fitPlane(domain: FitDomain, startCells: number, parallel: Parallel): Promise<LatticeSurface> {
  const { width, depth } = domain.footprint;
  const { cellsU, cellsV } = startingCells(domain.footprint, startCells);
  requireAffordable(cellsU, cellsV);
  const { mean, covariance } = await momentsOf(domain.points, parallel);
  const [[xx, xy, xz], [, yy, yz]] = covariance;
  const determinant = xx * yy - xy * xy;
  // Points along one line tell the slope only in that direction.
  const [slopeX, slopeY] =
    determinant > 1e-12 * xx * yy
      ? [(xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant]
      : [xz / (xx + yy || 1), yz / (xx + yy || 1)];
  const lattice = flatLattice({ width, depth, cellsU, cellsV });
  for (let j = 0, at = 0; j < cellsV + 3; j++) {
    const atLeftEdge = mean[2] - slopeX * mean[0] + slopeY * (((j - 1) * depth) / cellsV - mean[1]);
    for (let i = 0; i < cellsU + 3; i++) lattice.heights[at++] = atLeftEdge + (slopeX * (i - 1) * width) / cellsU;
  }
  return latticeSurface(domain, lattice, 0);
}
