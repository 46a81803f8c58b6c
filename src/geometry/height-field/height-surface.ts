import { UserError } from '../../base/user-error';
import { latticeHeights, type Lattice } from '../bspline/lattice';
import { latticeSpline } from '../bspline/lattice-spline';
import type { Georeference } from '../points/point-cloud';
import type { Spline } from '../spline/spline';
import type { Support } from '../spline/support';
import type { Verdict } from '../spline/verdict';
import type { FitDomain } from './fit-domain';
import { sameFootprint, type Footprint } from './footprint';

interface Placed {
  readonly footprint: Footprint;
  readonly georeference: Georeference;
  readonly support: Support;
  /** Set by the step that measured this very surface. */
  readonly verdict?: Verdict;
}

export interface LatticeSurface extends Placed {
  readonly kind: 'lattice';
  readonly lattice: Lattice;
  /** How many MBA levels it holds. The starting plane is level 0. */
  readonly level: number;
}

export type HeightSurface = LatticeSurface;

export function latticeSurface(
  { footprint, georeference, support }: Placed,
  lattice: Lattice,
  level: number,
): LatticeSurface {
  return { kind: 'lattice', footprint, georeference, support, lattice, level };
}

export function controlPointCount(surface: HeightSurface): number {
  return surface.lattice.heights.length;
}

export function heightSpline(surface: HeightSurface): Spline {
  return { ...latticeSpline(surface.lattice, surface.footprint), support: surface.support };
}

/** Writes the height under each of the local points `start` to `end` - 1 into `out`, from its beginning. */
export function writeHeights(
  surface: HeightSurface,
  points: Float64Array,
  start: number,
  end: number,
  out: Float64Array,
): void {
  latticeHeights(surface.lattice, points, start, end, out);
}

export function requireSameDomain(surface: Pick<Placed, 'footprint'>, domain: FitDomain): void {
  if (!sameFootprint(surface.footprint, domain.footprint)) {
    throw new UserError('The surface was fitted over another domain. Wire this node to the same "Fit domain" node.');
  }
}
