import { controlPointCount, heightSpline, type HeightSurface } from '../height-field/height-surface';
import type { Georeference } from '../points/point-cloud';
import type { Spline } from './spline';
import type { Verdict } from './verdict';

/** A surface that is not being fitted as a height field: a tube, a free patch, a picture, or one read from a file. */
export interface FreeSurface {
  readonly kind: 'free';
  readonly spline: Spline;
  readonly georeference: Georeference;
  readonly verdict?: Verdict;
}

export type Surface = HeightSurface | FreeSurface;

export function splineOf(surface: Surface): Spline {
  return surface.kind === 'free' ? surface.spline : heightSpline(surface);
}

/** Those that a closed direction repeats count once. */
export function countControlPoints(surface: Surface): number {
  if (surface.kind !== 'free') return controlPointCount(surface);
  const { points, closedU, degree, knotsV } = surface.spline;
  return points.length / 3 - (closedU ? degree[0] * (knotsV.length - degree[1] - 1) : 0);
}
