import { UserError } from '../../base/user-error';
import { latticeHeights, type Lattice } from '../bspline/lattice';
import { latticeSpline } from '../bspline/lattice-spline';
import type { Georeference } from '../points/point-cloud';
import type { Spline } from '../spline/spline';
import type { Support } from '../spline/support';
import type { Verdict } from '../spline/verdict';
import { placedTSpline, tsplineHeights, type HeightTSpline } from '../tspline/height-tspline';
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

export interface TSplineSurface extends Placed {
  readonly kind: 'tspline';
  readonly tspline: HeightTSpline;
  /** How many times it has been fitted. The starting plane has 0. */
  readonly iteration: number;
}

export type HeightSurface = LatticeSurface | TSplineSurface;

export function latticeSurface(
  { footprint, georeference, support }: Placed,
  lattice: Lattice,
  level: number,
): LatticeSurface {
  return { kind: 'lattice', footprint, georeference, support, lattice, level };
}

export function tsplineSurface(
  { footprint, georeference, support }: Placed,
  tspline: HeightTSpline,
  iteration: number,
): TSplineSurface {
  return { kind: 'tspline', footprint, georeference, support, tspline, iteration };
}

export function controlPointCount(surface: HeightSurface): number {
  return (surface.kind === 'lattice' ? surface.lattice : surface.tspline).heights.length;
}

export function heightSpline(surface: HeightSurface): Spline {
  const { footprint, support } = surface;
  const spline =
    surface.kind === 'lattice' ? latticeSpline(surface.lattice, footprint) : placedTSpline(surface.tspline, footprint);
  return { ...spline, support };
}

/** Writes the height under each of the local points `start` to `end` - 1 into `out`, from its beginning. */
export function writeHeights(
  surface: HeightSurface,
  points: Float64Array,
  start: number,
  end: number,
  out: Float64Array,
): void {
  if (surface.kind === 'lattice') latticeHeights(surface.lattice, points, start, end, out);
  else tsplineHeights(surface.tspline, surface.footprint, points, start, end, out);
}

export function requireSameDomain(surface: Pick<Placed, 'footprint'>, domain: FitDomain): void {
  if (!sameFootprint(surface.footprint, domain.footprint)) {
    throw new UserError('The surface was fitted over another domain. Wire this node to the same "Fit domain" node.');
  }
}
