import type { Footprint } from '../height-field/footprint';
import type { Vec3 } from '../vector';
import type { Support } from './support';

export type Rectangle = readonly [u0: number, u1: number, v0: number, v1: number];

/**
 * The form that every surface is stored, drawn and exported in: Σ Nₖ(u,v) Pₖ ÷ Σ Nₖ(u,v).
 * A knot belongs to the span that starts at it, and the domain's far edges to the last span.
 */
export interface Spline {
  readonly kind: 'bspline' | 'tspline';
  readonly degree: readonly [p: number, q: number];
  /** A B-spline's knot vectors; for a T-spline, p + 2 and q + 2 local knots per control point. */
  readonly knotsU: Float64Array;
  readonly knotsV: Float64Array;
  /** [count × 3], relative to `origin`. In a B-spline, u runs fastest. */
  readonly points: Float64Array;
  readonly origin: Vec3;
  readonly domain: Rectangle;
  /** The first p columns are repeated at the end, so that u's two ends meet smoothly. */
  readonly closedU?: boolean;
  /** Set for a height field: its domain maps evenly onto this rectangle. */
  readonly footprint?: Footprint;
  /** Where the scan has data. Absent: everywhere. */
  readonly support?: Support;
  /** The points are red, green and blue, 0 to 255, and u and v a pixel's column and row. */
  readonly isPicture?: boolean;
}
