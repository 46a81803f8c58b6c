import { chunkCount, columnSums, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { UserError } from '../../base/user-error';
import { flatLattice, type Lattice } from '../bspline/lattice';
import type { FitDomain } from '../height-field/fit-domain';
import { latticeSurface, requireSameDomain, type LatticeSurface } from '../height-field/height-surface';
import type { Projection } from '../projection/project-grid';
import { stepSizeKernel } from './step-size.kernel';

/**
 * Moves each control point by α times the signed distance that the grid point under it was projected (Moon and Ko,
 * §2.4). `auto` takes the α that leaves the least RMS at the data points, so the fit cannot get worse.
 */
export async function adjustControls(
  surface: LatticeSurface,
  { grid, distances }: Projection,
  domain: FitDomain,
  alpha: number | 'auto',
  parallel: Parallel,
): Promise<{ surface: LatticeSurface; alpha: number }> {
  requireSameDomain(surface, domain);
  requireSameDomain(grid, domain);
  const { lattice } = surface;
  const { columns, rows } = grid;
  if (columns !== lattice.cellsU + 1 || rows !== lattice.cellsV + 1) {
    throw new UserError(
      `The projection has ${columns} × ${rows} grid points, and this surface needs ${lattice.cellsU + 1} × ` +
        `${lattice.cellsV + 1}. Generate the grid from the surface that is adjusted.`,
    );
  }
  const change = flatLattice(lattice);
  for (let row = 0; row < rows; row++) {
    change.heights.set(distances.subarray(row * columns, (row + 1) * columns), (row + 1) * (columns + 2) + 1);
  }
  const step = alpha === 'auto' ? await bestStep(lattice, change, domain, parallel) : alpha;
  const adjusted = flatLattice(lattice);
  for (let k = 0; k < lattice.heights.length; k++) adjusted.heights[k] = lattice.heights[k] + step * change.heights[k];
  return { surface: latticeSurface(domain, adjusted, surface.level), alpha: step };
}

async function bestStep(lattice: Lattice, change: Lattice, domain: FitDomain, parallel: Parallel): Promise<number> {
  const chunks = chunkCount(domain.count);
  const sums = sharedFloat64(2 * chunks);
  await parallel.forEach(stepSizeKernel, { points: domain.points, lattice, change, sums }, chunks);
  const [along, square] = columnSums(sums, 2);
  return square > 0 ? along / square : 0;
}
