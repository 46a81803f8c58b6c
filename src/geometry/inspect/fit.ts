import type { Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import type { FitDomain } from '../height-field/fit-domain';
import type { Footprint } from '../height-field/footprint';
import type { HeightSurface } from '../height-field/height-surface';
import type { Surface } from '../spline/surface';
import { measureDeviation } from './deviation';

/** A surface, and how far each data point is from it. Every method ends in one of these. */
export interface Fit {
  /** Its verdict holds the tolerance. */
  readonly surface: Surface;
  readonly measure: 'vertical' | 'parametric' | 'orthogonal';
  /** What `points` are local to. */
  readonly frame: Pick<Footprint, 'origin' | 'axes'>;
  /** [count × 3] */
  readonly points: Float64Array;
  /** [count], positive above or outside the surface. */
  readonly residuals: Float64Array;
  /** [count × 2], 0 to 1 across the surface's domain. Absent for a height field, whose points tell their places. */
  readonly places?: Float32Array;
}

export async function heightFit(surface: HeightSurface, domain: FitDomain, parallel: Parallel): Promise<Fit> {
  const residuals = sharedFloat64(domain.count);
  await measureDeviation(surface, domain, { residuals }, parallel);
  return { surface, measure: 'vertical', frame: domain.footprint, points: domain.points, residuals };
}
