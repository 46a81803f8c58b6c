import type { Parallel } from '../../base/parallel';
import { formatCount } from '../../base/text';
import { UserError } from '../../base/user-error';
import { tsplineSurface, type TSplineSurface } from '../height-field/height-surface';
import { MOST_UNKNOWNS } from '../least-squares/fit-lattice';
import { spaceOf, withHeights } from './height-tspline';
import { refineMesh } from './mesh/refine';
import { transferHeights } from './transfer';

/** The same surface, with `cells` halved. The spaces are nested, so all levels so far stay one T-spline. */
export async function refineSurface(
  surface: TSplineSurface,
  cells: Int32Array,
  parallel: Parallel,
): Promise<TSplineSurface> {
  if (cells.length === 0) return surface;
  const mesh = refineMesh(surface.tspline.mesh, cells);
  if (mesh.halves.length > MOST_UNKNOWNS) {
    throw new UserError(
      `The mesh would have over ${formatCount(MOST_UNKNOWNS / 2)} cells. Raise "threshold", or lower "iterations".`,
    );
  }
  const space = await spaceOf(mesh, parallel);
  return tsplineSurface(surface, withHeights(space, transferHeights(surface.tspline, space)), surface.iteration);
}
