import type { Parallel } from '../../base/parallel';
import { formatCount } from '../../base/text';
import { UserError } from '../../base/user-error';
import type { FitDomain } from '../height-field/fit-domain';
import { latticeSurface, type LatticeSurface } from '../height-field/height-surface';
import { extractElements } from '../spline/elements';
import { fitHeights } from './fit-heights';
import { heightSamples } from './samples';

/** The normal equations take about 2 kB for each. */
export const MOST_UNKNOWNS = 1_100_000;

export interface LatticeOptions {
  readonly controlsU: number;
  readonly controlsV: number;
  readonly fairing: number;
}

const POINTS_PER_CELL = 30;
/** Across a square domain, when no count is given. */
const MOST_CELLS = 128;

/** A count that is not given keeps the cells square. */
export function controlCounts(
  { footprint, count }: FitDomain,
  given: Readonly<Record<'controlsU' | 'controlsV', number | 'auto'>>,
): Omit<LatticeOptions, 'fairing'> {
  const aspect = footprint.width / footprint.depth;
  const cells = Math.min(MOST_CELLS ** 2, count / POINTS_PER_CELL);
  const controls = (along: number): number => 3 + Math.max(1, Math.round(Math.min(along, MOST_CELLS ** 2)));
  const { controlsU: u, controlsV: v } = given;
  if (u !== 'auto') return { controlsU: u, controlsV: v === 'auto' ? controls((u - 3) / aspect) : v };
  if (v !== 'auto') return { controlsU: controls((v - 3) * aspect), controlsV: v };
  const [across, along] = [Math.sqrt(cells * aspect), Math.sqrt(cells / aspect)];
  return { controlsU: controls(Math.min(cells, across)), controlsV: controls(Math.min(cells, along)) };
}

/** The uniform bicubic B-spline that is nearest to the points' heights. */
export async function fitLattice(
  domain: FitDomain,
  { controlsU, controlsV, fairing }: LatticeOptions,
  parallel: Parallel,
): Promise<LatticeSurface> {
  if (controlsU * controlsV > MOST_UNKNOWNS) {
    throw new UserError(
      `${controlsU} × ${controlsV} control points are more than the ${formatCount(MOST_UNKNOWNS)} that least squares ` +
        'can solve for. Lower "controlsU" and "controlsV", or use the mba graph.',
    );
  }
  const { width, depth } = domain.footprint;
  const [cellsU, cellsV] = [controlsU - 3, controlsV - 3];
  const [knotsU, knotsV] = [cellsU, cellsV].map((cells) => new Float64Array(cells + 7).map((_, k) => (k - 3) / cells));
  const elements = extractElements({ kind: 'bspline', degree: [3, 3], knotsU, knotsV, domain: [0, 1, 0, 1] });
  const samples = heightSamples(domain.points, domain.footprint);
  const heights = await fitHeights(elements, samples, { fairing, aspect: width / depth }, parallel);
  // Level 0 is a plane that MBA has yet to approximate on; from any later one, its next level halves the cells.
  return latticeSurface(domain, { width, depth, cellsU, cellsV, heights }, 1);
}
