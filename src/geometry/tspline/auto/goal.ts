import { LIGHT_FAIRING } from '../../least-squares/fit-heights';
import type { HeightTSpline } from '../height-tspline';
import type { Tally } from './tally';

export interface Goal {
  readonly tolerance: number;
  /** The share of points that must be within it. */
  readonly coverage: number;
  readonly robust: boolean;
  /** The tolerance came from the noise. Shape that stands out from the noise is then wanted even where it is within. */
  readonly isEstimated: boolean;
  readonly fairing: number;
}

/** With an estimated tolerance, a halving is worth its control point if it takes away this many squared tolerances. */
export const WORTH = 2;

/** As a share of the relief. */
const FINE_TOLERANCE = 0.002;

/** Fairing pulls a surface off its points by a share of its bending, which a very fine tolerance has no room for. */
export function fairingFor(tolerance: number, relief: number): number {
  return LIGHT_FAIRING * Math.max(1e-4, Math.min(1, (tolerance / (FINE_TOLERANCE * relief)) ** 2));
}

/** A surface, and how it does. */
export interface Attempt {
  readonly tspline: HeightTSpline;
  /** Per element: the cell that it lies in, and the tension that it was fitted with. */
  readonly cells: Int32Array;
  readonly tension?: Float64Array;
  readonly tally: Tally;
  /** How many points the coverage lets lie outside. */
  readonly allowed: number;
  /** How many more do. The goal is met at 0 or below. */
  readonly excess: number;
}
