import type { Parallel } from '../../base/parallel';
import { sharedUint32 } from '../../base/shared-arrays';
import type { FitDomain } from '../height-field/fit-domain';
import { requireSameDomain, type TSplineSurface } from '../height-field/height-surface';
import { findRuns } from '../least-squares/runs';
import { heightSamples } from '../least-squares/samples';
import { cellOfElement } from './height-tspline';
import { countOutsideKernel } from './mark-cells.kernel';
import { cellsOf, DEEPEST_LEVEL } from './mesh/t-mesh';

/** A surface, and some cells of its mesh. */
export interface MarkedCells {
  readonly surface: TSplineSurface;
  readonly cells: Int32Array;
}

/** One point beyond the threshold may be noise; two are a reason to refine. */
const FEWEST_OUTSIDE = 2;

/** The cells to halve. A mesh that has not been fitted yet has none. */
export async function markCells(
  surface: TSplineSurface,
  domain: FitDomain,
  threshold: number,
  parallel: Parallel,
): Promise<MarkedCells> {
  requireSameDomain(surface, domain);
  if (surface.iteration === 0) return { surface, cells: new Int32Array(0) };
  const { points, footprint } = domain;
  const { mesh, elements, patches } = surface.tspline;
  const found = await findRuns(elements, heightSamples(points, footprint), parallel);
  const outside = sharedUint32(found.runs.length / 3);
  const args = { ...found, tspline: { elements, patches }, footprint, points, threshold, outside };
  await parallel.forEach(countOutsideKernel, args, found.tasks.length - 1);
  const counts = new Uint32Array(mesh.halves.length);
  outside.forEach((count, run) => {
    if (count > 0) counts[cellOfElement(surface.tspline, found.runs[3 * run])] += count;
  });
  const cells = cellsOf(mesh).filter((cell) => counts[cell] >= FEWEST_OUTSIDE && mesh.levels[cell] < DEEPEST_LEVEL);
  return { surface, cells: Int32Array.from(cells) };
}
