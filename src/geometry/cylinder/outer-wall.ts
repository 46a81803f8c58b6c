import { sharedFloat32 } from '../../base/shared-arrays';
import { median } from '../algebra/quantile';
import type { Feet } from '../spline/closest-point';

/** Rows over the unit square, each cut into cells of about equally many points. */
interface Cells {
  /** [rows + 1]: each row's first cell. */
  readonly starts: Uint32Array;
}

/** Per cell, how far from the surface a point may be and still belong to it. */
export interface WallLimits extends Cells {
  readonly limits: Float64Array;
  /** How much farther past a rim. */
  readonly pastRim: number;
}

const POINTS_PER_CELL = 40;
/** Points this many times the scatter off are another wall, not noise or detail. */
const DEVIATIONS = 5;
/** The outer wall is the one wanted, so points outside are followed this much farther. */
const OUTSIDE = 2.5;
/** A cell whose nearest point is this many thicknesses off holds only strays, or another wall seen through a hole. */
const OUT_OF_REACH = 4;

/** The RMS distance in a typical part of the surface. Only points outside count, since inner walls lie inside. */
export function scatterOf({ parameters, distances }: Feet): number {
  const cells = cellsFor(parameters);
  const [sums, counts] = [0, 1].map(() => new Float64Array(cellCount(cells)));
  for (let i = 0; i < distances.length; i++) {
    if (distances[i] <= 0) continue;
    const cell = cellOf(cells, parameters, i);
    sums[cell] += distances[i] ** 2;
    counts[cell]++;
  }
  const variances = sums.map((sum, cell) => sum / counts[cell]).filter(Number.isFinite);
  return variances.length > 0 ? Math.sqrt(median(variances)) : 0;
}

export function wallThickness(scatter: number, least: number): number {
  return Math.max(least, DEVIATIONS * scatter);
}

/** Where the surface has points on it, those farther off are another wall. Where it has none, it must go to them. */
export function wallLimits({ parameters, distances }: Feet, thickness: number, pastRim: number): WallLimits {
  const cells = cellsFor(parameters);
  const nearest = new Float64Array(cellCount(cells)).fill(Infinity);
  for (let i = 0; i < distances.length; i++) {
    const cell = cellOf(cells, parameters, i);
    nearest[cell] = Math.min(nearest[cell], Math.abs(distances[i]));
  }
  return {
    ...cells,
    pastRim,
    limits: nearest.map((gap) => thickness + (gap < OUT_OF_REACH * thickness ? 2 * gap : 0)),
  };
}

/** 1 up to the limit, and falling to 0 at one and a half times that. */
export function wallWeights({ parameters, distances }: Feet, wall: WallLimits): Float32Array {
  const weights = sharedFloat32(distances.length);
  for (let i = 0; i < weights.length; i++) {
    const v = parameters[2 * i + 1];
    const limit = wall.limits[cellOf(wall, parameters, i)] + (v === 0 || v === 1 ? wall.pastRim : 0);
    const size = Math.max(-distances[i], distances[i] / OUTSIDE) / limit;
    weights[i] = size > 1 ? Math.max(0, 3 - 2 * size) ** 2 : 1;
  }
  return weights;
}

function cellsFor(parameters: Float64Array): Cells {
  const rows = Math.ceil(Math.sqrt(parameters.length / 2 / POINTS_PER_CELL));
  const starts = new Uint32Array(rows + 1);
  for (let at = 1; at < parameters.length; at += 2) starts[1 + stepOf(parameters[at], rows)]++;
  for (let row = 0; row < rows; row++) starts[row + 1] = starts[row] + 1 + starts[row + 1] / POINTS_PER_CELL;
  return { starts };
}

function cellCount({ starts }: Cells): number {
  return starts[starts.length - 1];
}

function cellOf({ starts }: Cells, parameters: Float64Array, point: number): number {
  const row = stepOf(parameters[2 * point + 1], starts.length - 1);
  return starts[row] + stepOf(parameters[2 * point], starts[row + 1] - starts[row]);
}

/** Which of `count` even steps from 0 to 1 a share is in. */
export function stepOf(share: number, count: number): number {
  return Math.min(count - 1, (share * count) | 0);
}
